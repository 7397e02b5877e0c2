#include "app/cli/output/progress_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "app/text/units.hpp"

namespace spate::app::cli {
namespace {

constexpr std::size_t kMostPeerRows = 8;

bool is_serving(const Progress& progress) { return progress.status.phase == TransferStatus::Phase::kSeeding; }

bool has_bar(const Progress& progress) {
  using Phase = TransferStatus::Phase;
  const Phase phase = progress.status.phase;
  return progress.status.size > 0 &&
         (phase == Phase::kHashing || phase == Phase::kChecking || phase == Phase::kFetching);
}

std::string_view activity_of(const TransferStatus& status) {
  using Phase = TransferStatus::Phase;
  switch (status.phase) {
    case Phase::kHashing:
      return "Hashing ";
    case Phase::kLocating:
      return "Looking for the share";
    case Phase::kChecking:
      return "Checking ";
    case Phase::kFetching:
      return "Fetching ";
    case Phase::kFinishing:
      return "Finishing ";
    case Phase::kSeeding:
      return "Serving ";
    case Phase::kBroadcasting:
      return "Broadcasting ";
    case Phase::kFailed:
      break;
  }
  return "Stopping ";
}

/// A peer keeps its colour as long as it keeps its place in the swarm's list.
Style colour_of_peer(std::size_t index) {
  constexpr std::array kColours{Style::kCyan,  Style::kMagenta, Style::kYellow,
                                Style::kGreen, Style::kBlue,    Style::kRed};
  return kColours[index % kColours.size()];
}

std::uint64_t symbols_from_all(const net::SwarmStatus& swarm) {
  std::uint64_t total = 0;
  for (const net::PeerStatus& peer : swarm.peers) total += peer.symbols_received;
  return total;
}

double part_of(std::uint64_t symbols, std::uint64_t total) {
  return total == 0 ? 0 : static_cast<double>(symbols) / static_cast<double>(total);
}

struct Figure {
  std::string text;
  int importance = 0;
};

/// Joins as many of the figures as fit in `columns`, keeping their order. The figures must be ASCII.
std::string fitting_figures(std::vector<Figure> figures, std::size_t columns, std::string_view separator) {
  while (true) {
    std::string text;
    for (const Figure& figure : figures) text.append(text.empty() ? "" : separator).append(figure.text);
    if (text.size() <= columns || figures.size() <= 1) return text;
    figures.erase(std::ranges::min_element(figures, {}, &Figure::importance));
  }
}

std::vector<Figure> transfer_figures(const Progress& progress) {
  const TransferStatus& status = progress.status;
  if (status.phase == TransferStatus::Phase::kBroadcasting) {
    const std::uint64_t sent = status.swarm.symbols_sent * kSymbolSize;
    return {{format_rate(progress.upload_rate()), 3},
            {format_size(sent) + " sent", 1},
            {fmt::format("{:.2f} copies", part_of(sent, status.size)), 2}};
  }
  std::vector<Figure> figures;
  if (is_serving(progress)) {
    figures.push_back({count_of(progress.connected_peers(), "peer"), 3});
    if (progress.connected_peers() > 0) figures.push_back({format_rate(progress.upload_rate()), 2});
    figures.push_back({format_size(status.swarm.symbols_sent * kSymbolSize) + " sent", 1});
    // The number of copies is shown only if it is fractional or below one, which takes a mirror or a copy of
    // only some files.
    if (const double copies = status.swarm.copies.value_or(1); copies != std::floor(copies) || copies < 1) {
      figures.push_back({fmt::format("{:.2f} copies in reach", copies), 4});
    }
    return figures;
  }
  if (has_bar(progress)) {
    // Rounded down, so that 100% means complete.
    figures.push_back({fmt::format("{}%", static_cast<int>(100 * progress.fraction())), 4});
    figures.push_back({fmt::format("{} of {}", format_size(status.done), format_size(status.size)), 1});
    if (!progress.stalled()) figures.push_back({format_rate(progress.rate), 2});
  }
  if (progress.stalled()) {
    figures.push_back(
        {"stalled for " + format_duration(std::chrono::floor<std::chrono::seconds>(progress.idle)), 3});
  } else if (progress.time_left && has_bar(progress)) {
    figures.push_back(
        {format_duration(std::chrono::ceil<std::chrono::seconds>(*progress.time_left)) + " left", 3});
  }
  return figures;
}

StyledLine bar_line(const Progress& progress, const Screen& screen) {
  // The bar's width depends only on the screen, so that it stays the same while the figures change.
  constexpr std::size_t kRoomForFigures = 58;
  const std::size_t cells =
      std::clamp<std::size_t>(screen.columns - std::min(screen.columns, kRoomForFigures), screen.columns / 4,
                              std::max<std::size_t>(60, screen.columns / 4));
  StyledLine line;
  std::size_t filled = 0;
  const auto fill_to = [&](double fraction, std::string_view cell, Style style) {
    std::string run;
    for (; static_cast<double>(filled) + 0.5 <= fraction * static_cast<double>(cells); ++filled) run += cell;
    line.add(run, style);
  };

  // The bar starts with the data that no source supplied in this run, followed by each source's portion.
  const std::string_view full = screen.unicode ? "█" : "#";
  const net::SwarmStatus& swarm = progress.status.swarm;
  const bool fetching = progress.status.phase == TransferStatus::Phase::kFetching;
  const std::uint64_t total = fetching ? symbols_from_all(swarm) : 0;
  const double fetched = std::min(progress.fraction(), part_of(total * kSymbolSize, progress.status.size));
  double edge = progress.fraction() - fetched;
  fill_to(edge, full, Style::kPlain);
  for (std::size_t index = 0; index < swarm.peers.size(); ++index) {
    edge += fetched * part_of(swarm.peers[index].symbols_received, total);
    fill_to(edge, full, colour_of_peer(index));
  }
  fill_to(1, screen.unicode ? "░" : ".", Style::kDim);

  line.add(" ");
  return line.add(fitting_figures(transfer_figures(progress),
                                  screen.columns - std::min(screen.columns, cells + 1), "  "));
}

std::vector<Figure> peer_figures(const net::PeerStatus& peer, bool serving, std::uint64_t total) {
  std::vector<Figure> figures;
  figures.push_back({serving ? fmt::format("{:>8} sent", format_size(peer.symbols_sent * kSymbolSize))
                             : fmt::format("{:3.0f}%", 100 * part_of(peer.symbols_received, total)),
                     4});
  figures.push_back(
      {fmt::format("{:>10}", peer.connected ? format_rate(serving ? peer.up : peer.down) : "gone"), 3});
  if (!peer.connected) return figures;
  figures.push_back({fmt::format("{:4.0f} ms", 1e3 * net::to_seconds(peer.round_trip)), 1});
  if (!serving) figures.push_back({fmt::format("{:2.0f}% loss", 100 * peer.loss), 2});
  return figures;
}

/// Returns the indexes, in the swarm's list, of the `most` peers that have transferred the most, in ascending
/// sequence.
std::vector<std::size_t> busiest_peers(const net::SwarmStatus& swarm, std::vector<std::size_t> places,
                                       bool serving, std::size_t most) {
  std::ranges::stable_sort(places, std::greater(), [&](std::size_t place) {
    return serving ? swarm.peers[place].symbols_sent : swarm.peers[place].symbols_received;
  });
  places.resize(std::min(places.size(), most));
  std::ranges::sort(places);
  return places;
}

template <typename Predicate>
std::vector<std::size_t> peers_where(const net::SwarmStatus& swarm, Predicate wanted) {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < swarm.peers.size(); ++place) {
    if (wanted(swarm.peers[place])) places.push_back(place);
  }
  return places;
}

/// The label names any carrier other than UDP, because that may explain why a peer is slow.
std::string label_of(const net::PeerStatus& peer) {
  if (peer.carrier == net::Carrier::kUdp) return peer.label();
  return fmt::format("{} ({})", peer.label(), app::name_of(peer.carrier));
}

std::size_t address_columns(const net::SwarmStatus& swarm, const std::vector<std::size_t>& places) {
  std::size_t columns = 0;
  for (const std::size_t place : places) {
    columns = std::max(columns, label_of(swarm.peers[place]).size());
  }
  return columns;
}

void add_peer_rows(std::vector<StyledLine>& lines, const Progress& progress, const Screen& screen) {
  const net::SwarmStatus& swarm = progress.status.swarm;
  const bool serving = is_serving(progress);
  const std::vector<std::size_t> all = peers_where(swarm, [&](const net::PeerStatus& peer) {
    return peer.connected || (!serving && peer.symbols_received > 0);
  });
  const std::size_t room = screen.rows - std::min(screen.rows, lines.size() + 1);
  const std::vector<std::size_t> shown = busiest_peers(swarm, all, serving, std::min(room, kMostPeerRows));
  const std::size_t width = address_columns(swarm, shown);
  const std::uint64_t total = symbols_from_all(swarm);
  for (const std::size_t place : shown) {
    const net::PeerStatus& peer = swarm.peers[place];
    StyledLine& line = lines.emplace_back();
    line.add(screen.unicode ? "  ■ " : "  # ", colour_of_peer(place));
    line.add(fmt::format("{:{}}  ", label_of(peer), width));
    const std::size_t left = screen.columns - std::min(screen.columns, line.columns());
    line.add(fitting_figures(peer_figures(peer, serving, total), left, "  "),
             peer.connected ? Style::kPlain : Style::kDim);
  }
  if (shown.size() < all.size()) {
    lines.emplace_back().add(fmt::format("    and {} more", all.size() - shown.size()), Style::kDim);
  }
}

}  // namespace

