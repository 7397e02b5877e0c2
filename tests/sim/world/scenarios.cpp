#include "tests/sim/world/scenarios.hpp"

#include <malloc.h>

#include <cstdio>
#include <stdexcept>

#include "net/protocol/api/served_block.hpp"
#include "tests/sim/world/random_path.hpp"
#include "tests/sim/world/tcp_flow.hpp"

namespace spate::sim {
namespace {

/// Only the GNU C library says.
std::size_t heap_in_use() {
#ifdef __GLIBC__
  return mallinfo2().uordblks;
#else
  return 0;
#endif
}

using net::to_seconds;

Content hollow(std::size_t mebibytes) {
  return Content(mebibytes * kMiB, kMiB / 4, Content::Payload::kHollow);
}

double megabits(std::size_t bytes) { return static_cast<double>(bytes) * 8 / 1e6; }

/// The races of tests/bench/lab/race.py, with the same figures.
Figures race(std::uint64_t seed, std::size_t mebibytes, const std::vector<PathSpec>& seeds,
             const std::vector<PathSpec>& receivers) {
  const Content content = hollow(mebibytes);
  Stage stage(seed, content);
  double origin = 0;
  for (const PathSpec& path : seeds) {
    stage.add_seed({path});
    origin += path.up_mbit * path.usable_fraction();
  }
  double everybody = origin;
  double slowest = origin;
  std::vector<Host*> known = stage.seeds;
  for (const PathSpec& path : receivers) {
    known.push_back(&stage.add_receiver({path}, known));
    everybody += path.up_mbit;
    slowest = std::min(slowest, path.down_mbit);
  }
  const auto count = static_cast<double>(receivers.size());
  const double bound = megabits(content.size()) / std::min(slowest, everybody / count);

  Figures figures{{"finished", stage.finish()}};
  figures["seconds"] = stage.world.seconds();
  figures["over_bound"] = stage.world.seconds() / bound;
  for (const Host* host : stage.receivers) {
    figures["wire_ratio"] += stage.copies(host->path().down.counters.bytes) / count;
  }
  for (const Host* host : stage.seeds) {
    const Pipe::Counters& up = host->path().up.counters;
    figures["origin_ratio"] += stage.copies(up.bytes);
    figures["origin_drops"] += static_cast<double>(up.overflows);
    figures["origin_queue_ms"] = std::max(figures["origin_queue_ms"], 1e3 * to_seconds(up.mean_queue()));
  }
  return figures;
}

const std::vector<PathSpec> unequal_sources{
    {0.5, 100, 150ms, 0.05}, {1, 100, 20ms, 0},     {2, 100, 120ms, 0.02}, {4, 100, 60ms, 0.01},
    {8, 100, 10ms, 0},       {16, 100, 90ms, 0.03}, {24, 100, 40ms, 0.01}, {32, 100, 130ms, 0.02}};
constexpr PathSpec kHomePath{20, 100, 15ms, 0.005};

/// The receivers' uplinks are slow, so that they are far from done when the seed has sent its 1.35 copies.
Figures dying_seed(std::uint64_t seed) {
  static const Content content(8 * kMiB);
  Stage stage(seed, content);
  Host& origin = stage.add_seed({kHomePath});
  for (int i = 0; i < 5; ++i) stage.add_receiver({{5, 100, 15ms, 0.005}}, {&origin});
  const auto is_spent = [&] { return stage.copies(origin.socket().bytes_sent) >= 1.35; };
  if (!stage.world.run_until(is_spent, 60s)) return {{"finished", 0}};
  origin.kill();
  Figures figures;
  for (const Host* host : stage.receivers)
    figures["had_at_death"] += host->have.size() / (5.0 * content.block_count());
  figures["finished"] = stage.finish(60s) ? 1 : 0;
  figures["seconds"] = stage.world.seconds();
  return figures;
}

/// Adds to `culprits` whoever has a wrong symbol among those of a spoiled block.
void find_culprits(const Content& content, const net::work::Decode& job, std::set<PeerKey>& culprits) {
  const auto truth = content.serve({job.block, true});
  std::array<std::uint8_t, kSymbolSize> scratch{};
  for (const auto& run : job.runs) {
    for (std::size_t i = 0; i < run->esis.size(); ++i) {
      const ByteView right = truth->symbol(run->esis[i], scratch);
      if (!std::ranges::equal(right, run->symbol(i))) culprits.insert(run->sender.key);
    }
  }
}

/// Eight sources of different speeds, of which the seed picks three to lie.
Figures liars(std::uint64_t seed) {
  static const Content content(24 * kMiB);
  Stage stage(seed, content);
  std::mt19937_64& random = stage.world.random();
  const std::uint64_t phase = random() % 1000;
  const std::uint64_t good_start = 500 + random() % 1000;
  const std::vector<std::function<bool(std::uint64_t)>> habits{
      [](std::uint64_t) { return true; }, [=](std::uint64_t n) { return n % 1000 == phase; },
      [=](std::uint64_t n) { return n >= good_start; }};
  for (std::size_t i = 0; i < 8; ++i) {
    const PathSpec path{static_cast<double>(5 + random() % 16), 100,
                        std::chrono::milliseconds(5 + random() % 60),
                        static_cast<double>(random() % 3) / 100};
    stage.add_seed({.path = path, .lies = i < habits.size() ? habits[i] : nullptr});
  }
  Host& receiver = stage.add_receiver({{20, 200, 5ms}}, stage.seeds);
  std::set<PeerKey> culprits;
  receiver.on_decoded = [&](const net::work::Decode& job, const net::DecodeResult& decoded) {
    if (decoded.outcome == net::DecodeResult::Outcome::kSpoiled) find_culprits(content, job, culprits);
  };

  Figures figures{{"finished", stage.finish()}, {"honest_banned", 0}, {"culprits_free", 0}};
  stage.world.run_for(10ms);
  figures["seconds"] = receiver.completed_at;
  figures["extra"] = stage.copies(receiver.status().symbols_received * kSymbolSize) - 1;
  figures["culprits"] = static_cast<double>(culprits.size());
  for (const PeerKey& culprit : culprits) {
    figures["culprits_free"] += receiver.banned.contains(culprit) ? 0 : 1;
  }
  for (std::size_t i = habits.size(); i < stage.seeds.size(); ++i) {
    figures["honest_banned"] += receiver.banned.contains(stage.seeds[i]->key()) ? 1 : 0;
  }
  return figures;
}

enum class Neighbour { kNobody, kTcp, kSpate };

/// A transfer on a 30 Mbit/s path, beside a flow that starts `lead` earlier. The figures are fractions of the
/// path's rate over 30 s, from when both run.
Figures shared_path(std::uint64_t seed, Neighbour neighbour, Duration lead, bool background,
                    const PathSpec& path) {
  constexpr Duration kMeasured = 30s;
  const Content content = hollow(256);
  const Content other_content = hollow(255);
  Stage stage(seed, content);
  NetworkPath& near = stage.world.add_path(path);
  NetworkPath& far = stage.world.add_path({});
  std::optional<TcpFlow> tcp;
  std::deque<Host> pair;

  const auto start_ours = [&] {
    stage.add_receiver({.shared_path = &far, .node = {.limits = {.background = background}}},
                       {&stage.add_seed({.shared_path = &near})});
  };
  stage.world.after(std::max(lead, Duration{}), start_ours);
  stage.world.after(std::max(-lead, Duration{}), [&] {
    if (neighbour == Neighbour::kTcp) tcp.emplace(stage.world, near, far);
    if (neighbour != Neighbour::kSpate) return;
    const Duration clock_error = net::from_seconds(60 * uniform(stage.world.random()));
    const Address source =
        pair.emplace_back(stage.world, other_content,
                          HostSpec{.shared_path = &near, .is_seed = true, .clock_error = clock_error})
            .address();
    pair.emplace_back(stage.world, other_content, HostSpec{.shared_path = &far}).dial(source);
  });
  stage.world.run_for(std::chrono::abs(lead));

  const auto received = [&] {
    const std::uint64_t theirs = tcp            ? tcp->bytes_received()
                                 : pair.empty() ? 0
                                                : pair.back().socket().bytes_received;
    return std::pair(stage.receivers[0]->socket().bytes_received, theirs);
  };
  const auto before = received();
  stage.world.run_for(kMeasured);
  const double capacity = near.spec.up_mbit * to_seconds(kMeasured);
  return {{"our_share", megabits(received().first - before.first) / capacity},
          {"their_share", megabits(received().second - before.second) / capacity},
          {"queue_ms", 1e3 * to_seconds(near.up.counters.mean_queue())}};
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

/// A crowd of this many takes minutes.
constexpr std::size_t kLongRunPeers = 100;

void report_progress(const Stage& stage) {
  std::vector<double> blocks;
  for (const Host* host : stage.receivers) blocks.push_back(host->have.size());
  std::fprintf(stderr, "at %.0f s, the median peer has %.0f blocks\n", stage.world.seconds(), median(blocks));
}

/// Everybody is given only the origin's address. Three in ten vanish without a word, come back, and so on.
Figures crowd(std::uint64_t seed, std::size_t peers, std::size_t mebibytes) {
  constexpr PathSpec kPath{4, 20, 15ms, 0.005};
  const Content content = hollow(mebibytes);
  const Duration bound = net::from_seconds(megabits(content.size()) / (kPath.up_mbit * (1 - kPath.loss)));
  const std::size_t heap_before = heap_in_use();
  Stage stage(seed, content);
  World& world = stage.world;
  world.wake_latency = 4ms;
  Host& origin = stage.add_seed({kPath});
  const auto moment = [&](Duration span) {
    return span * static_cast<int>(1 + world.random()() % 1000) / 1000;
  };
  for (std::size_t i = 0; i < peers; ++i) {
    world.after(moment(1s), [&, is_fickle = i % 10 < 3] {
      Host& host = stage.add_receiver({kPath}, {&origin});
      for (Duration at = moment(bound / 2); is_fickle && at < bound; at += moment(bound / 2)) {
        world.after(at, [&host] { host.kill(); });
        world.after(at += moment(bound / 6), [&host] { host.start(); });
      }
    });
  }

  std::size_t heap = 0;
  for (int sixth = 0; sixth < 7 || (sixth < 18 && !stage.finish({})); ++sixth) {
    world.run_for(bound / 6 + 1ms);
    if (peers >= kLongRunPeers) report_progress(stage);
    heap = std::max(heap, heap_in_use() - std::min(heap_before, heap_in_use()));
  }
  Figures figures{{"finished", stage.finish({})}};
  std::vector<double> control;
  std::vector<double> connections;
  for (const Host* host : stage.receivers) {
    figures["over_bound"] = std::max(figures["over_bound"], host->completed_at / to_seconds(bound));
    control.push_back(stage.copies(host->socket().control_bytes_sent));
    connections.push_back(
        static_cast<double>(std::ranges::count_if(host->status().peers, &net::PeerStatus::connected)));
  }
  figures["control_ratio"] = median(control);
  figures["connections"] = median(connections);
  figures["heap_mib_a_peer"] = static_cast<double>(heap) / static_cast<double>(peers * kMiB);
  figures["origin_ratio"] = stage.copies(origin.path().up.counters.bytes);
  return figures;
}

Scenario one_path(std::string name, std::size_t mebibytes, const PathSpec& path) {
  return {std::move(name), [=](std::uint64_t seed) { return race(seed, mebibytes, {path}, {PathSpec{}}); }};
}

/// Ten downloaders on unequal home connections, most of them on Wi-Fi.
Figures home_crowd(std::uint64_t seed) {
  std::vector<PathSpec> homes;
  for (int copy = 0; copy < 2; ++copy) {
    homes.insert(homes.end(), {{.up_mbit = 2, .down_mbit = 25, .delay = 15ms, .loss = 0.002, .batch = 6ms},
                               {.up_mbit = 5, .down_mbit = 50, .delay = 40ms, .loss = 0.002},
                               {.up_mbit = 10, .down_mbit = 100, .delay = 10ms, .loss = 0.002, .batch = 10ms},
                               {.up_mbit = 40, .down_mbit = 200, .delay = 60ms, .loss = 0.002, .batch = 4ms},
                               {.up_mbit = 60, .down_mbit = 60, .delay = 5ms, .loss = 0.002}});
  }
  return race(seed, 24, {{.up_mbit = 20, .down_mbit = 100, .delay = 10ms, .batch = 6ms}}, homes);
}

constexpr PathSpec kBloatedPath{.up_mbit = 30, .delay = 15ms, .queue = 600ms};
constexpr PathSpec kShallowPath{.up_mbit = 30, .delay = 15ms, .queue = 5ms};
constexpr PathSpec kCodelPath{.up_mbit = 30, .delay = 15ms, .queue = 500ms, .has_codel = true};
constexpr PathSpec kWifiPath{.up_mbit = 30, .delay = 15ms, .batch = 8ms};

Scenario beside(std::string name, Neighbour neighbour, Duration lead, bool background = false,
                const PathSpec& path = {30, 30, 15ms}) {
  return {std::move(name),
          [=](std::uint64_t seed) { return shared_path(seed, neighbour, lead, background, path); }};
}

}  // namespace

const std::vector<Scenario>& scenarios() {
  static const std::vector<Scenario> all{
      one_path("broadband", 128, {100, 100, 15ms}),
      one_path("far-lossy", 128, {100, 100, 100ms, 0.02}),
      one_path("bad-radio", 32, {30, 30, 40ms, 0.2}),
      one_path("small-file", 2, {100, 100, 50ms, 0.01}),
      one_path("wifi", 96, {.up_mbit = 100, .delay = 10ms, .batch = 6ms}),
      one_path("busy-wifi", 48,
               {.up_mbit = 50, .delay = 10ms, .loss = 0.002, .batch = 15ms, .stall = {120ms, 2s}}),
      one_path("low-orbit", 128,
               {.up_mbit = 100,
                .delay = 15ms,
                .loss = 0.005,
                .batch = 4ms,
                .detour = {20ms, 3s},
                .fade = {60ms, 3s}}),
      one_path("geostationary", 64, {50, 50, 300ms, 0.005, 300ms}),
      one_path("fades", 32, {.up_mbit = 30, .delay = 30ms, .fade = {300ms, 2s}}),
      one_path("shallow", 96, {100, 100, 20ms, 0, 2ms}),
      one_path("policer", 24, {.up_mbit = 20, .delay = 20ms, .policer_bytes = 100e3}),
      one_path("codel", 48, {.up_mbit = 50, .delay = 20ms, .queue = 500ms, .has_codel = true}),
      one_path("reorder", 48, {.up_mbit = 50, .delay = 20ms, .scatter = 10ms}),
      one_path("slow", 1, {0.5, 0.5, 100ms, 0.02, 1s}),
      one_path("fast-far", 768, {800, 800, 100ms, 0.02}),
      {"random-path", [](std::uint64_t seed) { return random_path(seed, 64); }},
      {"random-path-long", [](std::uint64_t seed) { return random_path(seed, 1024); }},
      one_path("shallow-buffer", 32, {.up_mbit = 30, .delay = 25ms, .queue = 2ms}),
      one_path("rough", 32,
               {.up_mbit = 30,
                .delay = 20ms,
                .loss = 0.01,
                .jitter = 10ms,
                .burst_loss = 0.001,
                .reordering = 0.02,
                .duplication = 0.01}),
      {"many-sources",
       [](std::uint64_t seed) {
         return race(seed, 96, unequal_sources, {{20, 200, 5ms}});
       }},
      {"flash-crowd",
       [](std::uint64_t seed) { return race(seed, 24, {kHomePath}, std::vector(12, kHomePath)); }},
      {"home-crowd", home_crowd},
      {"dying-seed", dying_seed},
      {"liars", liars},
      beside("tcp-first", Neighbour::kTcp, 5s),
      beside("tcp-together", Neighbour::kTcp, 0s),
      beside("tcp-later", Neighbour::kTcp, -5s),
      beside("tcp-bloated", Neighbour::kTcp, 0s, false, kBloatedPath),
      beside("tcp-shallow", Neighbour::kTcp, 0s, false, kShallowPath),
      beside("tcp-codel", Neighbour::kTcp, 0s, false, kCodelPath),
      beside("tcp-wifi", Neighbour::kTcp, 0s, false, kWifiPath),
      beside("background-tcp-bloated", Neighbour::kTcp, 0s, true, kBloatedPath),
      beside("background-tcp-shallow", Neighbour::kTcp, 0s, true, kShallowPath),
      beside("background-tcp-codel", Neighbour::kTcp, 0s, true, kCodelPath),
      beside("background-tcp-wifi", Neighbour::kTcp, 0s, true, kWifiPath),
      beside("two-spates", Neighbour::kSpate, 3s),
      beside("background-alone", Neighbour::kNobody, 0s, true),
      beside("background-wifi", Neighbour::kNobody, 0s, true, kWifiPath),
      beside("background-lossy", Neighbour::kNobody, 0s, true,
             {.up_mbit = 30, .delay = 15ms, .loss = 0.01, .batch = 4ms}),
      beside("background-tcp-first", Neighbour::kTcp, 5s, true),
      beside("background-tcp-later", Neighbour::kTcp, -5s, true),
      {"crowd-20", [](std::uint64_t seed) { return crowd(seed, 20, 12); }},
      {"crowd-100", [](std::uint64_t seed) { return crowd(seed, 100, 24); }},
      {"crowd-300", [](std::uint64_t seed) { return crowd(seed, 300, 24); }},
      {"crowd-1000", [](std::uint64_t seed) { return crowd(seed, 1000, 24); }},
  };
  return all;
}

Figures run_scenario(const std::string& name, std::uint64_t seed) {
  const auto found = std::ranges::find(scenarios(), name, &Scenario::name);
  if (found == scenarios().end()) throw std::invalid_argument("there is no scenario named " + name);
  return found->run(seed);
}

}  // namespace spate::sim
