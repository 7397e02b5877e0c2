#include "app/cli/arguments/link_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "app/text/link_list.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"
#include "storage/link/pasted.hpp"

namespace spate::app::cli {
namespace {

using Words = std::span<const std::string>;

std::string joined_words(Words words) { return fmt::format("{}", fmt::join(words, " ")); }

bool has_link_scheme(std::string_view text) { return storage::find_link(text, 0).has_scheme; }

/// Whether a word is only punctuation, such as the `>` with which mail programs quote a line. `.` and `/` do
/// not count, because they name folders.
bool is_only_punctuation(const std::string& word) {
  return word.find_first_not_of("<>|\"'()[],;!? \t\r\n") == std::string::npos;
}

/// Returns how many of the leading words make up one link, or zero if the first word is not part of a link.
std::size_t length_of_first_link(Words words) {
  // A later word that has the scheme starts another link.
  const auto next = std::find_if(words.begin() + 1, words.end(), has_link_scheme);
  const auto most = static_cast<std::size_t>(next - words.begin());
  for (std::size_t length = 1; length <= most; ++length) {
    if (!storage::parse_link(joined_words(words.first(length)))) continue;
    // The link parser skips text before a link, so the first word counts only if the link is incomplete
    // without it.
    const bool is_needed = has_link_scheme(words.front() + ":") ||
                           !storage::parse_link(joined_words(words.subspan(1, length - 1)));
    return is_needed ? length : 0;
  }
  return has_link_scheme(words.front()) ? most : 0;
}

/// One quoted argument may hold a whole list of links.
void append_links_in(std::string text, std::vector<std::string>& links) {
  const LinkList list = find_links(text);
  if (list.links.size() + list.problems.size() < 2) return links.push_back(std::move(text));
  links.insert(links.end(), list.links.begin(), list.links.end());
  // Each damaged link is represented by the bare scheme, which fails to parse as the damaged link would.
  links.insert(links.end(), list.problems.size(), std::string(storage::kLinkScheme));
}

template <typename Item>
void append_missing(std::vector<Item>& items, const std::vector<Item>& more) {
  for (const Item& item : more) {
    if (std::ranges::find(items, item) == items.end()) items.push_back(item);
  }
}

std::vector<std::string> merge_links_to_one_share(std::vector<std::string> texts) {
  std::vector<std::string> merged;
  // Two published links may have begun with the same content.
  const auto tag_of_share = [](const storage::Link& link) {
    return (link.versions ? tag_of(*link.versions) : tag_of(link.id)).hex;
  };
  std::map<std::string, std::size_t> positions;
  for (std::string& text : texts) {
    const Result<storage::Link> link = storage::parse_link(text);
    if (!link || positions.emplace(tag_of_share(*link), merged.size()).second) {
      merged.push_back(std::move(text));
      continue;
    }
    std::string& earlier = merged[positions.at(tag_of_share(*link))];
    storage::Link both = *storage::parse_link(earlier);
    append_missing(both.hints, link->hints);
    append_missing(both.relays, link->relays);
    append_missing(both.web_seeds, link->web_seeds);
    if (!both.sharer) both.sharer = link->sharer;
    earlier = storage::format_link(both);
  }
  return merged;
}

/// A long run of letters and digits may be most of a link, which is a secret, so only its start is shown.
std::string quotable_part_of(const std::string& word) {
  constexpr std::size_t kLongestShown = 24;
  const bool may_be_link = word.size() > kLongestShown && std::ranges::all_of(word, [](char letter) {
                             return std::isalnum(static_cast<unsigned char>(letter)) != 0;
                           });
  return may_be_link ? word.substr(0, kLongestShown / 2) + "..." : printable(word);
}

}  // namespace

Result<std::vector<std::string>> split_links(std::span<const std::string> words, std::string_view hint) {
  std::vector<std::string> links;
  const std::string* stray = nullptr;
  for (Words rest = words; !rest.empty();) {
    const bool is_ignored = is_only_punctuation(rest.front());
    const std::size_t length = is_ignored ? 0 : length_of_first_link(rest);
    if (length > 0) append_links_in(joined_words(rest.first(length)), links);
    if (length == 0 && !is_ignored && stray == nullptr) stray = &rest.front();
    rest = rest.subspan(std::max<std::size_t>(length, 1));
  }
  if (links.empty()) return std::vector{joined_words(words)};
  if (stray == nullptr) return merge_links_to_one_share(std::move(links));
  return fail(fmt::format("'{}' is not a link or a part of one; {}", quotable_part_of(*stray), hint),
              Error::Kind::kUsage);
}

}  // namespace spate::app::cli
