// Choosing what a share is made of: several paths, exclusions, symbolic links, streams, texts and devices.
#include <thread>

#include "storage/share/text.hpp"
#include "storage/state/spool.hpp"
#include "tests/storage/fixture.hpp"
#include "tests/support/loop_device.hpp"

namespace spate::storage {
namespace {

struct ChoosingFiles : TransferTest {
  Result<OpenedCopy> try_to_share() { return scan_copy(source, false, state.path(), observer, sharing); }

  OpenedCopy share_chosen() {
    OpenedCopy opened = must(try_to_share());
    download.reset();
    database.reset();
    manifest = opened.record.manifest;
    seeder = opened.reader;
    return opened;
  }

  /// The paths in the share, without its own name.
  std::vector<std::string> shared_paths() {
    share_chosen();
    std::vector<std::string> paths;
    for (EntryIndex index = 1; index < manifest->entry_count(); ++index)
      paths.push_back(manifest->path(index).substr(manifest->name().size() + 1));
    return paths;
  }

  void put_each(std::initializer_list<const char*> paths) const {
    for (const char* const path : paths) put(path, 10);
  }

  ShareOptions sharing;
};

TEST_F(ChoosingFiles, SeveralPathsHaveTheIdOfAFolderThatHoldsThem) {
  put_sample();
  fs::remove(source / "dangling");
  fs::remove(source / "sub/up");
  const ContentId of_folder = share_chosen().record.manifest->id();
  const Tree original = read_tree(source);
  fs::create_directories(temp / "elsewhere");
  fs::rename(source / "sub", temp / "elsewhere/sub");
  sharing = {.more_paths = {temp / "elsewhere/sub/", source / "edge", source / "a.txt", source / "empty"},
             .name = "share"};
  source /= "big";

  EXPECT_EQ(share_chosen().record.manifest->id(), of_folder);
  get();
  EXPECT_EQ(read_tree(copy()), original);
  EXPECT_THAT(notices, IsEmpty());
}

TEST_F(ChoosingFiles, ClashingNamesAreNumberedAndARepeatedPathIsSharedOnce) {
  put_each({"one/a.txt", "two/a.txt", "a (2).txt"});
  sharing.more_paths = {source / "two/a.txt", source / "a (2).txt", source / "one/./a.txt"};
  source /= "one/a.txt";
  EXPECT_THAT(shared_paths(), ElementsAre("a (2).txt", "a (3).txt", "a.txt"));
  EXPECT_THAT(notices, ElementsAre(HasSubstr("two/a.txt is shared as a (3).txt")));
  get();
  EXPECT_EQ(read_file(options.output / "files/a (3).txt"), read_file(sharing.more_paths[0]));
}

TEST_F(ChoosingFiles, SeveralPathsAreServedAfterARestartEvenIfOneIsGone) {
  for (const char* const path : {"one/big", "two/big", "three/sub/big"}) put(path, 300 * kKiB);
  sharing.more_paths = {source / "two/big", source / "three"};
  source /= "one/big";
  const CopyRecord record = share_chosen().record;
  fs::remove(source);

  const OpenedCopy reopened = must(open_copy(record, {.path = source, .sharing = sharing}, {}));
  const EntryIndex second = entry_at(*manifest, "files/big (2)");
  const EntryIndex third = entry_at(*manifest, "files/three/sub/big");
  EXPECT_THAT(reopened.changes.changed, ElementsAre(entry_at(*manifest, "files/big")));
  EXPECT_TRUE(reopened.reader->read(manifest->entry(second).first_block));

  fs::resize_file(sharing.more_paths[1] / "sub/big", 5);
  EXPECT_TRUE(reopened.checker->poll(manifest->entry_count()));
  EXPECT_THAT(must(reopened.checker->check({}, {})).changes.changed, Contains(third));
  EXPECT_EQ(error_of(reopened.reader->read(manifest->entry(third).first_block)).message,
            (sharing.more_paths[1] / "sub/big").string() + " has changed: it was shortened");
}

TEST_F(ChoosingFiles, AMissingPathOrABadNameIsRefused) {
  put("a", 1);
  sharing.more_paths = {temp / "absent"};
  EXPECT_THAT(error_of(try_to_share()).message, HasSubstr("/absent: no such file"));
  for (const std::string& name : std::vector<std::string>{"a/b", "..", std::string(256, 'n')}) {
    sharing = {.name = name};
    EXPECT_EQ(error_of(try_to_share()).kind, Error::Kind::kUsage);
  }
  sharing = {.name = "renamed"};
  EXPECT_EQ(share_chosen().record.manifest->name(), "renamed");
  get();
  expect_identical();
}

TEST_F(ChoosingFiles, GlobsExcludeNamesAtAnyDepthAndPathsFromTheTop) {
  put_each({"a.o", "a.c", "build/x", "doc/build/y", "doc/b.o", "doc/cafe\u0301"});
  sharing.exclude = {"*.o", "/build", "caf\u00e9", "*.typo"};
  EXPECT_THAT(shared_paths(), ElementsAre("a.c", "doc", "doc/build", "doc/build/y"));
  EXPECT_THAT(notices, ElementsAre("\"*.typo\" excludes nothing from share"));

  sharing = {.more_paths = {source / "a.o", source / "a.c"}, .exclude = {"*.o", "doc/build", "caf*"}};
  source /= "doc";
  EXPECT_THAT(shared_paths(), ElementsAre("a.c", "doc"));
  sharing.exclude = {"*"};
  EXPECT_THAT(error_of(try_to_share()).message, HasSubstr("would arrive empty"));
}

TEST_F(ChoosingFiles, IgnoreFilesAreReadAsGitReadsThem) {
  put_each({".git/HEAD", "#hash", "a.log", "keep.log", "top", "sub/top", "sub/b.log", "out/x", "sub/out",
            "gen/x", "gen/wanted", "a/m/n/z", "a/z", "a/y", "space ", "local", "dead/alive"});
  write_file(source / ".git/info/exclude", "local\n");
  write_file(
      source / ".gitignore",
      "\xef\xbb\xbf*.log\r\n# a/y\n!keep.log  \n/top\nout/\n\\#hash\ngen/**\n!gen/wanted\na/***/z\nspace\\ \n"
      "dead\n!dead/alive\n./a/y\na/y/.\na//y");
  write_file(source / "sub/.gitignore", "!b.log\n");
  EXPECT_THAT(shared_paths(), Contains(".git/HEAD"));
  sharing.gitignore = true;
  EXPECT_THAT(shared_paths(),
              ElementsAre(".gitignore", "a", "a/m", "a/m/n", "a/y", "gen", "gen/wanted", "keep.log", "sub",
                          "sub/.gitignore", "sub/b.log", "sub/out", "sub/top"));
}

TEST_F(ChoosingFiles, IgnoreRulesComeFromTheTopOfTheRepositoryAndStopAtAnotherOne) {
  put_each({".git/HEAD", "src/a.o", "src/a.c", "src/secret", "src/module/.git", "src/module/b.o"});
  write_file(source / ".gitignore", "*.o\n/src/secret\n");
  write_file(source / "../.gitignore", "*.c\n");
  source /= "src";
  sharing.gitignore = true;
  EXPECT_THAT(shared_paths(), ElementsAre("a.c", "module", "module/b.o"));
}

TEST_F(ChoosingFiles, AnIgnoreFileThatCannotBeReadStopsTheShare) {
  put_each({"secret", ".gitignore"});
  fs::permissions(source / ".gitignore", fs::perms::none);
  sharing.gitignore = true;
  const OrdinaryUser user(temp.path());
  EXPECT_THAT(error_of(try_to_share()).message, HasSubstr(".gitignore: permission denied"));
}

TEST_F(ChoosingFiles, AFolderOfLinksIsRefusedUnlessTheyAreFollowed) {
  write_file(temp / "from/blobs/1", random_bytes(300 * kKiB, 1));
  fs::create_directories(source);
  fs::create_symlink("../blobs/1", source / "model.bin");
  fs::create_symlink(temp / "from/blobs", source / "all");
  const Error error = error_of(try_to_share());
  EXPECT_EQ(error.kind, Error::Kind::kLinksSkipped);
  EXPECT_THAT(error.message, AllOf(HasSubstr("would arrive empty"), HasSubstr("2 symbolic links")));
  put("README", 10);
  EXPECT_EQ(share_chosen().warning.value_or(Error{}).kind, Error::Kind::kLinksSkipped);

  sharing.follow_links = true;
  const OpenedCopy opened = share_chosen();
  EXPECT_FALSE(opened.warning);
  seeder = must(open_copy(opened.record, {.path = source, .sharing = sharing}, {})).reader;
  get();
  for (const char* const path : {"model.bin", "all/1"})
    EXPECT_EQ(describe_file(copy() / path), describe_file(temp / "from/blobs/1"));

  EXPECT_FALSE(opened.checker->poll(manifest->entry_count()));
  fs::resize_file(temp / "from/blobs/1", 1);
  EXPECT_TRUE(opened.checker->poll(manifest->entry_count()));
  EXPECT_THAT(must(opened.checker->check({}, {})).changes.changed,
              ElementsAre(entry("all/1"), entry("model.bin")));
}

TEST_F(ChoosingFiles, LinksThatLoopDangleOrLeadToTheKeysAreNotFollowed) {
  put("sub/a", 10);
  write_file(temp / "from/neighbour", "not meant");
  write_file(state.path() / "keys/0.key", "secret");
  fs::create_directories(temp / "other");
  fs::create_symlink(source / "sub", temp / "other/back");
  fs::create_symlink(temp / "other", source / "sub/away");
  fs::create_symlink("..", source / "above");
  fs::create_symlink("nowhere", source / "dangling");
  fs::create_symlink(state.path() / "keys/0.key", source / "key");
  fs::create_symlink("self", source / "self");
  sharing.follow_links = true;
  EXPECT_THAT(shared_paths(), ElementsAre("sub", "sub/a", "sub/away"));
  EXPECT_THAT(
      notices,
      ElementsAre(HasSubstr("above: it leads back"), HasSubstr("dangling: it is a link to nothing"),
                  HasSubstr("key: it leads into spate's own"),
                  HasSubstr("self: it is a link that leads back"), HasSubstr("away/back: it leads back")));
}

TEST_F(ChoosingFiles, AStreamIsSpooledPrivatelyAndRemovedAfterwards) {
  const Bytes content = random_bytes(3 * kMiB + 1, 7);
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const Descriptor reading(ends[0]);
  const std::jthread writer([&, writing = Descriptor(ends[1])] {
    EXPECT_EQ(write(writing.get(), content.data(), content.size()), std::ssize(content));
  });
  {
    const Spool spool = must(spool_stream(state, reading.get(), "dump.sql"));
    EXPECT_TRUE(status_of_target(spool.path)->is_private());
    source = spool.path;
    sharing.origin = ShareOptions::Origin::kStream;
    const Bytes attributes = share_chosen().record.attributes;
    EXPECT_EQ(read_text(*manifest, attributes, *seeder), std::nullopt);
    get();
  }
  EXPECT_EQ(read_file(options.output / "dump.sql"), content);
  EXPECT_TRUE(fs::is_empty(state.path() / "spool"));
}

TEST_F(ChoosingFiles, SpoolingStopsWhenAskedAndLeavesNothing) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const Descriptor reading(ends[0]);
  const Descriptor writing(ends[1]);
  ASSERT_EQ(write(writing.get(), "x", 1), 1);
  std::stop_source stop;
  const Observer stopping{.on_progress = [&](std::uint64_t, std::uint64_t) { stop.request_stop(); },
                          .stop = stop.get_token()};
  EXPECT_EQ(error_of(spool_stream(state, reading.get(), "", stopping)).kind, Error::Kind::kCancelled);
  EXPECT_TRUE(fs::is_empty(state.path() / "spool"));
}

TEST_F(ChoosingFiles, TheSpoolOfAKilledProcessGoesWithTheNextRun) {
  const Spool in_use = must(spool_text(state, "hello"));
  const fs::path abandoned = state.spools() / "0123456789abcdef";
  write_file(abandoned / "stdin", "left behind");
  fs::permissions(abandoned, fs::perms::owner_all);
  must(StateFolder::open(state.path()));
  EXPECT_FALSE(fs::exists(abandoned));
  EXPECT_TRUE(fs::exists(in_use.path));
}

TEST_F(ChoosingFiles, ATextIsMarkedAsOneAndIsShownWithoutControls) {
  const Spool spool = must(spool_text(state, "one\r\n\ttwo \x1b[2J\rthree\u202e\n"));
  source = spool.path;
  const Bytes of_file = share_chosen().record.attributes;
  const ContentId id = manifest->id();
  sharing.origin = ShareOptions::Origin::kText;
  const Bytes of_text = share_chosen().record.attributes;
  EXPECT_EQ(manifest->id(), id);
  EXPECT_THAT(std::string(manifest->name()), testing::MatchesRegex("message-[0-9a-f]{6}\\.txt"));
  EXPECT_EQ(read_text(*manifest, of_text, *seeder), "one\n\ttwo \\x1b[2J\\x0dthree\\u202e");
  EXPECT_EQ(read_text(*manifest, of_file, *seeder), std::nullopt);
  EXPECT_EQ(read_text(*manifest, {}, *seeder), std::nullopt);
  EXPECT_EQ(error_of(spool_text(state, "")).kind, Error::Kind::kUsage);
  EXPECT_EQ(error_of(spool_text(state, std::string(65 * kKiB, 'x'))).kind, Error::Kind::kUsage);
  EXPECT_EQ(error_of(spool_text(state, "x", "../escape")).kind, Error::Kind::kUsage);
}

TEST_F(ChoosingFiles, AKeptTextLastsUntilItIsRemovedAndNothingElseIsRemoved) {
  const fs::path kept = must(keep_text(state, "hello", "note"));
  must(spool_text(state, "another"));
  EXPECT_EQ(as_text(read_file(kept)), "hello");
  put("a/b", 1);
  must(remove_kept_text(state, source / "a/b"));
  EXPECT_TRUE(fs::exists(source / "a/b"));
  must(remove_kept_text(state, kept));
  EXPECT_TRUE(fs::is_empty(state.path() / "texts"));
}

TEST_F(ChoosingFiles, ABlockDeviceHasTheIdOfAFileWithItsBytes) {
  put("disk.img", 2 * kMiB + 512);
  source /= "disk.img";
  const ContentId of_file = share_chosen().record.manifest->id();
  const auto device = test::LoopDevice::attach(source);
  if (!device) GTEST_SKIP() << "no loop device can be set up";

  const fs::path file = std::exchange(source, device->path);
  sharing.name = "disk.img";
  const OpenedCopy opened = share_chosen();
  EXPECT_EQ(manifest->id(), of_file);
  EXPECT_EQ(opened.changes, CopyChanges());
  EXPECT_FALSE(opened.checker->poll(1));
  get();
  EXPECT_EQ(read_file(copy()), read_file(file));
}

}  // namespace
}  // namespace spate::storage
