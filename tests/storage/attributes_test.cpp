// Modification times and privacy: their encoding, how they reach a receiver's files, and how they are kept.
#include "storage/manifest/attributes.hpp"

#include "storage/os/file_stamp.hpp"
#include "storage/state/catalog.hpp"
#include "storage/state/mirror_database.hpp"
#include "storage/state/schema.hpp"
#include "tests/storage/fault_disks.hpp"

namespace spate::storage {
namespace {

TEST(AttributeEncoding, IsPinnedAndRoundTrips) {
  const auto manifest =
      manifest_of({{0, EntryKind::kFolder, "d"}, {1, EntryKind::kFile, "a"}, {1, EntryKind::kFile, "b"}});
  Attributes attributes(*manifest);
  attributes.set_modified(0, 3, 0);
  attributes.set_private(1);
  attributes.set_modified(2, -1, 300);
  EXPECT_EQ(to_hex(attributes.encode()), "010032013eac02");
  EXPECT_EQ(must(Attributes::parse(attributes.encode(), *manifest)), attributes);

  for (EntryIndex index = 0; index < 3; ++index)
    attributes.set_modified(index, index == 1 ? Attributes::kMaxSeconds : -Attributes::kMaxSeconds,
                            999'999'999);
  EXPECT_EQ(must(Attributes::parse(attributes.encode(), *manifest)), attributes);
  EXPECT_LE(attributes.encode().size(), Attributes::max_size(*manifest));
  attributes.set_modified(0, Attributes::kMaxSeconds + 1, 0);
  EXPECT_EQ(attributes.modified(0), std::nullopt);
}

TEST(AttributeEncoding, RefusesEveryOtherForm) {
  const auto manifest = manifest_of({{0, EntryKind::kFolder, "d"}, {1, EntryKind::kSymlink, "l", 0, "x"}});
  EXPECT_TRUE(Attributes::parse(Bytes{1, 0, 0, 0}, *manifest));
  const std::map<std::string, Bytes> malformed{
      {"empty", {}},
      {"a later version", {2, 0, 0, 0}},
      {"a folder as a text", {1, 1, 0, 0}},
      {"too few entries", {1, 0, 0}},
      {"too many", {1, 0, 0, 0, 0}},
      {"a private symlink", {1, 0, 0, 1}},
      {"a step without a time", {1, 0, 8, 0}},
      {"zero nanoseconds spelled out", {1, 0, 6, 0, 0}},
      {"a whole second of nanoseconds", {1, 0, 6, 0x80, 0x94, 0xeb, 0xdc, 0x03, 0}},
      {"a time out of range", {1, 0, 0x82, 0x80, 0x80, 0x80, 0x80, 0x06, 0}}};
  for (const auto& [name, encoding] : malformed)
    EXPECT_EQ(error_of(Attributes::parse(encoding, *manifest)).kind, Error::Kind::kCorrupt) << name;
}

struct TravellingAttributes : TransferTest {
  TravellingAttributes() {
    put_sample();
    fs::permissions(source / "a.txt", fs::perms(0600));
    fs::permissions(source / "edge", fs::perms(0666));
    fs::permissions(source / "sub/run.sh", fs::perms(0700));
    fs::permissions(source / "sub", fs::perms(0700));
    std::int64_t time = -1'234'567'891;
    for (const auto& [path, kind] : read_tree(source)) {
      EXPECT_TRUE(quick_disk.set_time(kWorkingFolder, source / path, time));
      time += 100'000'000'000'000'001;
    }
    share();
    record = must(open_copy({manifest}, {source}, {})).record;
  }
  ~TravellingAttributes() override {
    download.reset();
    umask(old_umask);
  }

  static std::map<std::string, std::int64_t> times_in(const fs::path& root) {
    std::map<std::string, std::int64_t> times;
    for (const auto& [path, kind] : read_tree(root))
      times[path] = status_of(kWorkingFolder, root / path)->modified;
    return times;
  }

  [[nodiscard]] Permissions mode_of(const std::string& path) const {
    return status_of_target(copy() / path)->permissions;
  }

