// Shows the events of a share that is being served, with its link first.
#pragma once

#include "app/cli/commands/foreground.hpp"

namespace spate::app::cli {

class ServingView {
 public:
  /// The references must outlive it. `greeting` is said once the link has been printed.
  ServingView(const ShareCommand& command, Foreground& foreground, Reporter& reporter, std::string greeting);

  /// It also finishes the run when a receiver has everything, if that is reported.
  void show(const Event& event);
  /// Whether the link has been printed.
  [[nodiscard]] bool is_serving() const { return is_serving_; }

 private:
  void show_link(const event::Link& link);

  const ShareCommand* command_;
  Foreground* foreground_;
  Reporter* reporter_;
  std::string greeting_;
  bool is_serving_ = false;
  // These wait for the link, which must be the first line.
  std::optional<event::Browsers> browsers_;
  std::optional<event::Version> version_;
};

}  // namespace spate::app::cli
