#include "storage/manifest/glob.hpp"

#include "storage/manifest/normal_form.hpp"
#include "storage/manifest/path_names.hpp"
#include "storage/os/process.hpp"

namespace spate::storage {

Glob::Glob(std::string_view text, const Entry& root, bool composes) : composes_(composes) {
  const std::vector<std::string_view> names = names_in(text);
  const bool anchored = text.substr(0, text.find_last_not_of('/')).find('/') != std::string_view::npos;
  if (!anchored) steps_.emplace_back("**");
  const std::size_t first = steps_.size();
  steps_.insert(steps_.end(), names.begin(), names.end());
  if (steps_.size() > kMaxSteps) return;

  // The shared folder is matched only by its exact name, or `a*` would select everything in a share named
  // `album`.
  start_ = past_double_stars(State(1));
  if (root.kind != EntryKind::kFolder) {
    start_ = after(start_, root.name);
  } else if (!names.empty() && names.front() == spelling_of(root.name)) {
    start_ = past_double_stars(start_.set(first + 1));
  }
}

Glob::State Glob::after(const State& state, std::string_view name) const {
  State next;
  if (state.none()) return next;
  const std::string text = spelling_of(name);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (!state[i]) continue;
    if (steps_[i] == "**") {
      next.set(i);
    } else if (steps_[i] == text || matches_wildcards(steps_[i], text)) {
      next.set(i + 1);
    }
  }
  return past_double_stars(next);
}

std::string Glob::spelling_of(std::string_view name) const {
  return composes_ ? composed_form(name) : std::string(name);
}

Glob::State Glob::past_double_stars(State state) const {
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (state[i] && steps_[i] == "**") state.set(i + 1);
  }
  return state;
}

}  // namespace spate::storage
