// The patterns that choose entries of a share, by the rules that Selection::of() describes.
#pragma once

#include <bitset>
#include <string>
#include <string_view>
#include <vector>

#include "storage/manifest/manifest.hpp"

namespace spate::storage {

/// Matches a path one name at a time, so that a folder's state serves all that is inside it.
class Glob {
 public:
  /// A glob with more names than this matches nothing.
  static constexpr std::size_t kMaxSteps = 255;
  /// Bit i is set if the names so far can have used up exactly i steps.
  using State = std::bitset<kMaxSteps + 1>;

  /// With `composes`, `text` is in Unicode normal form C, and each name is put in that form before it is
  /// matched.
  Glob(std::string_view text, const Entry& root, bool composes);

  [[nodiscard]] const State& at_root() const { return start_; }
  [[nodiscard]] bool accepts(const State& state) const { return state.any() && state[steps_.size()]; }
  [[nodiscard]] State after(const State& state, std::string_view name) const;

 private:
  [[nodiscard]] std::string spelling_of(std::string_view name) const;
  [[nodiscard]] State past_double_stars(State state) const;

  bool composes_;
  std::vector<std::string> steps_;
  State start_;
};

}  // namespace spate::storage
