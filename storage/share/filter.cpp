#include "storage/share/filter.hpp"

#include "storage/manifest/normal_form.hpp"

namespace spate::storage {

Filter::Filter(const ShareSource& source, const ShareOptions& options) : is_gathered_(source.is_gathered()) {
  const Entry root{.kind = EntryKind::kFolder, .name = source.name()};
  for (const std::string& text : options.exclude)
    exclusions_.push_back({text, Glob(composed_form(text), root, true)});
  if (options.gitignore) gitignore_.emplace();
}

Filter::States Filter::after(const States& states, std::string_view name) const {
  States next;
  for (std::size_t index = 0; index < states.size(); ++index)
    next.push_back(exclusions_[index].glob.after(states[index], name));
  return next;
}

bool Filter::is_excluded(const States& states) {
  bool is_matched = false;
  for (std::size_t index = 0; index < states.size(); ++index) {
    if (!exclusions_[index].glob.accepts(states[index])) continue;
    exclusions_[index].is_used = true;
    is_matched = true;
  }
  has_left_out_any_ = has_left_out_any_ || is_matched;
  return is_matched;
}

Result<bool> Filter::start(const ShareRoot& part) {
  at_part_.clear();
  for (const Exclusion& exclusion : exclusions_) at_part_.push_back(exclusion.glob.at_root());
  if (is_gathered_) {
    at_part_ = after(at_part_, part.share_name);
    if (is_excluded(at_part_)) return false;
  }
  return (gitignore_ ? gitignore_->start_in(part.folder) : Result<>()).map([] { return true; });
}

bool Filter::leaves_out(const std::string& name, bool is_folder) {
  if (is_excluded(after(open_.back(), name))) return true;
  const bool is_ignored = gitignore_ && gitignore_->ignores(name, is_folder);
  has_left_out_any_ = has_left_out_any_ || is_ignored;
  return is_ignored;
}

Result<> Filter::enter(int folder, const std::filesystem::path& path) {
  open_.push_back(open_.empty() ? at_part_ : after(open_.back(), path.filename().string()));
  return gitignore_ ? gitignore_->enter(folder, path) : Result<>();
}

void Filter::leave() {
  open_.pop_back();
  if (gitignore_) gitignore_->leave();
}

std::vector<std::string> Filter::unused_globs() const {
  std::vector<std::string> unused;
  for (const Exclusion& exclusion : exclusions_) {
    if (!exclusion.is_used) unused.push_back(exclusion.text);
  }
  return unused;
}

}  // namespace spate::storage