std::vector<StyledLine> progress_display(const Progress& progress, const Screen& screen) {
  std::vector<StyledLine> lines(1);
  lines[0].add(activity_of(progress.status)).add(progress.status.name, Style::kBold);
  if (has_bar(progress)) {
    lines.push_back(bar_line(progress, screen));
  } else if (const std::string figures = fitting_figures(transfer_figures(progress), screen.columns, ", ");
             !figures.empty()) {
    lines.emplace_back().add(figures);
  }
  if (progress.status.phase == TransferStatus::Phase::kFetching || is_serving(progress)) {
    add_peer_rows(lines, progress, screen);
  }
  return lines;
}

std::string progress_line(const Progress& progress) {
  std::vector<Figure> figures = transfer_figures(progress);
  if (progress.status.phase == TransferStatus::Phase::kFetching) {
    figures.push_back({count_of(progress.connected_peers(), "peer")});
  }
  return fmt::format("{}{}{}{}", activity_of(progress.status), progress.status.name,
                     figures.empty() ? "" : ": ", fitting_figures(figures, SIZE_MAX, ", "));
}

std::string download_summary(const event::Complete& complete) {
  const net::Duration time = std::max<net::Duration>(complete.time, std::chrono::milliseconds(1));
  const auto fetched = static_cast<double>(std::min(complete.size, complete.symbols_needed * kSymbolSize));
  const auto rate = net::Bandwidth::from_bytes_per_second(fetched / net::to_seconds(time));
  if (complete.reused > 0 && fetched > 0) {
    return fmt::format("{} in {}, of which {} reused and {} fetched", format_size(complete.size),
                       format_duration(time), format_size(complete.reused),
                       format_size(complete.size - complete.reused));
  }
  if (fetched == 0) return format_size(complete.size) + ", with nothing to fetch";
  return fmt::format("{} in {}, at {}", format_size(complete.size), format_duration(time), format_rate(rate));
}

std::vector<std::string> source_summary(const net::SwarmStatus& swarm) {
  const std::vector<std::size_t> all =
      peers_where(swarm, [](const net::PeerStatus& peer) { return peer.symbols_received > 0; });
  const std::vector<std::size_t> shown = busiest_peers(swarm, all, false, kMostPeerRows);
  const std::size_t width = address_columns(swarm, shown);
  const std::uint64_t total = symbols_from_all(swarm);
  std::vector<std::string> lines;
  for (const std::size_t place : shown) {
    const net::PeerStatus& peer = swarm.peers[place];
    lines.push_back(fmt::format("  {:{}}  {:3.0f}%  {}", label_of(peer), width,
                                100 * part_of(peer.symbols_received, total),
                                count_of(peer.symbols_received, "symbol")));
  }
  if (shown.size() < all.size()) lines.push_back(fmt::format("  and {} more", all.size() - shown.size()));
  return lines;
}

}  // namespace spate::app::cli
