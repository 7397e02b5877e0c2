#include "app/browser/content.hpp"

#include <utility>

namespace spate::app::browser {

Content::Content(ContentListener listener)
    : created_(std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now())),
      listener_(std::move(listener)) {}

void Content::set_files(std::shared_ptr<const storage::Manifest> manifest,
                        std::shared_ptr<storage::BlockReader> reader, storage::Selection selection,
                        net::BlockSet missing) {
  auto files = std::make_shared<const Files>(Files{std::move(manifest), std::move(selection)});
  const std::lock_guard lock(mutex_);
  if (is_closed_) return;
  // The old ones are destroyed after the lock is released.
  files_.swap(files);
  reader_.swap(reader);
  missing_ = std::move(missing);
  changed_.notify_all();
}

void Content::set_attributes(ByteView encoding) {
  const std::shared_ptr<const Files> known = files();
  if (!known) return;
  Result<storage::Attributes> parsed = storage::Attributes::parse(encoding, *known->manifest);
  if (!parsed) return;
  const std::lock_guard lock(mutex_);
  attributes_ = std::make_shared<const storage::Attributes>(std::move(*parsed));
}

void Content::note_arrived(BlockIndex block) {
  const std::lock_guard lock(mutex_);
  if (missing_.erase(block)) changed_.notify_all();
}

void Content::note_lost(BlockIndex block) {
  const std::lock_guard lock(mutex_);
  missing_.insert(block);
}

void Content::close() {
  std::shared_ptr<storage::BlockReader> reader;
  const std::lock_guard lock(mutex_);
  is_closed_ = true;
  listener_ = {};
  reader_.swap(reader);
  changed_.notify_all();
}

std::shared_ptr<const Content::Files> Content::files() const {
  const std::lock_guard lock(mutex_);
  return files_;
}

std::shared_ptr<const storage::Attributes> Content::attributes() const {
  const std::lock_guard lock(mutex_);
  return attributes_;
}

bool Content::is_arriving() const {
  const std::lock_guard lock(mutex_);
  return !missing_.empty();
}

std::shared_ptr<storage::BlockReader> Content::await(BlockIndex block, const storage::BlockReader* other_than,
                                                     std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  const bool is_ready = changed_.wait_for(lock, patience, [&] {
    return is_closed_ || (reader_ && reader_.get() != other_than && !missing_.contains(block));
  });
  if (is_ready) return reader_;
  // The block may have been lost since the response last said what it needs.
  report_wanted();
  return nullptr;
}

void Content::set_upcoming(const void* owner, std::vector<BlockIndex> blocks) {
  const std::lock_guard lock(mutex_);
  if (blocks.empty()) {
    upcoming_.erase(owner);
  } else {
    upcoming_[owner] = std::move(blocks);
  }
  report_wanted();
}

void Content::report_wanted() {
  // Sorted by how soon a response reaches them, so that one response's read-ahead never delays another.
  std::vector<std::pair<std::size_t, BlockIndex>> by_distance;
  for (const auto& [owner, blocks] : upcoming_) {
    for (std::size_t distance = 0; distance < blocks.size(); ++distance) {
      if (missing_.contains(blocks[distance])) by_distance.emplace_back(distance, blocks[distance]);
    }
  }
  std::ranges::sort(by_distance);
  std::vector<BlockIndex> wanted;
  for (const auto& [distance, block] : by_distance) {
    if (std::ranges::find(wanted, block) == wanted.end()) wanted.push_back(block);
  }
  if (wanted == wanted_) return;
  wanted_ = wanted;
  if (listener_.on_wanted) listener_.on_wanted(std::move(wanted));
}

void Content::report_unreadable(BlockIndex block) {
  const std::lock_guard lock(mutex_);
  if (listener_.on_unreadable) listener_.on_unreadable(block);
}

std::optional<std::uint32_t> Content::crc_of(storage::EntryIndex file) const {
  const std::lock_guard lock(mutex_);
  if (file >= has_crc_.size() || !has_crc_[file]) return std::nullopt;
  return crcs_[file];
}

void Content::set_crc(storage::EntryIndex file, std::uint32_t crc) {
  const std::lock_guard lock(mutex_);
  crcs_.resize(files_->manifest->entry_count());
  has_crc_.resize(crcs_.size());
  crcs_[file] = crc;
  has_crc_[file] = true;
}

}  // namespace spate::app::browser
