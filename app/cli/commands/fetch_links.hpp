// Fetches all of a command's links concurrently, so that one which fails or stalls does not stop the others.
#pragma once

#include <functional>
#include <string>

#include "app/cli/arguments/command.hpp"
#include "app/cli/output/reporter.hpp"
#include "app/engine/api/reports.hpp"

namespace spate::app::cli {

struct CompletedShare {
  std::string id;    ///< In hexadecimal.
  std::string name;  ///< Safe to display.
  event::Complete complete;
  bool is_repeat = false;  ///< A mirror completes the same content again after it has repaired itself.
};

/// The name, and for a published link the version, as in `notes, version 3`.
[[nodiscard]] std::string with_version(const std::string& name, const event::Complete& complete);

enum class AfterFetching { kExit, kServe };

/// Returns when every link is complete or has failed or, with AfterFetching::kServe, on a signal. The error
/// is Error::Kind::kCancelled if a signal came while a link was still being fetched.
[[nodiscard]] Result<> fetch_links(const Fetch& fetch, AfterFetching after, Reporter& reporter,
                                   const std::function<void(const CompletedShare&)>& on_complete);

}  // namespace spate::app::cli
