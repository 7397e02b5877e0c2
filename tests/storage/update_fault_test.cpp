// An update is cut short by a power cut, or meets an edit, at each of its steps.
#include "tests/storage/fault_disks.hpp"
#include "tests/storage/update_fixture.hpp"

namespace spate::storage {
namespace {

struct UpdateFaults : UpdateTest {
  UpdateFaults() {
    put("edited", 700);
    update();
    write_file(copy() / "edited", "my edit");
    write_file(copy() / "mine", "my addition");
    old = read_tree(copy());
    change_everything();
    put("edited", 700, 1);
    share();
  }
  // The download removes its folder through the disk, so it must go first.
  ~UpdateFaults() override { download.reset(); }

  [[nodiscard]] Tree with_my_files(Tree tree) const {
    for (const char* const path : {"edited", "mine"}) tree[path] = old.at(path);
    return tree;
  }

  /// Every entry is whole, old or new, and a file that both versions have is never missing.
  void expect_old_or_new(const Tree& found) {
    Tree next = with_my_files(read_tree(source));
    for (const auto& [path, what] : found) {
      EXPECT_TRUE((old.contains(path) && what == old.at(path)) || what == next[path]) << path;
    }
    for (const char* const path : {"a.txt", "big", "edited", "mine"})
      EXPECT_TRUE(found.contains(path)) << path;
  }

  /// Fetches `version` into what a power cut would leave now, with the history as it is now.
  void resume_after_cut(PowerCutDisk::Names names, const fs::path& version) {
    const TempFolder after;
    cut->write_remains(after / "out", names);
    expect_old_or_new(read_tree(after / "out/share"));
    const auto versions = must(VersionDatabase::open(state, {}));
    std::shared_ptr history = must(CopyHistory::open(state, versions, {}, after / "out", ""));
    for (const ScanRecord& known : must(options.history->load("share")))
      must(history->note_attempted("share", *known.manifest));

    const OpenedCopy sharer = must(scan_copy(version, false, {}, {}));
    const auto resumed_database =
        must(DownloadDatabase::open(state, sharer.record.manifest->id(), after / "out"));
    const auto resumed =
        must(Download::open(sharer.record.manifest, *resumed_database,
                            {.output = after / "out", .disk = &quick_disk, .history = history}));
    for (const BlockIndex block : resumed->missing())
      must(resumed->write(block, must(sharer.reader->read(block))));
    must(resumed->finish({}));
    EXPECT_EQ(read_tree(after / "out/share"), with_my_files(read_tree(version)));
  }

  void cut_power_throughout(const fs::path& version) {
    cut = std::make_unique<PowerCutDisk>(options.output);
    options.disk = cut.get();
    must(open());
    must(fetch_missing());
    std::vector<std::string> calls;
    cut->before_step = [&](std::string_view call) {
      calls.emplace_back(call);
      SCOPED_TRACE("before step " + std::to_string(calls.size()) + ", " + calls.back());
      resume_after_cut(PowerCutDisk::Names::kLost, version);
      resume_after_cut(PowerCutDisk::Names::kKept, version);
      return 0;
    };
    must(download->finish(observer));
    cut->before_step = [](std::string_view) { return 0; };
    EXPECT_THAT(calls, AllOf(Contains("sync"), Contains("move"), Contains("remove")));
    cut->write_remains(temp / "finished", PowerCutDisk::Names::kLost);
    EXPECT_EQ(read_tree(temp / "finished/share"), with_my_files(read_tree(source)));
  }

  Tree old;
  std::unique_ptr<PowerCutDisk> cut;
  SteppingDisk disk;
};

TEST_F(UpdateFaults, AfterAPowerCutAtAnyStepTheUpdateCompletes) { cut_power_throughout(source); }

TEST_F(UpdateFaults, AfterAPowerCutAtAnyStepAStillNewerVersionIsApplied) {
  write_file(temp / "third/share/a.txt", "third");
  write_file(temp / "third/share/sub/b.txt", "third");
  write_file(temp / "third/share/edited", "third");
  cut_power_throughout(temp / "third/share");
}

TEST_F(UpdateFaults, EditsMadeWhileItIsBeingAppliedAreKept) {
  options.disk = &disk;
  must(open());
  must(fetch_missing());
  // The first removal comes after the final check, and before these files' turns.
  disk.before_step = [&, is_due = true](std::string_view call) mutable {
    if (call != "remove" || !std::exchange(is_due, false)) return 0;
    for (const char* const path : {"a.txt", "edge", "empty", "new"}) write_file(copy() / path, "late edit");
    return 0;
  };
  EXPECT_EQ(error_of(download->finish(observer)).kind, Error::Kind::kChanged);
  get();
  for (const char* const path : {"a.txt", "edge", "empty", "new"})
    EXPECT_EQ(text_of(path), "late edit") << path;
  EXPECT_EQ(read_file(copy() / "big"), read_file(source / "big"));
}

TEST_F(UpdateFaults, AFileThatIsEditedJustBeforeItsRemovalIsKept) {
  options.disk = &disk;
  must(open());
  must(fetch_missing());
  disk.before_step = [&](std::string_view call) {
    if (call == "move") write_file(copy() / "edge", "late edit");
    return 0;
  };
  EXPECT_EQ(error_of(download->finish(observer)).kind, Error::Kind::kChanged);
  get();
  EXPECT_THAT(kept(), ElementsAre("edited edge", "edited edited", "added mine"));
}

}  // namespace
}  // namespace spate::storage
