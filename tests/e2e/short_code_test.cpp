// `send` and `get` with a short code. Discovery is off, so the receiver is told the sender's address.
#include "storage/link/short_code.hpp"

#include <csignal>

#include "tests/e2e/fixture.hpp"

namespace spate::test {
namespace {

class SendingByCode : public EndToEnd {
 protected:
  void SetUp() override {
    write_random("file", 300'000);
    sender = &start({"send", "file", "--json", "--listen", address});
    code = next_event(*sender, "code").at("code");
  }

  Outcome get_by(const std::string& words) { return run({"get", words, "-o", "out", "--peer", address}); }

  /// The same first words, so that the try reaches the sender.
  [[nodiscard]] std::string wrong_code() const {
    storage::ShortCode wrong = storage::parse_short_code(code).value();
    wrong.words[3] = storage::code_words()[wrong.words[3] == storage::code_words()[0] ? 1 : 0];
    return wrong.text();
  }

  const std::string address = unused_address();
  Process* sender = nullptr;
  std::string code;
};

TEST_F(SendingByCode, TheWordsFetchTheFileAndTheSenderThenExits) {
  Arguments arguments{"get", "-o", "out", "--peer", address};
  const storage::ShortCode parsed = storage::parse_short_code(code).value();
  for (const std::string_view word : parsed.words) arguments.emplace_back(word);
  const Outcome outcome = run(arguments);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  expect_identical_copy("file");
  EXPECT_EQ(next_event(*sender, "code").at("state"), "used");
  EXPECT_EQ(next_event(*sender, "delivered").at("whole"), true);
  EXPECT_EQ(sender->wait().status, 0);
}

TEST_F(SendingByCode, TheSenderIsToldOfEachWrongTryAndTheThirdEndsTheCode) {
  expect_refusal(get_by(wrong_code()), 1, "2 tries are left");
  EXPECT_EQ(next_event(*sender, "code").at("tries_left"), 2);
  expect_refusal(get_by(wrong_code()), 1, "1 try is left");
  expect_refusal(get_by(wrong_code()), 1, "that was its last try");
  const Outcome outcome = sender->wait();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, testing::HasSubstr("three wrong tries"));
}

TEST_F(SendingByCode, ATypoGetsASuggestionAndCostsNoTry) {
  std::string mistyped = code;
  mistyped.insert(1, "q");
  expect_refusal(get_by(mistyped), 2, "did you mean");
  expect_refusal(get_by(wrong_code()), 1, "2 tries are left");
  EXPECT_EQ(get_by(code).status, 0);
  EXPECT_EQ(sender->wait().status, 0);
}

TEST_F(SendingByCode, OnlyGetTakesACode) {
  expect_refusal(run({"ls", code}), 2, "only with `spate get`");
  EXPECT_THAT(sender->stop(SIGINT).err, testing::HasSubstr("the code no longer works"));
}

TEST_F(EndToEnd, ShareOnceExitsWhenAReceiverHasEverythingAndNotBefore) {
  write_random("folder/one", 300'000);
  write_random("folder/two", 300'000);
  Process& sharer = start({"share", "folder", "--once", "--json"});
  const std::string link = await_link(sharer).link;
  get(link, {"--only", "one"});
  EXPECT_EQ(next_event(sharer, "delivered").at("whole"), false);
  get(link);
  EXPECT_EQ(next_event(sharer, "delivered").at("whole"), true);
  EXPECT_EQ(sharer.wait().status, 0);
}

}  // namespace
}  // namespace spate::test
