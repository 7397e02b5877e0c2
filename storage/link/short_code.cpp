#include "storage/link/short_code.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

namespace spate::storage {
namespace {

constexpr std::string_view kCodeWordText =
#include "storage/link/code_words.inc"
    ;

constexpr std::size_t kLongestCodeText = 100;
constexpr std::size_t kMostTyposInWord = 2;

/// The runs of ASCII letters in `text`, in lower case.
std::vector<std::string> runs_of_letters(std::string_view text) {
  std::vector<std::string> runs(1);
  for (const char character : text) {
    const auto lower = static_cast<char>(character | 0x20);
    if (lower >= 'a' && lower <= 'z') {
      runs.back() += lower;
    } else if (!runs.back().empty()) {
      runs.emplace_back();
    }
  }
  if (runs.back().empty()) runs.pop_back();
  return runs;
}

/// The fewest letters to insert, delete, replace or swap with a neighbour, to turn one text into the other.
std::size_t count_typos(std::string_view one, std::string_view other) {
  std::vector<std::size_t> before_last(other.size() + 1);
  std::vector<std::size_t> last(other.size() + 1);
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= one.size(); ++i) {
    std::swap(before_last, last);
    std::swap(last, row);
    row[0] = i;
    for (std::size_t j = 1; j <= other.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
        row[j] = std::min(row[j], before_last[j - 2] + 1);
    }
  }
  return row.back();
}

/// Takes words from the front of `letters` for as long as they fit. No word begins another, so there is no
/// choice.
std::vector<std::string_view> take_words(std::string_view& letters) {
  std::vector<std::string_view> words;
  while (true) {
    const auto after = std::ranges::upper_bound(code_words(), letters);
    if (after == code_words().begin() || !letters.starts_with(after[-1])) return words;
    letters.remove_prefix(words.emplace_back(after[-1]).size());
  }
}

/// The words that `typed` is most likely a misspelling of.
std::vector<std::string_view> nearest_words(std::string_view typed) {
  std::vector<std::string_view> nearest;
  std::size_t fewest = typed.size() > 3 ? kMostTyposInWord : 1;
  for (const std::string_view word : code_words()) {
    const std::size_t typos = count_typos(typed, word);
    if (typos < fewest) nearest.clear();
    if (typos <= fewest) nearest.push_back(word);
    fewest = std::min(fewest, typos);
  }
  return nearest;
}

/// Splits letters that were typed with no gaps, and that hold one misspelt word. Returns nothing if that
/// fails.
std::vector<std::string> split_around_typo(std::string_view letters) {
  constexpr std::size_t kLongestMisspelling = 12;
  std::string_view rest = letters;
  std::vector<std::string_view> before = take_words(rest);
  // The misspelt word may itself begin with a word.
  for (;; before.pop_back()) {
    rest = letters.substr(fmt::to_string(fmt::join(before, "")).size());
    for (std::size_t size = 2; size <= std::min(rest.size(), kLongestMisspelling); ++size) {
      std::string_view tail = rest.substr(size);
      const std::vector<std::string_view> after = take_words(tail);
      if (!tail.empty() || before.size() + 1 + after.size() != ShortCode::kWords) continue;
      if (nearest_words(rest.substr(0, size)).empty()) continue;
      std::vector<std::string> words(before.begin(), before.end());
      words.emplace_back(rest.substr(0, size));
      words.insert(words.end(), after.begin(), after.end());
      return words;
    }
    if (before.empty()) return {};
  }
}

std::string explain_typos(const std::vector<std::string>& typed) {
  std::vector<std::string_view> guess;
  std::string wrong;
  for (const std::string& word : typed) {
    const std::vector<std::string_view> nearest = nearest_words(word);
    if (nearest.empty()) return fmt::format("'{}' is not a word of a code; check it with the sender", word);
    if (nearest.size() > 1) {
      return fmt::format(
          "'{}' is not a word of a code; did you mean {}?", word,
          fmt::join(std::span(nearest).first(std::min<std::size_t>(nearest.size(), 4)), " or "));
    }
    if (wrong.empty() && nearest.front() != word) wrong = word;
    guess.push_back(nearest.front());
  }
  return fmt::format("'{}' is not a word of a code; did you mean {}?", wrong, fmt::join(guess, "-"));
}

std::string joined_letters(const std::vector<std::string>& runs) {
  return fmt::to_string(fmt::join(runs, ""));
}

bool is_code_word(const std::string& word) {
  return std::ranges::binary_search(code_words(), std::string_view(word));
}

}  // namespace

std::span<const std::string_view> code_words() {
  static const std::vector<std::string_view> words = [] {
    std::vector<std::string_view> list;
    for (std::string_view rest = kCodeWordText; !rest.empty(); rest.remove_prefix(list.back().size() + 1))
      list.push_back(rest.substr(0, rest.find(' ')));
    return list;
  }();
  return words;
}

std::string ShortCode::text() const { return fmt::to_string(fmt::join(words, "-")); }

ShareSecret ShortCode::place() const {
  return {sha256(as_view(fmt::format("spate code {}-{}", words[0], words[1])))};
}

ShortCode make_short_code(std::uint64_t random) {
  ShortCode code;
  for (std::string_view& word : code.words) {
    word = code_words()[random % code_words().size()];
    random /= code_words().size();
  }
  return code;
}

Result<ShortCode> parse_short_code(std::string_view text) {
  std::vector<std::string> typed = runs_of_letters(text.substr(0, kLongestCodeText));
  const std::string letters = joined_letters(typed);
  std::string_view rest = letters;
  const std::vector<std::string_view> words = take_words(rest);
  if (rest.empty() && words.size() == ShortCode::kWords && text.size() <= kLongestCodeText)
    return ShortCode{{words[0], words[1], words[2], words[3]}};

  const std::size_t count = rest.empty() ? words.size() : typed.size();
  if (!rest.empty() && typed.size() != ShortCode::kWords) typed = split_around_typo(letters);
  if (!rest.empty() && typed.size() == ShortCode::kWords)
    return fail(explain_typos(typed), Error::Kind::kUsage);
  return fail(fmt::format("a code has four words, and this has {}; check it with the sender", count),
              Error::Kind::kUsage);
}

bool looks_like_short_code(std::string_view text) {
  if (text.size() > kLongestCodeText || text.find_first_of(":/0123456789") != std::string_view::npos)
    return false;
  const std::vector<std::string> typed = runs_of_letters(text);
  const std::string letters = joined_letters(typed);
  std::string_view rest = letters;
  const std::size_t leading = take_words(rest).size();
  const auto known = static_cast<std::size_t>(std::ranges::count_if(typed, is_code_word));
  return (rest.empty() && leading >= 3) || (typed.size() >= 3 && 2 * known >= typed.size()) ||
         !split_around_typo(letters).empty();
}

}  // namespace spate::storage
