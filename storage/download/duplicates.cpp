#include "storage/download/duplicates.hpp"

#include <algorithm>

#include "storage/manifest/format.hpp"

namespace spate::storage {
namespace {

/// A packed file, or one block of a larger file.
struct Piece {
  std::uint64_t key = 0;  // the start of its hash, which is enough to sort equal pieces together
  bool is_missing = false;
  BlockIndex block{};
  EntryIndex entry = 0;

  friend auto operator<=>(const Piece&, const Piece&) = default;
};

std::vector<Piece> list_pieces(const Manifest& manifest, const Selection& selection,
                               std::span<const Action> actions, const BlockStates& block_states) {
  std::vector<Piece> pieces;
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (!selection.contains(index)) continue;
    const Entry entry = manifest.entry(index);
    for (std::uint32_t offset = 0; offset < entry.block_count; ++offset) {
      const BlockIndex block{to_number(entry.first_block) + offset};
      const Fingerprint hash =
          is_packed(entry.size) ? manifest.fingerprint(index) : fingerprint_from(manifest.block_hash(block));
      const bool is_missing = is_staged(actions[index]) && block_states.state(block) == BlockState::kMissing;
      pieces.push_back({ByteReader(hash).fixed(sizeof(Piece::key)), is_missing, block, index});
    }
  }
  return pieces;
}

bool has_same_bytes(const Manifest& manifest, const Piece& one, const Piece& other) {
  const std::uint64_t size = manifest.entry(one.entry).size;
  const std::uint64_t other_size = manifest.entry(other.entry).size;
  if (is_packed(size) || is_packed(other_size))
    return size == other_size && manifest.fingerprint(one.entry) == manifest.fingerprint(other.entry);
  return manifest.block_size(one.block) == manifest.block_size(other.block) &&
         manifest.block_hash(one.block) == manifest.block_hash(other.block);
}

}  // namespace

Duplicates::Duplicates(const Manifest& manifest, const Selection& selection, std::span<const Action> actions,
                       const BlockStates& block_states)
    : block_states_(&block_states),
      is_in_place_(manifest.entry_count()),
      is_waiting_(manifest.block_count()) {
  std::vector<Piece> pieces = list_pieces(manifest, selection, actions, block_states);
  std::ranges::sort(pieces);
  std::vector<bool> must_be_fetched(manifest.block_count());
  const Piece* first = nullptr;
  for (const Piece& piece : pieces) {
    if (first == nullptr || first->key != piece.key) first = &piece;
    is_in_place_[piece.entry] = !is_staged(actions[piece.entry]);
    if (!piece.is_missing) continue;
    if ((first->is_missing && first->block == piece.block) || !has_same_bytes(manifest, *first, piece)) {
      must_be_fetched[to_number(piece.block)] = true;
    } else {
      copies_.push_back({piece.block, piece.entry, first->block, first->entry});
    }
  }
  // A pack that must be fetched for one of its files brings the others too.
  std::erase_if(copies_, [&](const Copy& copy) { return must_be_fetched[to_number(copy.target)]; });
  std::ranges::sort(copies_, {}, [](const Copy& copy) { return std::pair(copy.target, copy.to); });

  for (const Copy& copy : copies_) {
    is_waiting_[to_number(copy.target)] = true;
    if (!is_in_place_[copy.from]) dependents_.emplace_back(copy.source, copy.target);
  }
  std::ranges::sort(dependents_);
  dependents_.erase(std::unique(dependents_.begin(), dependents_.end()), dependents_.end());
}

bool Duplicates::is_waiting(BlockIndex block) const {
  const std::scoped_lock lock(mutex_);
  return is_waiting_[to_number(block)];
}

std::vector<BlockIndex> Duplicates::waiting_for(BlockIndex source) const {
  std::vector<BlockIndex> targets;
  for (auto next = std::ranges::lower_bound(dependents_, std::pair(source, kHeadBlock));
       next != dependents_.end() && next->first == source; ++next) {
    if (is_waiting(next->second)) targets.push_back(next->second);
  }
  return targets;
}

std::span<const Duplicates::Copy> Duplicates::copies_into(BlockIndex target) const {
  const auto first = std::ranges::lower_bound(copies_, target, {}, &Copy::target);
  return {first, std::ranges::upper_bound(copies_, target, {}, &Copy::target)};
}

bool Duplicates::is_ready(BlockIndex target) const {
  return std::ranges::all_of(copies_into(target), [&](const Copy& copy) {
    return is_in_place_[copy.from] || block_states_->state(copy.source) != BlockState::kMissing;
  });
}

std::vector<BlockIndex> Duplicates::take(std::vector<BlockIndex> blocks) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(blocks, [&](BlockIndex block) { return !is_waiting_[to_number(block)]; });
  for (const BlockIndex block : blocks) is_waiting_[to_number(block)] = false;
  return blocks;
}

}  // namespace spate::storage
