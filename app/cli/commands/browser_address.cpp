#include "app/cli/commands/browser_address.hpp"

#include "app/browser/qr_text.hpp"
#include "app/cli/output/json_lines.hpp"

namespace spate::app::cli {

void show_qr_code(std::string_view text, Reporter& reporter) {
  Console& console = reporter.console();
  const Result<std::string> code = browser::qr_text(
      text, console.screen() ? browser::QrColours::kBlackOnWhite : browser::QrColours::kNone);
  code ? console.show(*code) : reporter.warn(code.error().message);
}

void show_browser_address(const event::Browsers& browsers, bool wants_qr, Reporter& reporter) {
  if (reporter.json()) reporter.console().print_unless_busy(json_line(browsers));
  reporter.remark("In a browser on this network: " + browsers.url);
  reporter.remark("That way is not encrypted: others on the network can read what is fetched.");
  if (wants_qr || (!reporter.json() && reporter.console().screen())) show_qr_code(browsers.url, reporter);
}

}  // namespace spate::app::cli
