#include "app/browser/share_table.hpp"

#include "net/protocol/base/random.hpp"
#include "storage/base/sha256.hpp"

namespace spate::app::browser {

std::string ShareTable::add(std::shared_ptr<Content> content, std::string token) {
  // Somebody may have to type it, so it has no i, l, o or u.
  constexpr std::string_view kAlphabet = "0123456789abcdefghjkmnpqrstvwxyz";
  constexpr std::size_t kTokenSize = 26;
  if (token.empty()) {
    for (const std::uint8_t byte : net::Random::from_system().array<kTokenSize>())
      token += kAlphabet[byte % kAlphabet.size()];
  }
  const std::lock_guard lock(mutex_);
  shares_.emplace(sha256(as_view(token)), std::move(content));
  return token;
}

void ShareTable::remove(std::string_view token) {
  const std::lock_guard lock(mutex_);
  shares_.erase(sha256(as_view(token)));
}

std::shared_ptr<Content> ShareTable::find(std::string_view token) const {
  const Digest hash = sha256(as_view(token));
  const std::lock_guard lock(mutex_);
  const auto found = shares_.find(hash);
  return found == shares_.end() ? nullptr : found->second;
}

void ShareTable::close_all() {
  const std::lock_guard lock(mutex_);
  for (const auto& [hash, content] : shares_) content->close();
}

}  // namespace spate::app::browser
