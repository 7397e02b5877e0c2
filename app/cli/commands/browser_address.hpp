// Shows the user an address for a phone: as text, and as a QR code.
#pragma once

#include "app/cli/output/reporter.hpp"

namespace spate::app::cli {

/// Draws on standard error, so that standard output still holds only the link.
void show_qr_code(std::string_view text, Reporter& reporter);

/// The QR code is drawn if `wants_qr`, or if standard error is a terminal.
void show_browser_address(const event::Browsers& browsers, bool wants_qr, Reporter& reporter);

}  // namespace spate::app::cli
