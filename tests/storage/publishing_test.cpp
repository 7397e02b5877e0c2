// Scanning only what has changed, the publisher's key, and what is remembered of a published link.
#include "storage/link/link.hpp"
#include "storage/state/folder_names.hpp"
#include "storage/versions/publisher.hpp"
#include "storage/versions/superseded.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

struct Rescanning : TransferTest {
  Rescanning() {
    put_sample();
    rescan();
  }

  /// Returns how many bytes it hashed.
  std::uint64_t rescan() {
    bytes_read = 0;
    const ContentId id = must(scan(source, {.record = &record}, observer))->id();
    EXPECT_EQ(id, must(scan(source))->id());
    return bytes_read;
  }

  ScanRecord record;
};

TEST_F(Rescanning, HashesOnlyTheBlocksOfChangedFiles) {
  EXPECT_EQ(rescan(), 0U);
  put("sub/b.txt", 5000, 1);
  EXPECT_EQ(rescan(), 5130U);
  flip_byte(source / "big", 5);
  EXPECT_EQ(rescan(), 600 * kKiB);
  fs::rename(source / "sub", source / "tub");
  EXPECT_EQ(rescan(), 0U);
}

TEST_F(Rescanning, NoticesAnEditRightAfterAScanThatKeepsTheSizeAndTheTime) {
  const auto time = fs::last_write_time(source / "a.txt");
  for (int round = 0; round < 20; ++round) {
    must(scan(source, {.record = &record}));
    flip_byte(source / "a.txt", round);
    fs::last_write_time(source / "a.txt", time);
  }
  EXPECT_GT(rescan(), 0U);
}

TEST_F(Rescanning, GivesTheIdOfAFullScanWhenPacksShift) {
  for (int file = 0; file < 30; ++file) put("many/" + std::to_string(file), 100 * kKiB);
  rescan();
  put("many/3b", 150 * kKiB);
  EXPECT_LT(rescan(), 1200 * kKiB);
  fs::remove(source / "many/29");
  rescan();
  fs::rename(source / "many/1", temp / "aside");
  fs::rename(source / "many/10", source / "many/1");
  fs::rename(temp / "aside", source / "many/10");
  rescan();
}

TEST_F(Rescanning, AGlanceChangesWithWhatIsSharedAndWithNothingElse) {
  const ScanOptions scanning{.sharing = {.exclude = {"*.log"}}};
  const Digest first = must(glance_at(source, scanning));
  write_file(source / "sub/build.log", "noise");
  EXPECT_EQ(must(glance_at(source, scanning)), first);
  flip_byte(source / "big", 0);
  EXPECT_NE(must(glance_at(source, scanning)), first);
}

TEST_F(Rescanning, AStoredScanThatIsDamagedIsNotUsed) {
  const Publisher publisher = must(Publisher::open(state, source));
  must(publisher.store_scan(record));
  EXPECT_EQ(publisher.load_scan().value().stamps, record.stamps);
  const fs::path file = fs::directory_iterator(state.path() / "published")->path() / "scan";
  flip_byte(file, static_cast<std::streamoff>(fs::file_size(file)) - 200);
  EXPECT_FALSE(publisher.load_scan());
}

struct PublisherKeys : TransferTest {
  PublisherKeys() {
    put("a", 1);
    must(must(Publisher::open(state, source)).store_key(key));
  }

  const PublisherKey key{
      {1}, {{2}, {3}}, {{4}}, true, {.name = "notes", .exclude = {"*.o", "tmp"}, .gitignore = true}};
};

