// `share --http` and `get --http`, as an HTTP client sees them.
#include <csignal>

#include "tests/app/browser/http_client.hpp"
#include "tests/e2e/fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class Browsers : public EndToEnd {
 protected:
  [[nodiscard]] std::string content_of(const std::string& path) const {
    return std::string(as_text(read_file(home / path)));
  }

  /// Follows the page's button, and extracts the archive into "unzipped".
  void download_zip(const std::string& url) {
    constexpr std::string_view kButton = R"(class="button" href=")";
    const std::string page = http_fetch(url).body;
    ASSERT_THAT(page, testing::HasSubstr(kButton));
    const std::size_t start = page.find(kButton) + kButton.size();
    const std::string origin = url.substr(0, url.find('/', url.rfind(':')));
    write_file(home / "a.zip", http_fetch(origin + page.substr(start, page.find('"', start) - start)).body);
    // Without -^, unzip drops control characters from names.
    const Outcome unzip = Process(kUnzip, {"-q", "-^", "a.zip", "-d", "unzipped"}, home.path()).wait();
    ASSERT_EQ(unzip.status, 0) << unzip.out << unzip.err;
  }

  static constexpr const char* kUnzip = "/usr/bin/unzip";
  const Arguments http{"--http", "127.0.0.1:0"};
};

TEST_F(Browsers, GetAFileWhilePeersDoToo) {
  write_random("a film.mp4", 3'000'001);
  const Seeder seeder = share("a film.mp4", http);
  const Json event = next_event(seeder.process, "http");
  EXPECT_THAT(http_fetch(event.at("url")).body, testing::HasSubstr("<video"));
  EXPECT_THAT(event.at("file_url").get<std::string>(), testing::EndsWith("/a%20film.mp4"));
  EXPECT_TRUE(http_fetch(event.at("file_url")).body == content_of("a film.mp4"));
  get(seeder.link);
  expect_identical_copy("a film.mp4");
}

TEST_F(Browsers, GetAFolderAsAZipWithItsTimesAndPrivateModes) {
  namespace fs = std::filesystem;
  if (!fs::exists(kUnzip)) GTEST_SKIP() << "unzip is not installed";
  write_folder("folder");
  const fs::file_time_type time =
      std::chrono::floor<std::chrono::seconds>(fs::file_time_type::clock::now() - std::chrono::hours(1000));
  fs::last_write_time(home / "folder/large.bin", time);
  fs::permissions(home / "folder/large.bin", fs::perms::owner_read | fs::perms::owner_write);

  const Json event = next_event(share("folder", http).process, "http");
  EXPECT_FALSE(event.contains("file_url"));
  download_zip(event.at("url"));
  EXPECT_EQ(read_tree(home / "unzipped/folder"), read_tree(home / "folder"));
  EXPECT_EQ(fs::last_write_time(home / "unzipped/folder/large.bin"), time);
  EXPECT_EQ(fs::status(home / "unzipped/folder/large.bin").permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
}

TEST_F(Browsers, PlayTheEndOfADownloadThatHasOnlyBegun) {
  constexpr std::size_t kSize = 40'000'000;
  write_random("film.mp4", kSize);
  Process& getter =
      start_get(share("film.mp4", {"--up-limit", "500K"}).link, {"--sequential", "--http", "127.0.0.1:0"});
  const std::string url = next_event(getter, "http").at("file_url");

  EXPECT_EQ(http_fetch(url, "Range: bytes=-1000\r\n").body, content_of("film.mp4").substr(kSize - 1000));
  EXPECT_FALSE(std::filesystem::exists(home / "out/film.mp4"));

  // A request that is still waiting does not keep the command from ending.
  HttpConnection waiting(url);
  waiting.request(url);
  ASSERT_EQ(waiting.read_headers().status, 200);
  EXPECT_THAT(getter.stop(SIGTERM).err, testing::Not(testing::HasSubstr("Sanitizer")));
  EXPECT_LT(waiting.read(kSize).size(), kSize);
}

TEST_F(Browsers, GetTheSelectedFilesOfADownloadWhileItRunsAndAfterwards) {
  if (!std::filesystem::exists(kUnzip)) GTEST_SKIP() << "unzip is not installed";
  write_folder("folder");
  std::filesystem::copy_file(home / "folder/large.bin", home / "folder/twin.bin");
  Process& getter = start_get(share("folder", {"--up-limit", "2M"}).link,
                              {"--only", "*.bin", "--only", "7.txt", "--http", "127.0.0.1:0"});
  const std::string url = next_event(getter, "http").at("url");
  download_zip(url);
  next_event(getter, "complete");
  EXPECT_EQ(read_tree(home / "unzipped/folder"), read_tree(home / "out/folder"));

  std::filesystem::remove_all(home / "unzipped");
  download_zip(url);
  EXPECT_EQ(read_tree(home / "unzipped/folder"), read_tree(home / "out/folder"));
  EXPECT_EQ(getter.stop(SIGTERM).status, 0);
}

TEST_F(Browsers, AreNotSentAFileThatWasEdited) {
  write_random("file.bin", 1000);
  const std::string url = next_event(share("file.bin", http).process, "http").at("file_url");
  flip_byte(home / "file.bin", 5);
  EXPECT_EQ(http_fetch(url).status, 409);
}

TEST_F(Browsers, TheSharerShowsAQrCodeAndSaysThatNothingIsEncrypted) {
  write_random("file.bin", 1000);
  Process& sharer = start({"share", "file.bin", "--qr", "--http", "127.0.0.1:0"});
  EXPECT_THAT(sharer.read_line(), testing::StartsWith("spate:"));
  const Outcome outcome = sharer.stop(SIGTERM);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, testing::AllOf(testing::HasSubstr("not encrypted"), testing::HasSubstr("█")));
}

TEST_F(Browsers, APortThatIsTakenIsAnError) {
  write_random("file.bin", 1000);
  const std::string url = next_event(share("file.bin", http).process, "http").at("url");
  const std::string address = "127.0.0.1:" + std::to_string(std::stoi(url.substr(url.rfind(':') + 1)));
  expect_refusal(run({"share", "file.bin", "--http", address}), 1,
                 "cannot serve browsers on " + address + ": the port is already in use");
}

}  // namespace
}  // namespace spate::test
