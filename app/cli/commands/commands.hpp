// The commands. Each runs to completion on the calling thread, and returns its error for the caller to
// report.
#pragma once

#include "app/cli/arguments/command.hpp"
#include "app/cli/output/reporter.hpp"

namespace spate::app::cli {

[[nodiscard]] Result<> run(const ShareCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const PublishCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const SendCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const BroadcastCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const GetCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const MirrorCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const ListCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const VerifyCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const CleanCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const DemoCommand& command, Reporter& reporter);
[[nodiscard]] Result<> run(const DoctorCommand& command, Reporter& reporter);

[[nodiscard]] inline Result<> run(const TextCommand& command, Reporter& reporter) {
  reporter.console().print(command.text);
  return reporter.console().output_status();
}

}  // namespace spate::app::cli
