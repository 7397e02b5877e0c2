// A folder that lasts as long as a test, and plain ways to fill it and read it back.
#pragma once

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <string_view>
#include <system_error>

#include "storage/base/bytes.hpp"

namespace spate::test {

/// Made under $TMPDIR, and removed with all that it holds.
class TempFolder {
 public:
  TempFolder() {
    std::random_device random;
    const std::filesystem::path parent = std::filesystem::canonical(std::filesystem::temp_directory_path());
    do {
      path_ = parent / ("spate-test-" + std::to_string(100'000 + random() % 900'000));
    } while (!std::filesystem::create_directory(path_));
    std::filesystem::permissions(path_, std::filesystem::perms::owner_all);
  }
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path operator/(const std::filesystem::path& inside) const {
    return path_ / inside;
  }

 private:
  std::filesystem::path path_;
};

/// Makes the folders above the file too. Like read_file, it throws if it fails.
inline void write_file(const std::filesystem::path& path, ByteView content) {
  std::filesystem::create_directories(path.parent_path());
  std::ofstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  file << as_text(content);
  file.close();
}

inline void write_file(const std::filesystem::path& path, std::string_view content) {
  write_file(path, as_view(content));
}

[[nodiscard]] inline Bytes read_file(const std::filesystem::path& path) {
  Bytes content(std::filesystem::file_size(path));
  std::ifstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  file.read(reinterpret_cast<char*>(content.data()), std::ssize(content));
  return content;
}

/// Inverts one byte of a file in place.
inline void flip_byte(const std::filesystem::path& path, std::streamoff offset) {
  std::fstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary | std::ios::in | std::ios::out);
  const auto byte = static_cast<char>(~file.seekg(offset).get());
  file.seekp(offset).put(byte);
  file.close();
}

}  // namespace spate::test
