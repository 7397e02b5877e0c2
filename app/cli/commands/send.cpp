#include <fmt/core.h>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/foreground.hpp"
#include "app/cli/output/json_lines.hpp"

namespace spate::app::cli {
namespace {

/// Serves a private share under a short code, until the one receiver is done or the code ends.
class CodeServer {
 public:
  CodeServer(const SendCommand& command, Reporter& reporter)
      : command_(&command), reporter_(&reporter), foreground_(reporter) {}

  Result<> run() {
    reporter_->put_link_first();
    const Result<Engine*> engine =
        foreground_.start_engine(command_->share.engine, std::bind_front(&CodeServer::on_event, this));
    if (!engine) return fail(engine.error());
    engine_ = *engine;
    ShareRequest request = command_->share.request;
    request.is_private = true;
    const TransferId share = engine_->share(std::move(request));
    engine_->watch_deliveries(share);
    foreground_.watch([this, share] { return engine_->status(share); });
    Result<> outcome = foreground_.run();
    if (!was_interrupted(outcome)) return outcome;
    return fail("stopped before the receiver had finished; the code no longer works",
                Error::Kind::kCancelled);
  }

 private:
  void on_event(TransferId /*transfer*/, const Event& event) {
    if (foreground_.is_finishing()) return;
    reporter_->warn_of(event);
    if (const auto* const failed = std::get_if<event::Failed>(&event))
      foreground_.finish(fail(failed->error));
    if (const auto* const code = std::get_if<event::Code>(&event)) on_code(*code);
    if (const auto* const link = std::get_if<event::Link>(&event); link != nullptr && !has_code_) {
      has_code_ = true;
      if (const Result<TransferId> offered = engine_->offer_code(link->link); !offered)
        foreground_.finish(fail(offered.error()));
    }
    if (const auto* const delivered = std::get_if<event::Delivered>(&event)) {
      reporter_->delivered(*delivered);
      foreground_.finish({});
    }
  }

  void on_code(const event::Code& code) {
    if (code.state == net::CodeState::kWaiting) {
      if (const Result<> output = reporter_->print_code(code); !output) return foreground_.finish(output);
      reporter_->remark("On the other computer, run: spate get " + code.code);
      return reporter_->remark("The code serves one receiver, who has ten minutes to use it.");
    }
    if (reporter_->json()) reporter_->console().print_unless_busy(json_line(code));
    switch (code.state) {
      case net::CodeState::kUsed:
        return reporter_->remark("A receiver has used the code.");
      case net::CodeState::kWrongTry:
        return reporter_->warn(
            fmt::format("somebody tried a wrong code; {} more will end it", code.tries_left));
      case net::CodeState::kTooManyTries:
        return foreground_.finish(
            fail("three wrong tries have ended the code, and nothing was sent; run the command again for a "
                 "new one"));
      default:
        return foreground_.finish(
            fail("nobody used the code in ten minutes; run the command again for a new one"));
    }
  }

  const SendCommand* command_;
  Reporter* reporter_;
  Foreground foreground_;
  Engine* engine_ = nullptr;  // Owned by foreground_.
  bool has_code_ = false;
};

}  // namespace

Result<> run(const SendCommand& command, Reporter& reporter) { return CodeServer(command, reporter).run(); }

}  // namespace spate::app::cli
