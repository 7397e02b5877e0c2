#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "storage/base/printable.hpp"
#include "storage/link/base32.hpp"
#include "storage/link/link.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/results.hpp"

namespace spate::storage {
namespace {

using namespace test;
using testing::HasSubstr;

Link sample_link() {
  return {{sha256(as_view("id"))}, {{"192.0.2.7", 4747}, {"2001:db8::1", 1}, {"seed.example.org", 65535}}};
}

std::string with_checksum(Bytes body) {
  const Digest hash = sha256(body);
  body.insert(body.end(), hash.begin(), hash.begin() + 4);
  return "spate:" + to_base32(body);
}

TEST(Printable, KeepsTextInAnyScript) {
  for (const char* text :
       {"plain name.txt", "caf\u00e9 cafe\u0301", "\u65e5\u672c", "\u0645\u06cc\u200c\u0631", "a\\b"}) {
    EXPECT_EQ(printable(text), text);
  }
}

TEST(Printable, EscapesControlsDirectionMarksAndBrokenUtf8) {
  EXPECT_EQ(printable("a\n\x1b[2J\x7f"), "a\\x0a\\x1b[2J\\x7f");
  EXPECT_EQ(printable(std::string{'\xe2', '\x80', '\xae'} + "\xc2\x9b\u2028"), "\\u202e\\u009b\\u2028");
  EXPECT_EQ(printable("\xff\xc0\xaf\xed\xa0\x80\xe2\x82"), "\\xff\\xc0\\xaf\\xed\\xa0\\x80\\xe2\\x82");
}

TEST(Printable, ChangesNothingOnASecondPass) {
  const std::string once = printable(as_text(random_bytes(100'000, 1)));
  EXPECT_EQ(printable(once), once);
}

TEST(Base32, MatchesTheVectorsOfRfc4648) {
  const std::array digits{"", "my", "mzxq", "mzxw6", "mzxw6yq", "mzxw6ytb", "mzxw6ytboi"};
  for (std::size_t size = 0; size < digits.size(); ++size) {
    const ByteView bytes = as_view("foobar").first(size);
    EXPECT_EQ(to_base32(bytes), digits[size]);
    EXPECT_EQ(from_base32(digits[size]), Bytes(bytes.begin(), bytes.end()));
  }
  for (const char* wrong : {"m", "mz", "mya", "m1"}) EXPECT_EQ(from_base32(wrong), std::nullopt) << wrong;
}

TEST(Link, CarriesHintsAndUnknownFieldsThroughPrintingAndParsing) {
  Link link = sample_link();
  link.unknown_fields = {{200, random_bytes(300, 1)}, {99, {}}};
  link.web_seeds = {"https://example.org/pub/", "not checked here"};
  for (const AddressHint& relay : link.hints) link.relays.push_back({relay, {1, 2, 3}});
  const std::string text = format_link(link);
  EXPECT_THAT(text, testing::StartsWith("spate:"));
  EXPECT_EQ(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz234567", 6), std::string::npos);
  EXPECT_EQ(must(parse_link(text)), link);
}

TEST(Link, HasTheDocumentedBytesForARelayAndKeepsOneWhoseKindOfAddressIsNew) {
  Bytes body(33);
  body[0] = 1;
  body.insert(body.end(), {4, 19, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 1, 192, 0, 2, 7, 0x1d, 0x32});
  EXPECT_EQ(format_link({.relays = {{{"192.0.2.7", 7474}, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}}}}),
            with_checksum(body));
  body[47] = 77;
  const Link newer = must(parse_link(with_checksum(body)));
  EXPECT_TRUE(newer.relays.empty());
  EXPECT_EQ(format_link(newer), with_checksum(body));
}

TEST(Link, LeavesOutHintsThatAreUselessOrDoNotFit) {
  Link link{.hints = {{"fe80::1%eth0", 1}, {"a b", 1}, {"", 1}, {"192.0.2.1", 0}}};
  EXPECT_EQ(format_link(link), format_link({}));
  link.hints.assign(500, {"192.0.2.1", 1});
  EXPECT_EQ(must(parse_link(format_link(link))).hints.size(), (1280 - 37) / 8);
}

TEST(Link, IsFoundInWhateverPeoplePaste) {
  const std::string text = format_link(sample_link());
  const std::string digits = text.substr(6);
  const std::string front = text.substr(0, 40);
  const std::string back = text.substr(40);
  std::string upper = text;
  for (char& letter : upper) letter = static_cast<char>(std::toupper(letter));
  const std::vector<std::string> pasted{"  " + text + "\r\n",
                                        "<" + text + ">.",
                                        "\u201c" + text + "\u201d,",
                                        upper,
                                        "spate://" + digits + "/",
                                        "spate%3A" + digits + "%20",
                                        "> " + front + "\r\n> " + back,
                                        front + "=\n" + back,
                                        front + "\u200b\u00ad" + back,
                                        "spa\nte:" + digits,
                                        "get it with spate: " + text + " and enjoy",
                                        "[" + text + "](" + text + ")",
                                        digits};
  for (const std::string& form : pasted) EXPECT_EQ(parse_link(form).value_or(Link()), sample_link()) << form;
}

TEST(Link, HasAChecksumThatCatchesAnyWrongOrLostCharacter) {
  const std::string text = format_link(sample_link());
  for (std::size_t at = 6; at < text.size(); ++at) {
    std::vector<std::string> damaged{text.substr(0, at), std::string(text).erase(at, 1)};
    for (const char letter : std::string_view("abcdefghijklmnopqrstuvwxyz0123456789-")) {
      if (letter != text[at]) damaged.push_back(std::string(text).replace(at, 1, 1, letter));
    }
    for (const std::string& form : damaged) {
      const Error error = error_of(parse_link(form));
      ASSERT_EQ(error.kind, Error::Kind::kUsage);
      ASSERT_THAT(error.message, HasSubstr("checksum"));
    }
  }
}

TEST(Link, SaysWhenItIsNoLinkTooNewOrMalformed) {
  const auto refusal = [](const std::string& text) {
    const Error error = error_of(parse_link(text));
    EXPECT_EQ(error.kind, Error::Kind::kUsage);
    return error.message;
  };
  EXPECT_THAT(refusal(""), HasSubstr("not a link"));
  EXPECT_THAT(refusal("magnet:?xt=urn:btih:abc"), HasSubstr("not a link"));
  EXPECT_THAT(refusal(with_checksum({2, 0})), HasSubstr("upgrade spate"));
  EXPECT_THAT(refusal(with_checksum({1, 0})), HasSubstr("malformed"));
  for (const Bytes& field : {Bytes{1, 3, 10, 0, 1}, Bytes{3, 3, '\n', 0, 1}, Bytes{3, 3, 'h', 0, 0},
                             Bytes{9, 5, 0}, Bytes{4, 2, 1, 1}}) {
    Bytes body(33, 1);
    ByteWriter(body).bytes(field);
    EXPECT_THAT(refusal(with_checksum(body)), HasSubstr("malformed"));
  }
}

}  // namespace
}  // namespace spate::storage
