// What the end-to-end tests of published links share.
#pragma once

#include <csignal>

#include "storage/link/link.hpp"
#include "tests/e2e/fixture.hpp"
#include "tests/support/results.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {

class PublishedLinks : public EndToEnd {
 protected:
  PublishedLinks() {
    write_file(home / "notes/a.txt", "first");
    write_file(home / "notes/old/b.txt", "only in the first version");
    write_random("notes/large.bin", 700'000);
  }

  /// Stops any earlier publisher, starts one for "notes" at the same address, and returns its `version`
  /// event.
  Json publish(Arguments flags = {}, const std::string& state = "publisher") {
    stop_publisher();
    flags.insert(flags.begin(), {"publish", "notes", "--json", "--state", state});
    if (std::ranges::count(flags, "--listen") == 0) flags.insert(flags.end(), {"--listen", address});
    publisher = &start(flags);
    link = await_link(*publisher).link;
    return next_event(*publisher, "version");
  }

  /// Returns what it wrote to standard error.
  std::string stop_publisher() {
    if (publisher == nullptr || publisher->waited_for()) return {};
    const Outcome outcome = publisher->stop(SIGTERM);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.err;
  }

  void TearDown() override {
    stop_publisher();
    EndToEnd::TearDown();
  }

  void change_notes(const std::string& text = "second") {
    write_file(home / "notes/a.txt", text);
    std::filesystem::remove_all(home / "notes/old");
  }

  /// Brings "out/notes" up to date, always with the same state folder.
  Json update(Arguments flags = {}) {
    flags.insert(flags.end(), {"--state", "receiver"});
    return get(link, flags);
  }

  /// Returns a follower that has completed its first version.
  Process& follow(Arguments flags = {}) {
    flags.insert(flags.end(), {"--follow", "--state", "receiver"});
    Process& follower = start_get(link, flags);
    next_event(follower, "complete");
    return follower;
  }

  /// The link without its addresses.
  [[nodiscard]] std::string bare_link() const {
    const storage::Link parsed = must(storage::parse_link(link));
    return storage::format_link({.id = parsed.id, .versions = parsed.versions});
  }

  const std::string address = unused_address();
  Process* publisher = nullptr;
  std::string link;
};

}  // namespace spate::test
