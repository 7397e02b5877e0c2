#include <utility>

#include "storage/manifest/builder.hpp"
#include "tests/app/browser/fixture.hpp"

namespace spate::test {
namespace {

using BrowserPages = BrowserFixture;
using BrowserFiles = BrowserFixture;
using BrowserWaiting = BrowserFixture;
using BrowserServer = BrowserFixture;
using testing::HasSubstr;
using testing::Not;

TEST_F(BrowserPages, ListFoldersFirstAndSayThatNothingIsEncrypted) {
  write_random("top/a.bin", 2048);
  write_random("top/z/inner.bin", 1024);
  std::filesystem::create_symlink("a.bin", home / "top/link");
  publish("top");

  const std::string page = http_fetch(share->url()).body;
  EXPECT_THAT(page, HasSubstr("2 files, 3.00 KiB"));
  EXPECT_THAT(page, HasSubstr("Symbolic link to a.bin"));
  EXPECT_THAT(page, HasSubstr("not encrypted"));
  EXPECT_LT(page.find(">z<"), page.find(">a.bin<"));
  EXPECT_THAT(page, Not(HasSubstr("inner.bin")));
  EXPECT_THAT(http_fetch(url("show", "top/z")).body, HasSubstr("inner.bin"));
  EXPECT_EQ(http_fetch(url("file", "top/link")).status, 404);
  EXPECT_EQ(share->file_url(), "");
}

TEST_F(BrowserPages, CutALongListingIntoPages) {
  for (int number = 0; number < 450; ++number) write_file(home / "top" / std::to_string(number), "");
  publish("top");

  const auto page = [&](const std::string& number) {
    return http_fetch(share->url() + "?page=" + number).body;
  };
  EXPECT_THAT(page("1"), testing::AllOf(HasSubstr(">199<"), Not(HasSubstr(">200<")), HasSubstr("?page=2")));
  EXPECT_THAT(page("2"), testing::AllOf(Not(HasSubstr(">199<")), HasSubstr(">200<"), HasSubstr(">399<")));
  EXPECT_THAT(page("4000000000"), testing::AllOf(HasSubstr("Page 3 of 3"), HasSubstr(">449<")));
  EXPECT_THAT(page("-1"), HasSubstr("Page 1 of 3"));
}

TEST_F(BrowserPages, StaySmallForAHugeFolder) {
  storage::Listing listing{{0, storage::EntryKind::kFolder, "top"}};
  for (int number = 100'000; number < 130'000; ++number)
    listing.push_back({1, storage::EntryKind::kFile, std::to_string(number)});
  const auto huge = must(storage::ManifestBuilder::start(listing)).finish();
  listen();
  share = server->publish();
  share->content().set_files(huge, nullptr, must(storage::Selection::of(*huge, {})));

  const std::string page = http_fetch(share->url() + "?page=2").body;
  EXPECT_LT(page.size(), 150'000U);
  EXPECT_THAT(page, testing::AllOf(Not(HasSubstr(">100199<")), HasSubstr(">100200<"), HasSubstr(">100399<"),
                                   Not(HasSubstr(">100400<"))));
}

TEST_F(BrowserPages, AskTheBrowserToComeBackUntilTheFilesAreKnown) {
  listen();
  share = server->publish();
  HttpReply reply = http_fetch(share->url());
  EXPECT_EQ(reply.status, 503);
  EXPECT_EQ(reply.headers["Refresh"], "2");
}

TEST_F(BrowserFiles, ArriveWholeOrInRangesOnOneConnection) {
  const std::string content = write_random("film.MP4", 3 * kBlock + 5);
  publish("film.MP4");
  HttpConnection connection(share->url());

  connection.request(share->file_url());
  HttpReply reply = connection.read_reply();
  EXPECT_EQ(reply.status, 200);
  EXPECT_EQ(reply.headers["Content-Type"], "video/mp4");
  EXPECT_TRUE(reply.body == content);

  connection.request(share->file_url(), "Range: bytes=262140-262149\r\n");
  reply = connection.read_reply();
  EXPECT_EQ(reply.status, 206);
  EXPECT_EQ(reply.headers["Content-Range"], "bytes 262140-262149/786437");
  EXPECT_EQ(reply.body, content.substr(262140, 10));

  connection.request(share->file_url(), "Range: bytes=786437-\r\n");
  reply = connection.read_reply();
  EXPECT_EQ(reply.status, 416);
  EXPECT_EQ(reply.headers["Content-Range"], "bytes */786437");
}

TEST_F(BrowserFiles, SmallAndEmptyOnesAreCutFromTheirPack) {
  const std::map<std::string, std::string> files{{"top/a", write_random("top/a", 10)},
                                                 {"top/b", write_random("top/b", 0)},
                                                 {"top/c", write_random("top/c", 99)}};
  publish("top");
  for (const auto& [path, content] : files) {
    const HttpReply reply = http_fetch(url("file", path));
    EXPECT_EQ(reply.status, 200);
    EXPECT_EQ(reply.body, content);
  }
  EXPECT_EQ(http_fetch(url("file", "top/c"), "Range: bytes=-9\r\n").body, files.at("top/c").substr(90));
}

TEST_F(BrowserFiles, HeadAndValidatorsNeedNoBlock) {
  write_random("film.mp4", kBlock);
  publish("film.mp4");
  set_missing(blocks_from(0));

  HttpReply head = http_fetch(share->file_url(), "", "HEAD");
  EXPECT_EQ(head.headers["Content-Length"], "262144");
  EXPECT_EQ(head.headers["Accept-Ranges"], "bytes");
  EXPECT_EQ(head.body, "");
  const HttpReply cached = http_fetch(share->file_url(), "If-None-Match: W/" + head.headers["ETag"] + "\r\n");
  EXPECT_EQ(cached.status, 304);
  EXPECT_EQ(cached.body, "");

  set_missing({});
  const std::string range = "Range: bytes=0-0\r\nIf-Range: ";
  EXPECT_EQ(http_fetch(share->file_url(), range + head.headers["ETag"] + "\r\n").status, 206);
  EXPECT_EQ(http_fetch(share->file_url(), range + "\"other\"\r\n").status, 200);
}

TEST_F(BrowserFiles, ThoseThatCouldHoldAScriptAreOnlySaved) {
  const std::vector<std::string> paths{"top/a.html", "top/a.svg", "top/a.xml", "top/a.js", "top/a"};
  for (const std::string& path : paths) write_file(home / path, "<script>1</script>");
  publish("top");
  for (const std::string& path : paths) {
    HttpReply reply = http_fetch(url("file", path) + "/pretend.png");
    EXPECT_EQ(reply.headers["Content-Type"], "application/octet-stream") << path;
    EXPECT_THAT(reply.headers["Content-Disposition"], testing::StartsWith("attachment;"));
    EXPECT_THAT(reply.headers["Content-Security-Policy"], HasSubstr("sandbox"));
    EXPECT_EQ(reply.headers["X-Content-Type-Options"], "nosniff");
  }
}

TEST_F(BrowserFiles, AnEditedBlockIsNeverSent) {
  const std::string content = write_random("file", 3 * kBlock);
  publish("file");
  flip_byte(home / "file", kBlock + 1);

  HttpConnection connection(share->url());
  connection.request(share->file_url());
  const std::string body = connection.read_reply().body;
  EXPECT_LE(body.size(), kBlock);
  EXPECT_TRUE(content.starts_with(body));
  EXPECT_EQ(unreadable, 1);

  const HttpReply refused = http_fetch(share->file_url(), "Range: bytes=262144-\r\n");
  EXPECT_EQ(refused.status, 409);
  EXPECT_THAT(refused.body, Not(HasSubstr(home.path().string())));
}

TEST_F(BrowserFiles, AnEditedFileDoesNotSpoilTheOthersInItsPack) {
  write_random("top/a", 100);
  const std::string intact = write_random("top/b", 100);
  publish("top");
  flip_byte(home / "top/a", 0);
  EXPECT_EQ(http_fetch(url("file", "top/a")).status, 409);
  EXPECT_EQ(http_fetch(url("file", "top/b")).body, intact);
}

TEST_F(BrowserFiles, OnlySelectedOnesAreOffered) {
  const std::string chosen = write_random("top/chosen", 100);
  write_random("top/other", 100);
  publish("top");
  copy->selection = must(storage::Selection::of(manifest(), std::vector<std::string>{"chosen"}));
  set_missing({});
  EXPECT_THAT(http_fetch(share->url()).body, Not(HasSubstr(">other<")));
  EXPECT_THAT(http_fetch(url("save", "top")).body,
              testing::AllOf(HasSubstr(chosen), Not(HasSubstr("top/other"))));
  EXPECT_EQ(http_fetch(url("file", "top/other")).status, 404);
}

TEST_F(BrowserWaiting, ARequestAsksForItsMissingBlocksAndGoesOnAsTheyArrive) {
  const std::string content = write_random("film.mp4", 5 * kBlock);
  publish("film.mp4");
  set_missing(blocks_from(1));

  HttpConnection connection(share->url());
  connection.request(share->file_url(), "Range: bytes=786432-\r\n");
  await_wanted({block(3), block(4)});
  share->content().note_arrived(block(3));
  EXPECT_EQ(connection.read_headers().status, 206);
  EXPECT_TRUE(connection.read(kBlock) == content.substr(3 * kBlock, kBlock));
  await_wanted({block(4)});
  share->content().note_arrived(block(4));
  EXPECT_TRUE(connection.read(kBlock) == content.substr(4 * kBlock));
  await_wanted({});
}

TEST_F(BrowserWaiting, EachRequestsNextBlockComesBeforeAnyReadAhead) {
  write_random("film.mp4", 4 * kBlock);
  publish("film.mp4");
  set_missing(blocks_from(0));
  HttpConnection early(share->url());
  early.request(share->file_url());
  std::optional<HttpConnection> late(share->url());
  late->request(share->file_url(), "Range: bytes=786432-\r\n");
  await_wanted({block(0), block(3), block(1), block(2)});

  late.reset();
  await_wanted({block(0), block(1), block(2), block(3)});
}

TEST_F(BrowserWaiting, GivesUpInTheEnd) {
  listen({.wait_for_block = std::chrono::milliseconds(1)});
  write_random("file", 10);
  publish("file");
  set_missing(blocks_from(0));
  const HttpReply reply = http_fetch(share->file_url());
  EXPECT_EQ(reply.status, 503);
  EXPECT_THAT(reply.body, HasSubstr("has not arrived"));
}

TEST_F(BrowserWaiting, EndsWhenTheShareIsRemoved) {
  write_random("file", 10);
  publish("file");
  set_missing(blocks_from(0));
  const std::string address = share->file_url();
  HttpConnection connection(address);
  connection.request(address);
  await_wanted({block(0)});
  share.reset();
  EXPECT_THAT(connection.read_reply().body, HasSubstr("no longer shared"));
  EXPECT_EQ(http_fetch(address).status, 404);
  EXPECT_EQ(copy->reader.use_count(), 1);
}

TEST_F(BrowserServer, StopsWhileClientsWaitStallAndIdle) {
  write_random("file", 48 * kBlock);
  publish("file");
  set_missing(blocks_from(47));
  HttpConnection idle(share->url());
  HttpConnection waiting(share->url());
  waiting.request(share->file_url(), "Range: bytes=-1\r\n");
  await_wanted({block(47)});
  HttpConnection stalled(share->url());
  stalled.request(share->file_url());
  ASSERT_EQ(stalled.read_headers().status, 200);

  server.reset();
  EXPECT_EQ(idle.read(1), "");
  EXPECT_LT(stalled.read(SIZE_MAX).size(), 48 * kBlock);
  EXPECT_NE(waiting.read_headers().status, 206);
}

TEST_F(BrowserServer, RemovingAShareDoesNotWaitForTheDisk) {
  struct StuckReader : storage::BlockReader {
    Result<Bytes> read(BlockIndex /*block*/) override {
      entered.set_value();
      released.get_future().wait();
      return fail("the drive is gone");
    }
    std::promise<void> entered;
    std::promise<void> released;
  };
  write_random("file", kBlock);
  publish("file");
  const auto reader = std::make_shared<StuckReader>();
  copy->reader = reader;
  set_missing({});
  HttpConnection connection(share->url());
  connection.request(share->file_url());
  reader->entered.get_future().wait();
  share.reset();
  reader->released.set_value();
  EXPECT_EQ(connection.read_reply().status, 500);
}

TEST_F(BrowserServer, KeepsSharesApartAndRevealsNoId) {
  write_file(home / "one", "first");
  write_file(home / "two", "second");
  publish("one");
  const auto first = std::exchange(share, nullptr);
  publish("two");
  EXPECT_THAT(share->url(), testing::MatchesRegex("http://127\\.0\\.0\\.1:[0-9]+/[0-9a-z]{26}/"));
  EXPECT_EQ(http_fetch(first->file_url()).body, "first");
  EXPECT_EQ(http_fetch(share->file_url()).body, "second");
  EXPECT_THAT(http_fetch(share->url()).body, Not(HasSubstr(to_hex(manifest().id().bytes).substr(0, 12))));
}

TEST_F(BrowserServer, RefusesWhatIsNotARequestForAShare) {
  write_file(home / "file", "content");
  publish("file");
  const std::string origin = "http://" + server->address().to_string();
  for (const std::string& wrong :
       {origin + "/", origin + "/" + std::string(26, '0') + "/", share->url() + "file/1",
        share->url() + "file/-1", share->url() + "file/4294967296", share->url() + "other/0",
        share->url() + "../file", share->url() + "file"})
    EXPECT_EQ(http_fetch(wrong).status, 404) << wrong;
  EXPECT_EQ(http_fetch(share->file_url(), "Content-Length: 100\r\n", "PUT").status, 405);
  EXPECT_NE(http_fetch(share->file_url(), "X: " + std::string(40'000, 'x') + "\r\n").status, 200);
  EXPECT_EQ(http_fetch(share->file_url()).body, "content");
}

TEST_F(BrowserServer, BoundsItsConnections) {
  for (const app::browser::ServerLimits limits : {app::browser::ServerLimits{.connections = 1},
                                                  app::browser::ServerLimits{.connections_per_address = 1}}) {
    listen(limits);
    share = server->publish();
    HttpConnection first(share->url());
    first.request(share->url());
    ASSERT_EQ(first.read_reply().status, 503);
    EXPECT_EQ(http_fetch(share->url()).status, 0);
  }
}

TEST_F(BrowserServer, BoundsItsDownloadsButStillShowsPages) {
  listen({.downloads = 1});
  write_random("file", 10);
  publish("file");
  set_missing(blocks_from(0));
  HttpConnection first(share->url());
  first.request(share->file_url());
  await_wanted({block(0)});
  EXPECT_THAT(http_fetch(share->file_url()).body, HasSubstr("Too many downloads"));
  EXPECT_THAT(http_fetch(share->url()).body, HasSubstr("still arriving"));
}

TEST_F(BrowserServer, ClosesAConnectionThatFallsSilent) {
  listen({.idle = std::chrono::seconds(1)});
  HttpConnection connection("http://" + server->address().to_string() + "/");
  connection.send("GET / HT");
  EXPECT_EQ(connection.read(1), "");
}

TEST_F(BrowserServer, SaysWhyItCannotListen) {
  listen();
  EXPECT_EQ(error_of(app::browser::Server::listen(server->address())).message,
            "cannot serve browsers on " + server->address().to_string() + ": the port is already in use");
}

TEST(BrowserAddress, NamesAHostInPlaceOfAllAddresses) {
  const auto url_for = [](const char* bound) {
    return app::browser::Publication(std::make_shared<app::browser::ShareTable>(),
                                     *net::Address::parse(bound), {})
        .url();
  };
  EXPECT_THAT(url_for("0.0.0.0:8080"), testing::MatchesRegex("http://[1-9][0-9.]+:8080/.+"));
  EXPECT_THAT(url_for("[::]:8080"), Not(HasSubstr("[::]")));
  EXPECT_THAT(url_for("[::1]:8080"), testing::StartsWith("http://[::1]:8080/"));
}

}  // namespace
}  // namespace spate::test
