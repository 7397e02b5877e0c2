// Writes the daemon's totals in Prometheus's text format.
#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <string>

#include "app/daemon/model/status.hpp"

namespace spate::app {

/// What serving the page has cost so far.
struct Scrapes {
  void add(std::size_t page_size, std::chrono::microseconds latency);

  std::uint64_t count = 0;
  std::uint64_t bytes = 0;
  std::chrono::microseconds total_latency{};
  std::deque<std::chrono::microseconds> recent_latencies;
};

[[nodiscard]] std::string metrics_page(const Totals& totals, const Scrapes& scrapes);

}  // namespace spate::app
