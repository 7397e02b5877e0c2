// The shares that one server offers, each under a random token.
#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "app/browser/content.hpp"

namespace spate::app::browser {

/// Thread-safe.
class ShareTable {
 public:
  /// Returns its token: 26 letters and digits, or 130 random bits. If `token` is given, that is used.
  [[nodiscard]] std::string add(std::shared_ptr<Content> content, std::string token = {});
  void remove(std::string_view token);
  [[nodiscard]] std::shared_ptr<Content> find(std::string_view token) const;
  void close_all();

 private:
  mutable std::mutex mutex_;
  /// By the token's hash, so that the time a look-up takes says nothing about any token.
  std::map<Digest, std::shared_ptr<Content>> shares_;
};

}  // namespace spate::app::browser
