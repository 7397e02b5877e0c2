// What one download remembers across restarts: its manifest, undecoded symbols, claims and bans.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "storage/base/block.hpp"
#include "storage/manifest/assembler.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::storage {

struct BlockRun {
  BlockIndex block{};
  SymbolRun run;
};

struct SymbolCount {
  BlockIndex block{};
  std::uint32_t symbols = 0;
  friend bool operator==(const SymbolCount&, const SymbolCount&) = default;
};

struct Ban {
  PeerKey key;
  std::string address;
  std::string reason;
  friend bool operator==(const Ban&, const Ban&) = default;
};

/// A *claim* is the database's record that a block has been synced to its partial files. It is valid only
/// while those files have not changed after `as_of`.
struct Claims {
  std::vector<BlockIndex> blocks;
  /// The latest change time that the download itself gave a partial file, in nanoseconds since 1970.
  std::int64_t as_of = 0;
};

/// How far a download had come when it last ran.
struct StoredProgress {
  std::shared_ptr<const Manifest> manifest;  ///< Null unless it is stored whole.
  std::vector<BlockIndex> claimed;
};

/// The error for a download that another process is running.
[[nodiscard]] Error already_fetching(const std::filesystem::path& output);

/// There is one SQLite database for each pair of content id and output folder, and it is locked while this
/// object lives. It is thread-safe, and runs one call at a time. Each call is one transaction, which survives
/// the death of the process. A power cut may undo the last few.
class DownloadDatabase {
 public:
  /// Creates the database on first use. Neither the manifest nor `output` need exist yet. The error's kind
  /// tells whether the database is in use, corrupt or from a newer version.
  [[nodiscard]] static Result<std::unique_ptr<DownloadDatabase>> open(const StateFolder& state,
                                                                      const ContentId& id,
                                                                      const std::filesystem::path& output);
  ~DownloadDatabase();

  /// Deletes a download's database and, if asked, its unfinished files. Fails if the download is running.
  [[nodiscard]] static Result<> erase(const StateFolder& state, const ContentId& id,
                                      const std::filesystem::path& output, bool with_partial_files);

  /// Calls `move_files` while the download can run in neither folder. If that succeeds, the database becomes
  /// that of the output folder `to`, in place of any that was there. Fails if the download is running.
  [[nodiscard]] static Result<> relocate(const StateFolder& state, const ContentId& id,
                                         const std::filesystem::path& from, const std::filesystem::path& to,
                                         const std::function<Result<>()>& move_files);

  /// Reads a download's progress without taking its lock, so that it never keeps the download from starting.
  /// What cannot be read counts as absent.
  [[nodiscard]] static StoredProgress peek(const StateFolder& state, const ContentId& id,
                                           const std::filesystem::path& output);

  /// Keeps the head or a manifest block.
  [[nodiscard]] Result<> store_manifest_block(BlockIndex block, ByteView bytes);
  /// An assembler that has been given each stored block that is still sound.
  [[nodiscard]] Result<ManifestAssembler> load_manifest();

  /// Adds `runs`, and then drops all symbols of the `finished` blocks. Of a block that has three times
  /// as many symbols as the largest block needs, it drops the oldest.
  [[nodiscard]] Result<> store_symbols(std::span<const BlockRun> runs,
                                       std::span<const BlockIndex> finished = {});
  /// For each block that has symbols, in ascending order. It reads an index, not the symbols.
  [[nodiscard]] Result<std::vector<SymbolCount>> symbol_counts();
  /// Returns a block's runs in the order stored, though a long run comes back as several. A run that fails
  /// its checksum is dropped, so that a faulty disk cannot get its sender banned.
  [[nodiscard]] Result<std::vector<SymbolRun>> load_symbols(BlockIndex block);
  /// Drops all symbols from a sender, including those that it forwarded second-hand.
  [[nodiscard]] Result<> drop_symbols_from(const PeerKey& sender);

  /// Replaces any earlier ban of the same key. It keeps 1,024 bans, and past that drops another at random.
  [[nodiscard]] Result<> store_ban(const Ban& ban);
  [[nodiscard]] Result<std::vector<Ban>> load_bans();

  // Download makes the calls below.

  /// Keeps the encoding of the share's Attributes, which the caller has parsed.
  [[nodiscard]] Result<> store_attributes(ByteView encoding);
  /// Empty if none are stored.
  [[nodiscard]] Result<Bytes> load_attributes();

  /// Remembers that the download is saved as `chosen`, because `wanted` was taken.
  [[nodiscard]] Result<> store_numbered_name(const std::string& wanted, const std::string& chosen);
  /// Empty if none is stored.
  [[nodiscard]] Result<std::string> load_numbered_name(const std::string& wanted);

  [[nodiscard]] Result<Claims> load_claims();
  [[nodiscard]] Result<> add_claims(const Claims& claims);
  [[nodiscard]] Result<> drop_claims(std::span<const BlockIndex> blocks);
  /// Drops all symbols and claims, and gives their space back. All else stays.
  [[nodiscard]] Result<> clear_progress();

 private:
  struct Parts;
  explicit DownloadDatabase(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace spate::storage
