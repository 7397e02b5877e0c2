// A headless Chromium with one tab, driven through its DevTools protocol over a pair of sockets.
#pragma once

#include <sys/types.h>

#include <deque>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "storage/os/descriptor.hpp"

namespace spate::test {

/// It resolves no names, so it reaches only 127.0.0.1. A wait that takes two minutes throws.
class Chromium {
 public:
  using Json = nlohmann::json;

  /// The program on $PATH, or an empty path.
  [[nodiscard]] static std::filesystem::path find();

  /// Its profile goes in `folder`, and its downloads in `folder`/downloads.
  explicit Chromium(const std::filesystem::path& folder);
  Chromium(const Chromium&) = delete;
  Chromium& operator=(const Chromium&) = delete;
  ~Chromium();

  /// Returns the command's result, and throws if it fails.
  Json call(const std::string& method, const Json& parameters = Json::object());
  /// Returns the parameters of the oldest such event that has not been taken yet.
  Json await_event(const std::string& method);

  /// Returns once the page has loaded.
  void open(const std::string& url);
  /// The value of a JavaScript expression, or of the promise that it gives.
  Json evaluate(const std::string& expression);
  /// Returns whether the next download was completed.
  [[nodiscard]] bool await_download();

 private:
  Json receive();

  pid_t id_ = -1;
  storage::Descriptor socket_;
  std::string received_;
  std::deque<Json> events_;
  std::string session_;
  int last_call_ = 0;
};

}  // namespace spate::test
