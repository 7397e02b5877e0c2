#include "storage/link/short_code.hpp"

#include <gmock/gmock.h>

#include <random>

namespace spate::storage {
namespace {

using testing::HasSubstr;

TEST(CodeWords, AreSortedAndNoneBeginsAnother) {
  const std::span<const std::string_view> words = code_words();
  ASSERT_EQ(words.size(), 1024U);
  for (std::size_t i = 1; i < words.size(); ++i) {
    EXPECT_LT(words[i - 1], words[i]);
    EXPECT_FALSE(words[i].starts_with(words[i - 1])) << words[i];
  }
}

TEST(ShortCode, IsReadWhateverItsCaseAndGaps) {
  const ShortCode code = make_short_code(987'654'321'987);
  for (const char* gap : {"-", " ", "", "  - ", "\xe2\x80\x93", "_"}) {
    std::string text;
    for (const std::string_view word : code.words) text.append(word).append(gap);
    text[0] = static_cast<char>(std::toupper(text[0]));
    EXPECT_TRUE(looks_like_short_code(text)) << text;
    EXPECT_EQ(parse_short_code(text).value(), code) << text;
  }
}

TEST(ShortCode, MeetsAtAPlaceThatOnlyItsFirstTwoWordsChoose) {
  EXPECT_EQ(make_short_code(5).place(), make_short_code(5 + (77U << 20U)).place());
  EXPECT_NE(make_short_code(5).place(), make_short_code(5 + (77U << 10U)).place());
}

/// A wrong try counts against the code, so one wrong letter must never give another valid code.
TEST(ShortCode, OneWrongLetterIsRefusedWithASuggestion) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const ShortCode code = make_short_code(random());
    const std::string_view word = code.words.at(random() % ShortCode::kWords);
    std::string text = code.text();
    char& letter = text[text.find(word) + random() % word.size()];
    letter = static_cast<char>('a' + (static_cast<unsigned>(letter - 'a') + 1 + random() % 25) % 26);
    const Result<ShortCode> parsed = parse_short_code(text);
    ASSERT_FALSE(parsed) << text;
    EXPECT_TRUE(looks_like_short_code(text)) << text;
    EXPECT_THAT(parsed.error().message, testing::AllOf(HasSubstr("did you mean"), HasSubstr(word))) << text;
  }
}

TEST(ShortCode, WithAWordMissingSaysHowManyItHas) {
  const std::string text = make_short_code(1).text();
  EXPECT_THAT(parse_short_code(text.substr(0, text.rfind('-'))).error().message, HasSubstr("this has 3"));
}

TEST(ShortCode, IsNotMistakenForALinkOrAPath) {
  for (const char* text : {"spate:abcdefgh", "photos/2026", "downloads", ""})
    EXPECT_FALSE(looks_like_short_code(text)) << text;
}

}  // namespace
}  // namespace spate::storage
