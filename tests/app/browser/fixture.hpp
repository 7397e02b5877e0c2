// A server on loopback, with real files behind it and a record of what it asks of the engine.
#pragma once

#include <gmock/gmock.h>

#include <future>

#include "app/browser/server.hpp"
#include "storage/share/copy.hpp"
#include "tests/app/browser/http_client.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/results.hpp"
#include "tests/support/temp_folder.hpp"

namespace spate::test {

class BrowserFixture : public testing::Test {
 protected:
  static constexpr std::size_t kBlock = std::size_t{256} << 10U;

  /// Returns what it wrote.
  std::string write_random(const std::string& path, std::size_t size) {
    std::string content(as_text(random_bytes(size, ++seed_)));
    write_file(home / path, content);
    return content;
  }

  void listen(const app::browser::ServerLimits& limits = {}) {
    server = must(app::browser::Server::listen(*net::Address::parse("127.0.0.1:0"), limits));
  }

  /// Hashes `path`, and serves all of it.
  void publish(const std::string& path) {
    if (!server) listen();
    copy = must(storage::scan_copy(home / path, false, {}, {}));
    share = server->publish({.on_wanted =
                                 [this](std::vector<BlockIndex> blocks) {
                                   const std::lock_guard lock(mutex_);
                                   wanted_ = std::move(blocks);
                                   changed_.notify_all();
                                 },
                             .on_unreadable = [this](BlockIndex) { ++unreadable; }});
    set_missing({});
  }

  void set_missing(net::BlockSet missing) {
    share->content().set_files(copy->record.manifest, copy->reader, copy->selection, std::move(missing));
  }

  [[nodiscard]] const storage::Manifest& manifest() const { return *copy->record.manifest; }

  /// Counted from the first block of content.
  [[nodiscard]] BlockIndex block(std::uint32_t number) const {
    return BlockIndex{to_number(manifest().first_content_block()) + number};
  }

  [[nodiscard]] net::BlockSet blocks_from(std::uint32_t number) const {
    return net::BlockSet::range(to_number(block(number)), manifest().block_count());
  }

  /// `path` starts with the share's name.
  [[nodiscard]] std::string url(const std::string& action, const std::string& path) const {
    storage::EntryIndex index = 0;
    while (index < manifest().entry_count() && manifest().path(index) != path) ++index;
    return share->url() + action + '/' + std::to_string(index);
  }

  void await_wanted(const std::vector<BlockIndex>& blocks) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::minutes(1), [&] { return wanted_ == blocks; });
    ASSERT_EQ(wanted_, blocks);
  }

 private:
  std::uint64_t seed_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<BlockIndex> wanted_;

 protected:
  TempFolder home;
  std::atomic<int> unreadable = 0;
  std::optional<storage::OpenedCopy> copy;
  std::unique_ptr<app::browser::Server> server;
  std::unique_ptr<app::browser::Publication> share;
};

}  // namespace spate::test
