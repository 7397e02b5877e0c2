#include <gmock/gmock.h>
#include <qrencode.h>

#include <sstream>

#include "app/browser/headers.hpp"
#include "app/browser/qr_text.hpp"
#include "app/browser/zip_format.hpp"
#include "tests/support/results.hpp"

namespace spate::app::browser {
namespace {

TEST(BrowserHeaders, RangesAreCutToTheFile) {
  EXPECT_EQ(parse_range("bytes=0-", 100), (ByteRange{0, 100}));
  EXPECT_EQ(parse_range("bytes=10-10", 100), (ByteRange{10, 1}));
  EXPECT_EQ(parse_range("bytes=90-99999999999999999999999", 100), (ByteRange{90, 10}));
  EXPECT_EQ(parse_range("bytes=-30", 100), (ByteRange{70, 30}));
  EXPECT_EQ(parse_range("bytes=-300", 100), (ByteRange{0, 100}));
}

TEST(BrowserHeaders, ARangePastTheEndIsEmpty) {
  for (const char* header : {"bytes=100-", "bytes=100-200", "bytes=-0", "bytes=99999999999999999999999-"})
    EXPECT_EQ(parse_range(header, 100).value().size, 0U) << header;
}

TEST(BrowserHeaders, MalformedAndMultipleRangesAreIgnored) {
  for (const char* header : {"", "bytes=", "bytes=-", "bytes=5", "bytes=9-5", "bytes=a-", "bytes=1-b",
                             "bytes=--1", "bytes=+1-2", "lines=1-2", "bytes=0-1,5-6"})
    EXPECT_EQ(parse_range(header, 100), std::nullopt) << header;
}

TEST(BrowserHeaders, ANameCannotLeaveItsHeader) {
  EXPECT_EQ(content_disposition(true, "a\"; b\r\nX: \xff"),
            "attachment; filename=\"a__ b_x0d_x0aX_ _xff\"; filename*=UTF-8''a%22%3B%20b_x0d_x0aX%3A%20_xff");
  EXPECT_EQ(content_disposition(false, "é.txt"), "inline; filename=\"__.txt\"; filename*=UTF-8''%C3%A9.txt");
}

TEST(BrowserZipPath, NoNameLeadsOutOfTheFolderOnWindows) {
  EXPECT_EQ(zip_path("C:/..\\..\\a:b", storage::EntryKind::kFile), "C%3A/..%5C..%5Ca:b");
}

/// The rows of a drawing, with `#` where the text's colour shows.
std::vector<std::string> pixels_of(const std::string& drawing) {
  std::vector<std::string> rows;
  std::istringstream lines(drawing);
  for (std::string line; std::getline(lines, line);) {
    std::string top;
    std::string bottom;
    for (std::string_view rest = line; !rest.empty();) {
      const std::size_t size = rest[0] == '\x1b' ? rest.find('m') + 1 : rest[0] == ' ' ? 1 : 3;
      const std::string_view cell = rest.substr(0, size);
      rest.remove_prefix(size);
      if (cell[0] == '\x1b') continue;
      top += cell == "▀" || cell == "█" ? '#' : '.';
      bottom += cell == "▄" || cell == "█" ? '#' : '.';
    }
    rows.insert(rows.end(), {top, bottom});
  }
  return rows;
}

std::vector<std::string> modules_of(std::string_view text, char dark, char light) {
  const std::unique_ptr<QRcode, decltype(&QRcode_free)> code(
      QRcode_encodeData(static_cast<int>(text.size()), as_view(text).data(), 0, QR_ECLEVEL_L), QRcode_free);
  const auto width = static_cast<std::size_t>(code->width);
  std::vector<std::string> rows(width + 9, std::string(width + 8, light));
  for (std::size_t at = 0; at < width * width; ++at) {
    if ((code->data[at] & 1U) != 0) rows[4 + at / width][4 + at % width] = dark;
  }
  return rows;
}

TEST(QrText, SetsBothColoursOnEveryLineAndDrawsEveryModule) {
  const std::string drawing = test::must(qr_text("http://192.0.2.1:8080/a/"));
  EXPECT_EQ(pixels_of(drawing), modules_of("http://192.0.2.1:8080/a/", '#', '.'));
  std::istringstream lines(drawing);
  for (std::string line; std::getline(lines, line);)
    EXPECT_THAT(line,
                testing::AllOf(testing::StartsWith("\x1b[38;5;16;48;5;231m"), testing::EndsWith("\x1b[0m")));
}

TEST(QrText, WithoutColoursDrawsTheLightModules) {
  const std::string drawing = test::must(qr_text("spate", QrColours::kNone));
  EXPECT_EQ(pixels_of(drawing), modules_of("spate", '.', '#'));
  EXPECT_EQ(drawing.find('\x1b'), std::string::npos);
}

TEST(QrText, RefusesOnlyWhatDoesNotFit) {
  EXPECT_TRUE(qr_text(std::string(2953, 'x')));
  EXPECT_EQ(test::error_of(qr_text(std::string(2954, 'x'))).message,
            "a QR code holds 1 to 2953 bytes, and this has 2954");
}

}  // namespace
}  // namespace spate::app::browser
