#include "app/daemon/runtime/metrics_page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace spate::app {
namespace {

std::string metric_heading(const char* name, const char* type, const char* help) {
  return fmt::format("# HELP {0} {2}\n# TYPE {0} {1}\n", name, type, help);
}

std::string plain_metric(const char* name, const char* type, const char* help, std::uint64_t value) {
  return metric_heading(name, type, help) + fmt::format("{} {}\n", name, value);
}

std::string latency_summary(const Scrapes& scrapes) {
  constexpr const char* kName = "exposer_request_latencies";
  std::string text =
      metric_heading(kName, "summary", "Latencies of serving scrape requests, in microseconds");
  text += fmt::format("{0}_count {1}\n{0}_sum {2}\n", kName, scrapes.count, scrapes.total_latency.count());
  std::vector sorted(scrapes.recent_latencies.begin(), scrapes.recent_latencies.end());
  std::ranges::sort(sorted);
  for (const unsigned percent : {50U, 90U, 99U}) {
    const std::string value =
        sorted.empty() ? "NaN" : std::to_string(sorted[sorted.size() * percent / 100].count());
    text += fmt::format("{}{{quantile=\"{}\"}} {}\n", kName, percent / 100.0, value);
  }
  return text;
}

std::string shares_by_state(const Totals& totals) {
  std::string text = metric_heading("spate_shares", "gauge", "Shares, by state.");
  for (int index = 0; index <= static_cast<int>(ShareState::kError); ++index) {
    const auto state = static_cast<ShareState>(index);
    const auto found = totals.shares.find(state);
    text += fmt::format("spate_shares{{state=\"{}\"}} {}\n", name_of(state),
                        found == totals.shares.end() ? 0 : found->second);
  }
  return text;
}

}  // namespace

void Scrapes::add(std::size_t page_size, std::chrono::microseconds latency) {
  constexpr std::size_t kMostRecent = 100;
  ++count;
  bytes += page_size;
  total_latency += latency;
  recent_latencies.push_back(latency);
  if (recent_latencies.size() > kMostRecent) recent_latencies.pop_front();
}

std::string metrics_page(const Totals& totals, const Scrapes& scrapes) {
  return plain_metric("exposer_transferred_bytes_total", "counter", "Transferred bytes to metrics services",
                      scrapes.bytes) +
         plain_metric("exposer_scrapes_total", "counter", "Number of times metrics were scraped",
                      scrapes.count) +
         latency_summary(scrapes) + shares_by_state(totals) +
         plain_metric("spate_peers", "gauge", "Connected peers, counted once for each share.", totals.peers) +
         plain_metric("spate_missing_bytes", "gauge", "What running downloads still lack.", totals.missing) +
         plain_metric("spate_received_bytes_total", "counter", "Bytes of symbols received.",
                      totals.received) +
         plain_metric("spate_sent_bytes_total", "counter", "Bytes of symbols sent.", totals.sent) +
         plain_metric("spate_downloads_completed_total", "counter", "Downloads that became whole.",
                      totals.completed) +
         plain_metric("spate_bans_total", "counter", "Peers banned for a wrong symbol.", totals.bans);
}

}  // namespace spate::app
