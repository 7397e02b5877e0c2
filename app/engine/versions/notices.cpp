#include "app/engine/versions/notices.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

/// Such as `a, b and c`. It is empty if nothing was kept for that reason.
std::string name_kept(std::span<const KeptFile> kept, KeptFile::Reason reason) {
  constexpr std::size_t kMostNamed = 20;
  std::vector<std::string> names;
  for (const KeptFile& file : kept) {
    if (file.reason == reason) names.push_back(printable(file.path.lexically_normal().string()));
  }
  if (const std::size_t count = names.size(); count > kMostNamed + 1) {
    names.resize(kMostNamed);
    names.push_back(fmt::format("{} others", count - kMostNamed));
  }
  std::string text;
  for (std::size_t place = 0; place < names.size(); ++place)
    text += (place == 0 ? "" : place + 1 == names.size() ? " and " : ", ") + names[place];
  return text;
}

}  // namespace

std::vector<std::string> describe_kept(std::span<const KeptFile> kept) {
  std::vector<std::string> notices;
  if (const std::string names = name_kept(kept, KeptFile::Reason::kEdited); !names.empty())
    notices.push_back(fmt::format("kept your edits to {}; move a file away to get the publisher's", names));
  if (const std::string names = name_kept(kept, KeptFile::Reason::kAdded); !names.empty())
    notices.push_back("kept what you added: " + names);
  return notices;
}

std::string describe_unconfirmed(const Version& version) {
  if (version.number == 0)
    return "nobody has been reached who knows this link's versions, so this is its first, and may be out of "
           "date";
  return fmt::format("nobody has been reached who knows whether version {} is still the newest",
                     version.number);
}

}  // namespace spate::app
