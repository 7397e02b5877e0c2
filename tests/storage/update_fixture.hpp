// A receiver that fetches one version of a share after another into the same folder.
#pragma once

#include "storage/versions/copy_history.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {

struct UpdateTest : TransferTest {
  UpdateTest() {
    put_sample();
    open_history();
  }

  void open_history() {
    options.history.reset();
    options.history = must(CopyHistory::open(state, must(VersionDatabase::open(state, {})), snapshot,
                                             options.output, options.name));
  }

  /// Makes a version of the source as it is now, and fetches it. Returns how many blocks that took.
  std::size_t update() {
    share();
    return get();
  }

  /// Changes, adds, removes and renames files, and turns each kind of entry into another.
  void change_everything() const {
    put("a.txt", 120, 1);
    flip_byte(source / "big", 300 * kKiB);
    put("new/deep/file", 2000);
    fs::rename(source / "edge", source / "new/edge");
    fs::remove(source / "empty");
    put("empty/now_a_folder", 10);
    fs::remove_all(source / "sub");
    put("sub", 50);
    fs::remove(source / "dangling");
    fs::create_symlink("a.txt", source / "dangling");
  }

  /// What the last update kept, as "edited PATH" or "added PATH".
  [[nodiscard]] std::vector<std::string> kept() const {
    std::vector<std::string> lines;
    for (const KeptFile& file : options.history->outcome().kept) {
      lines.push_back((file.reason == KeptFile::Reason::kEdited ? "edited " : "added ") +
                      file.path.lexically_relative(copy()).string());
    }
    return lines;
  }

  [[nodiscard]] std::string text_of(const std::string& path) const {
    return std::string(as_text(read_file(copy() / path)));
  }

  ContentId snapshot;
};

}  // namespace spate::storage