  void get_with_attributes() {
    must(open());
    must(download->set_attributes(record.attributes));
    must(fetch_missing());
    must(download->finish(observer));
    expect_identical();
  }

  void expect_private_entries() const {
    EXPECT_EQ(mode_of("a.txt"), 0600);
    EXPECT_EQ(mode_of("sub"), 0700);
    EXPECT_EQ(mode_of("sub/run.sh"), 0700);
  }

  mode_t old_umask = umask(022);
  CopyRecord record;
  SteppingDisk disk;
};

TEST_F(TravellingAttributes, ArriveAndDoNotLookLikeAChange) {
  get_with_attributes();
  EXPECT_EQ(times_in(copy()), times_in(source));
  expect_private_entries();
  EXPECT_EQ(mode_of("big"), 0644);
  EXPECT_THAT(notices, IsEmpty());
  const OpenedCopy served =
      must(open_copy({manifest, {}, download->attributes()}, {options.output, true}, {}));
  EXPECT_FALSE(served.checker->poll(manifest->entry_count()));
  EXPECT_EQ(served.record.attributes, record.attributes);
}

TEST_F(TravellingAttributes, NeverWidenTheUmask) {
  umask(027);
  get_with_attributes();
  EXPECT_EQ(mode_of("edge"), 0640);
  EXPECT_EQ(mode_of("."), 0750);
}

TEST_F(TravellingAttributes, WithoutTimesPrivacyStillArrivesAndTheTimesArePassedOn) {
  options.no_times = true;
  get_with_attributes();
  expect_private_entries();
  for (const auto& [path, time] : times_in(copy())) EXPECT_NE(time, times_in(source).at(path)) << path;
  EXPECT_EQ(download->attributes(), record.attributes);
}

TEST_F(TravellingAttributes, ArriveOneByOneOnAnotherFileSystemAndLeaveExistingEntriesAlone) {
  write_file(copy() / "a.txt", "an old version that all may read");
  fs::copy_file(source / "big", copy() / "big");
  const std::int64_t own_time = times_in(copy()).at("big");
  disk.before_step = [](std::string_view call) { return call == "move" ? EXDEV : 0; };
  options.disk = &disk;
  options.overwrite = true;
  get_with_attributes();
  expect_private_entries();
  auto expected = times_in(source);
  expected["big"] = own_time;
  expected["."] = times_in(copy()).at(".");
  EXPECT_EQ(times_in(copy()), expected);
}

TEST_F(TravellingAttributes, AreRememberedAndDoNotSpoilTheClaims) {
  must(open());
  must(download->set_attributes(record.attributes));
  EXPECT_EQ(error_of(download->set_attributes(Bytes{1, 0})).kind, Error::Kind::kCorrupt);
  must(fetch_missing());
  must(download->checkpoint());
  FileStamp::of(*status_of_target(partial() / "share/sub/large")).wait_until_settled();
  std::stop_source stop;
  const Observer stopping{.on_progress = [&](std::uint64_t, std::uint64_t) { stop.request_stop(); },
                          .stop = stop.get_token()};
  EXPECT_EQ(error_of(download->finish(stopping)).kind, Error::Kind::kCancelled);
  download.reset();
  database.reset();

  bytes_read = 0;
  must(open());
  EXPECT_EQ(bytes_read, 0);
  must(download->finish(observer));
  EXPECT_EQ(times_in(copy()), times_in(source));
}

TEST_F(TravellingAttributes, DoNotHideAnEditOrReachThroughALink) {
  write_file(temp / "outside", Bytes(100));
  const FileStatus before = *status_of_target(temp / "outside");
  must(open());
  must(download->set_attributes(record.attributes));
  must(fetch_missing());
  flip_byte(partial() / "share/big", 0);
  EXPECT_EQ(error_of(download->finish(observer)).kind, Error::Kind::kChanged);

  must(open());
  must(fetch_missing());
  fs::remove(partial() / "share/a.txt");
  fs::create_symlink(temp / "outside", partial() / "share/a.txt");
  EXPECT_EQ(error_of(download->finish(observer)).kind, Error::Kind::kChanged);
  EXPECT_EQ(status_of_target(temp / "outside")->permissions, before.permissions);
  EXPECT_EQ(status_of_target(temp / "outside")->modified, before.modified);
  get();
  expect_identical();
}

TEST_F(TravellingAttributes, AFileSystemThatCannotKeepThemCostsOneNoticeEach) {
  struct : QuickDisk {
    SystemResult<> set_mode(int /*file*/, Permissions /*mode*/) override { return {}; }
    SystemResult<> set_time(int /*folder*/, const std::string& /*name*/, std::int64_t /*modified*/) override {
      return system_failure(EPERM);
    }
  } ignoring;
  options.disk = &ignoring;
  get_with_attributes();
  download.reset();
  EXPECT_THAT(notices, ElementsAre(HasSubstr("cannot set the time of"),
                                   HasSubstr("a.txt is private where it came from")));
}

TEST_F(TravellingAttributes, TheFirstReleasesCatalogGainsThemAndKeepsItsVersion) {
  fs::create_directories(state.path() / "daemon");
  SqlConnection sql(state.path() / "daemon/catalog.db", SqlConnection::Access::kReadWrite);
  sql.run_script(R"(
    PRAGMA journal_mode = WAL; PRAGMA application_id = 1399873860; PRAGMA user_version = 1;
    CREATE TABLE shares (key INTEGER PRIMARY KEY AUTOINCREMENT, record TEXT NOT NULL);
    CREATE TABLE copies (key INTEGER PRIMARY KEY, stamps BLOB NOT NULL, manifest BLOB NOT NULL);
    INSERT INTO shares VALUES (1, '{}'))");
  sql.run("INSERT INTO copies VALUES (1, zeroblob(?), ?)",
          {8 * manifest->entry_count(), manifest->encoding()});
  must(sql.finish());

  const auto catalog = must(Catalog::open(state));
  const CopyRecord old = must(catalog->load()).at(0).copy.value_or(CopyRecord{});
  ASSERT_TRUE(old.manifest);
  EXPECT_THAT(old.attributes, IsEmpty());
  must(catalog->store(std::vector{CatalogRow{1, "{}", must(open_copy(old, {source}, {})).record}}));
  must(catalog->store(std::vector{CatalogRow{1, "{ }"}}));
  EXPECT_EQ(must(catalog->load()).at(0).copy.value_or(CopyRecord{}).attributes, record.attributes);
  EXPECT_EQ(sql.number("PRAGMA user_version"), 1);
  must(catalog->erase(1));
  EXPECT_EQ(sql.number("SELECT count(*) FROM attributes"), 0);
  must(sql.finish());
}

TEST_F(TravellingAttributes, TheFirstReleasesDownloadsAndMirrorsGainThemAndKeepTheirVersions) {
  must(open());
  const auto mirror = must(MirrorDatabase::open(state, manifest, 500'000));
  const ShareTag tag = tag_of(manifest->id());
  SqlConnection of_download(
      fs::directory_iterator(downloads_of(state.path(), tag))->path() / kDatabaseFileName,
      SqlConnection::Access::kReadOnly);
  SqlConnection of_mirror(mirror_file_of(state.path(), tag), SqlConnection::Access::kReadOnly);
  // Until they are first stored, each database has just the first release's tables.
  EXPECT_EQ(of_download.number("SELECT count(*) FROM sqlite_schema WHERE type = 'table'"), 5);
  EXPECT_EQ(of_mirror.number("SELECT count(*) FROM sqlite_schema WHERE type = 'table'"), 3);
  EXPECT_THAT(download->attributes(), IsEmpty());
  EXPECT_THAT(must(mirror->load_attributes()), IsEmpty());

  must(download->set_attributes(record.attributes));
  must(mirror->store_attributes(record.attributes));
  EXPECT_EQ(must(database->load_attributes()), record.attributes);
  EXPECT_EQ(must(mirror->load_attributes()), record.attributes);
  EXPECT_EQ(of_download.number("PRAGMA user_version"), 1);
  EXPECT_EQ(of_mirror.number("PRAGMA user_version"), 1);
}

}  // namespace
}  // namespace spate::storage
