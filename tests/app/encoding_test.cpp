#include "app/text/encoding.hpp"

#include <gtest/gtest.h>

namespace spate::app {
namespace {

TEST(WideText, BecomesUtf8InEitherByteOrder) {
  using namespace std::string_view_literals;
  const std::string expected = "a\u00e9\U0001f600";
  EXPECT_EQ(to_utf8("a\0\xe9\0\x3d\xd8\0\xde"sv, {2, std::endian::little}), expected);
  EXPECT_EQ(to_utf8("\0a\0\xe9\xd8\x3d\xde\0"sv, {2, std::endian::big}), expected);
  EXPECT_EQ(to_utf8("a\0\0\0\xe9\0\0\0\0\xf6\x01\0"sv, {4, std::endian::little}), expected);
}

TEST(WideText, IsRefusedIfItIsCutShortOrHoldsNoCharacter) {
  using namespace std::string_view_literals;
  for (const std::string_view bytes : {"a\0b"sv, "\x3d\xd8"sv, "\x3d\xd8z\0"sv, "\0\xde"sv})
    EXPECT_EQ(to_utf8(bytes, {2, std::endian::little}), std::nullopt);
  for (const std::string_view bytes : {"\0\x11\0\0"sv, "\xff\xff\xff\xff"sv, "\0\0\xd8\x3d"sv})
    EXPECT_EQ(to_utf8(bytes, {4, std::endian::big}), std::nullopt);
}

}  // namespace
}  // namespace spate::app
