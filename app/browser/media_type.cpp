#include "app/browser/media_type.hpp"

#include <array>
#include <string>

namespace spate::app::browser {
namespace {

struct KnownExtension {
  std::string_view extension;
  MediaType type;
};

constexpr auto kKnownExtensions = std::to_array<KnownExtension>({
    {"mp4", {MediaType::Kind::kVideo, "video/mp4"}},
    {"m4v", {MediaType::Kind::kVideo, "video/mp4"}},
    {"mov", {MediaType::Kind::kVideo, "video/quicktime"}},
    {"webm", {MediaType::Kind::kVideo, "video/webm"}},
    {"mkv", {MediaType::Kind::kVideo, "video/x-matroska"}},
    {"ogv", {MediaType::Kind::kVideo, "video/ogg"}},
    {"mp3", {MediaType::Kind::kAudio, "audio/mpeg"}},
    {"m4a", {MediaType::Kind::kAudio, "audio/mp4"}},
    {"m4b", {MediaType::Kind::kAudio, "audio/mp4"}},
    {"aac", {MediaType::Kind::kAudio, "audio/aac"}},
    {"flac", {MediaType::Kind::kAudio, "audio/flac"}},
    {"ogg", {MediaType::Kind::kAudio, "audio/ogg"}},
    {"oga", {MediaType::Kind::kAudio, "audio/ogg"}},
    {"opus", {MediaType::Kind::kAudio, "audio/ogg"}},
    {"wav", {MediaType::Kind::kAudio, "audio/wav"}},
    {"jpg", {MediaType::Kind::kImage, "image/jpeg"}},
    {"jpeg", {MediaType::Kind::kImage, "image/jpeg"}},
    {"png", {MediaType::Kind::kImage, "image/png"}},
    {"gif", {MediaType::Kind::kImage, "image/gif"}},
    {"webp", {MediaType::Kind::kImage, "image/webp"}},
    {"avif", {MediaType::Kind::kImage, "image/avif"}},
    {"bmp", {MediaType::Kind::kImage, "image/bmp"}},
    {"txt", {MediaType::Kind::kText, "text/plain; charset=utf-8"}},
    {"md", {MediaType::Kind::kText, "text/plain; charset=utf-8"}},
    {"log", {MediaType::Kind::kText, "text/plain; charset=utf-8"}},
    {"srt", {MediaType::Kind::kText, "text/plain; charset=utf-8"}},
    // A phone chooses the app that opens a download by its type.
    {"pdf", {MediaType::Kind::kDownload, "application/pdf"}},
    {"zip", {MediaType::Kind::kDownload, "application/zip"}},
    {"epub", {MediaType::Kind::kDownload, "application/epub+zip"}},
    {"heic", {MediaType::Kind::kDownload, "image/heic"}},
    {"apk", {MediaType::Kind::kDownload, "application/vnd.android.package-archive"}},
});

}  // namespace

MediaType media_type_of(std::string_view file_name) {
  const std::size_t dot = file_name.rfind('.');
  if (dot == std::string_view::npos) return {};
  std::string extension(file_name.substr(dot + 1));
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  for (const KnownExtension& known : kKnownExtensions) {
    if (known.extension == extension) return known.type;
  }
  return {};
}

}  // namespace spate::app::browser