TEST_F(PublisherKeys, AnExportIsPrivateHoldsTheLatestRecordAndOverwritesNothing) {
  must(must(VersionDatabase::open(state, key.keys))->store_record(7, as_view("record")));
  must(Publisher::export_key(state, source / ".", temp / "key"));
  EXPECT_EQ(fs::status(temp / "key").permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(error_of(Publisher::export_key(state, source, temp / "key")).kind, Error::Kind::kNameTaken);

  const StateFolder other = must(StateFolder::open(temp / "other"));
  must(Publisher::import_key(other, temp / "there", temp / "key"));
  PublisherKey expected = key;
  ByteWriter(expected.record).bytes(as_view("record"));
  EXPECT_EQ(must(Publisher::open(other, temp / "there/")).key(), expected);
}

TEST_F(PublisherKeys, AKeyFileMayNotBeAmongThePublishedFiles) {
  EXPECT_EQ(error_of(Publisher::export_key(state, source, source / "key")).kind, Error::Kind::kUsage);
  write_file(source / "key", format_key(key));
  EXPECT_EQ(error_of(Publisher::import_key(state, source, source / "key")).kind, Error::Kind::kUsage);
}

TEST_F(PublisherKeys, AnImportNeverReplacesAnotherKey) {
  PublisherKey another = key;
  another.seed[0] = 9;
  write_file(temp / "key", format_key(another));
  EXPECT_EQ(error_of(Publisher::import_key(state, source, temp / "key")).kind, Error::Kind::kNameTaken);
  EXPECT_EQ(must(Publisher::open(state, source)).key(), key);
}

TEST_F(PublisherKeys, AKeyMovesWithItsFilesAndIsUsedByOneProcessAtATime) {
  must(Publisher::relocate(state, source, temp / "moved"));
  const Publisher publisher = must(Publisher::open(state, temp / "moved"));
  EXPECT_EQ(publisher.key(), key);
  EXPECT_FALSE(must(Publisher::open(state, source)).key());
  EXPECT_EQ(error_of(Publisher::open(state, temp / "moved")).kind, Error::Kind::kInUse);
}

TEST_F(PublisherKeys, AKeyWithOneWrongCharacterIsRefused) {
  std::string text = format_key(key);
  text[30] = text[30] == 'a' ? 'b' : 'a';
  EXPECT_THAT(error_of(parse_key(text)).message, HasSubstr("damaged"));
  EXPECT_THAT(error_of(parse_key(format_link({}))).message, HasSubstr("not a publisher's key"));
}

TEST(PublishedLink, KeepsItsKeysHoweverManyHintsItHas) {
  Link link{.versions = VersionKeys{{1, 2}, {3, 4}}};
  link.hints.assign(500, {"192.0.2.1", 7474});
  EXPECT_EQ(must(parse_link(format_link(link))).versions, link.versions);
}

using StoredVersions = TransferTest;

TEST_F(StoredVersions, TheRecordNeverGoesBackWhicheverProcessStoresIt) {
  const auto one = must(VersionDatabase::open(state, {}));
  const auto other = must(VersionDatabase::open(state, {}));
  must(one->store_record(5, as_view("five")));
  must(other->store_record(4, as_view("four")));
  must(other->store_record(5, as_view("another five")));
  EXPECT_EQ(as_text(must(other->load_record())), "five");
}

TEST_F(StoredVersions, AReceiverThatCannotKeepUpKeepsFewUnfinishedDownloads) {
  const auto versions = must(VersionDatabase::open(state, {}));
  const fs::path output = canonical_output(options.output);
  std::vector<ContentId> earlier;
  for (std::uint8_t number = 1; number <= 7; ++number) {
    const ContentId id{{number}};
    earlier = must(begin_version(state, *versions, output, id));
    write_file(output / partial_folder_name(tag_of(id)) / "file", random_bytes(number == 3 ? kMiB : 10, 1));
  }
  EXPECT_THAT(earlier, ElementsAre(ContentId{{6}}, ContentId{{3}}, ContentId{{1}}));
  EXPECT_EQ(std::distance(fs::directory_iterator(output), {}), 4);
  remove_superseded(state, *versions, output, earlier);
  EXPECT_THAT(VersionDatabase::peek_fetches(state.path(), {}), ElementsAre(ContentId{{7}}));
  EXPECT_EQ(std::distance(fs::directory_iterator(output), {}), 1);
}

}  // namespace
}  // namespace spate::storage
