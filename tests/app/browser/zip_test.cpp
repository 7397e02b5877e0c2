#include "app/browser/zip_stream.hpp"
#include "storage/manifest/builder.hpp"
#include "tests/app/browser/fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class BrowserZip : public BrowserFixture {
 protected:
  void SetUp() override {
    if (!runs("command -v unzip")) GTEST_SKIP() << "unzip is not installed";
  }

  /// Runs a shell command in `home`, with its output in the file "output".
  [[nodiscard]] bool runs(const std::string& command) const {
    const std::string line = "cd '" + home.path().string() + "' && export LC_ALL=C.UTF-8 && " + command;
    return std::system((line + " > output 2>&1").c_str()) == 0;
  }

  [[nodiscard]] std::string output() const { return std::string(as_text(read_file(home / "output"))); }

  void extract(const std::string& folder) {
    HttpReply reply = http_fetch(url("save", folder));
    ASSERT_EQ(reply.headers["Content-Length"], std::to_string(reply.body.size()));
    write_file(home / "a.zip", reply.body);
    ASSERT_TRUE(runs("unzip -q a.zip -d out")) << output();
  }

  void write_mixed_folder() {
    write_random("top/a small", 300);
    write_random("top/big", 2 * kBlock + 1);
    write_random("top/empty", 0);
    write_random("top/sub/größe 大", 7);
    write_random("top/sub/run", 20);
    std::filesystem::permissions(home / "top/sub/run", std::filesystem::perms::owner_all);
    std::filesystem::create_directories(home / "top/sub/none");
    std::filesystem::create_symlink("../big", home / "top/sub/outward");
    std::filesystem::create_symlink("../run", home / "top/sub/none/inward");
  }

  /// A share whose files are all zeros, and are not on the disk.
  static std::shared_ptr<app::browser::Content> content_of(const storage::Listing& listing) {
    struct ZeroReader : storage::BlockReader {
      Result<Bytes> read(BlockIndex block) override { return Bytes(manifest->block_size(block)); }
      std::shared_ptr<const storage::Manifest> manifest;
    };
    const auto reader = std::make_shared<ZeroReader>();
    reader->manifest = must(storage::ManifestBuilder::start(listing)).finish();
    auto content = std::make_shared<app::browser::Content>();
    content->set_files(reader->manifest, reader, must(storage::Selection::of(*reader->manifest, {})));
    return content;
  }

  /// Writes "a.zip", with a hole for the bytes from `hole` up to `hole_end`.
  void save(app::browser::ZipStream& zip, std::uint64_t hole, std::uint64_t hole_end) const {
    std::ofstream file(home / "a.zip", std::ios::binary);
    for (std::uint64_t offset = 0; offset < zip.size();) {
      if (offset >= hole && offset < hole_end) file.seekp(static_cast<std::streamoff>(offset = hole_end));
      const ByteView bytes = must(zip.read(offset));
      file << as_text(bytes);
      offset += bytes.size();
    }
  }
};

TEST_F(BrowserZip, AFolderIsIdenticalAfterUnzip) {
  write_mixed_folder();
  std::filesystem::create_directories(home / "top/void");
  publish("top");
  extract("top");
  EXPECT_EQ(read_tree(home / "out/top"), read_tree(home / "top"));
}

TEST_F(BrowserZip, CarriesTimesAndPrivateModesOnceTheyAreKnown) {
  namespace fs = std::filesystem;
  write_random("top/secret", 10);
  fs::permissions(home / "top/secret", fs::perms::owner_read | fs::perms::owner_write);
  ASSERT_TRUE(runs("touch -d @1000000001 top/secret"));
  publish("top");
  const std::string old_tag = http_fetch(url("save", "top"), "", "HEAD").headers["ETag"];
  share->content().set_attributes(copy->record.attributes);
  extract("top");
  EXPECT_EQ(fs::last_write_time(home / "out/top/secret"), fs::last_write_time(home / "top/secret"));
  EXPECT_EQ(fs::status(home / "out/top/secret").permissions(), fs::status(home / "top/secret").permissions());
  // Otherwise a download that resumes would join halves of two different archives.
  EXPECT_NE(http_fetch(url("save", "top"), "", "HEAD").headers["ETag"], old_tag);
}

TEST_F(BrowserZip, AnInnerFolderLeavesOutLinksThatLeadOutOfIt) {
  write_mixed_folder();
  publish("top");
  extract("top/sub");
  Tree expected = read_tree(home / "top/sub");
  expected.erase("outward");
  EXPECT_EQ(read_tree(home / "out/sub"), expected);
}

TEST_F(BrowserZip, ResumesAtAnyByteEvenIfNothingWasSentBefore) {
  write_mixed_folder();
  publish("top");
  const auto rest_from = [&](std::size_t offset) {
    return http_fetch(url("save", "top"), "Range: bytes=" + std::to_string(offset) + "-\r\n").body;
  };
  const std::size_t size = std::stoull(http_fetch(url("save", "top"), "", "HEAD").headers["Content-Length"]);
  for (const std::size_t offset :
       {std::size_t{50}, std::size_t{200}, kBlock, size - 900, size - 300, size - 1}) {
    publish("top");
    const std::string rest = rest_from(offset);
    EXPECT_TRUE(rest == rest_from(0).substr(offset)) << offset;
  }
}

TEST_F(BrowserZip, HoldsMoreThan65535Entries) {
  storage::Listing listing{{0, storage::EntryKind::kFolder, "top"}};
  for (int number = 100'000; number < 166'000; ++number)
    listing.push_back({1, storage::EntryKind::kFile, std::to_string(number)});
  app::browser::ZipStream zip(content_of(listing), {}, storage::kRootEntry);
  save(zip, 0, 0);
  ASSERT_TRUE(runs("unzip -tq a.zip top/165999")) << output();
  ASSERT_TRUE(runs("unzip -Zt a.zip"));
  EXPECT_THAT(output(), testing::StartsWith("66001 files"));
}

TEST_F(BrowserZip, HoldsAFileOfOver4GiBAndOneAfterIt) {
  constexpr std::uint64_t kHuge = (std::uint64_t{1} << 32U) + 5;
  const auto content = content_of({{0, storage::EntryKind::kFolder, "top"},
                                   {1, storage::EntryKind::kFile, "huge", kHuge},
                                   {1, storage::EntryKind::kFile, "later", 1000}});
  content->set_crc(1, 0);  // spares the test from reading it
  app::browser::ZipStream zip(content, {}, storage::kRootEntry);
  save(zip, 1000, kHuge);
  ASSERT_TRUE(runs("unzip -tq a.zip top/later")) << output();
  ASSERT_TRUE(runs("unzip -l a.zip"));
  EXPECT_THAT(output(), testing::ContainsRegex("4294967301 .* top/huge"));
}

}  // namespace
}  // namespace spate::test
