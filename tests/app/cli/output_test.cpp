#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <set>

#include "app/cli/output/json_lines.hpp"
#include "app/cli/output/progress_view.hpp"
#include "app/cli/output/reporter.hpp"
#include "app/text/units.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::app::cli {
namespace {

using namespace std::chrono_literals;
using Phase = TransferStatus::Phase;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr net::TimePoint kStart{1h};

net::PeerStatus source_at(const std::string& address, std::uint64_t symbols) {
  return {.address = *net::Address::parse(address),
          .connected = true,
          .symbols_received = symbols,
          .repair_symbols_received = symbols / 2,
          .down = net::Bandwidth::from_bytes_per_second(1 << 20),
          .round_trip = 30ms,
          .loss = 0.1};
}

Progress half_fetched() {
  Progress progress{.status = {Phase::kFetching, "photos", 8 << 20, 4 << 20},
                    .rate = net::Bandwidth::from_bytes_per_second(2 << 20),
                    .time_left = 2s};
  progress.status.swarm.peers = {source_at("192.0.2.1:7474", 3072), source_at("[2001:db8::1]:80", 1024)};
  return progress;
}

std::vector<std::string> displayed(const Progress& progress, const Screen& screen) {
  std::vector<std::string> texts;
  for (const StyledLine& line : progress_display(progress, screen))
    texts.push_back(line.render(screen.columns, false));
  return texts;
}

/// Two ends of a pipe, or of a terminal.
struct Channel {
  static Channel pipe() {
    std::array<int, 2> ends{};
    EXPECT_EQ(pipe2(ends.data(), O_NONBLOCK), 0);
    return {storage::Descriptor(ends[0]), storage::Descriptor(ends[1])};
  }

  static Channel terminal() {
    storage::Descriptor master(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK));
    EXPECT_EQ(unlockpt(master.get()), 0);
    storage::Descriptor slave(open(ptsname(master.get()), O_RDWR | O_NOCTTY));
    return {std::move(master), std::move(slave)};
  }

  [[nodiscard]] std::string drain() const {
    std::string text;
    std::array<char, 4096> chunk{};
    for (ssize_t size = 0; (size = read(reader.get(), chunk.data(), chunk.size())) > 0;)
      text.append(chunk.data(), static_cast<std::size_t>(size));
    return text;
  }

  storage::Descriptor reader;
  storage::Descriptor writer;
};

TEST(Units, KeepThreeFigures) {
  EXPECT_THAT((std::array{format_size(0), format_size(999), format_size(1536), format_size(1'048'000),
                          format_size(24'536'679), format_size(UINT64_MAX)}),
              ElementsAre("0 B", "999 B", "1.50 KiB", "1.00 MiB", "23.4 MiB", "16.0 EiB"));
  EXPECT_THAT((std::array{format_duration(43ms), format_duration(3260ms), format_duration(2s),
                          format_duration(59'700ms), format_duration(130min), format_duration(80h)}),
              ElementsAre("0.043 s", "3.3 s", "2 s", "1 min 00 s", "2 h 10 min", "3 days"));
  EXPECT_THAT((std::array{count_of(1, "file"), count_of(1'234'567, "file")}),
              ElementsAre("1 file", "1,234,567 files"));
}

TEST(StyledLine, IsCutByColumnsAndNeverInsideACharacter) {
  const StyledLine line = StyledLine().add("ab").add("日本語です", Style::kBold).add("c");
  EXPECT_EQ(line.columns(), 13);
  EXPECT_EQ(line.render(13, false), "ab日本語ですc");
  EXPECT_EQ(line.render(8, false), "ab日...");
  EXPECT_EQ(line.render(8, true), "ab\x1b[1m日\x1b[0m...");
}

TEST(StyledLine, ShowsControlCharactersAsText) {
  EXPECT_EQ(StyledLine().add("a\x1b[2J\n\xff").render(80, true), R"(a\x1b[2J\x0a\xff)");
}

TEST(ProgressMeter, FollowsTheRecentRateAndForgetsItInANewPhase) {
  ProgressMeter meter;
  Progress progress;
  for (std::uint64_t second = 0; second <= 10; ++second) {
    const std::uint64_t done = second <= 5 ? 1000 * second : 4500 + 100 * second;
    progress = meter.sample(kStart + 1s * second, {Phase::kChecking, "", 6000, done});
  }
  EXPECT_EQ(progress.rate.bytes_per_second(), 100);
  EXPECT_EQ(progress.time_left, 5s);
  EXPECT_EQ(meter.sample(kStart + 11s, {Phase::kFetching, "", 9000, 8000}).time_left, std::nullopt);
}

TEST(ProgressMeter, IsIdleOnlyWhileTheNetworkBringsNothingUseful) {
  const auto idle_after = [](Phase phase, const net::SwarmStatus& swarm) {
    ProgressMeter meter;
    EXPECT_EQ(meter.sample(kStart, {phase}).idle, 0s);
    return meter.sample(kStart + 9s, {.phase = phase, .swarm = swarm}).idle;
  };
  EXPECT_EQ(idle_after(Phase::kLocating, {}), 9s);
  EXPECT_EQ(idle_after(Phase::kLocating, {.symbols_received = 5}), 0s);
  EXPECT_EQ(idle_after(Phase::kFetching, {.symbols_received = 5, .stall = net::Stall::kSpoiled}), 9s);
  EXPECT_EQ(idle_after(Phase::kFinishing, {}), 0s);
  EXPECT_EQ(idle_after(Phase::kSeeding, {}), 0s);
}

TEST(ExplainStall, HasItsOwnWordsAndAdviceForEachCause) {
  std::set<std::string> texts;
  constexpr int kCauses = static_cast<int>(net::Stall::kQueued) + 1;
  for (int cause = 0; cause < kCauses; ++cause)
    texts.insert(explain_stall({.stall = static_cast<net::Stall>(cause)}));
  EXPECT_THAT(texts, testing::AllOf(testing::SizeIs(kCauses), testing::Each(HasSubstr("; "))));
}

TEST(ExplainStall, NamesTheAddresses) {
  const net::Address address = *net::Address::parse("192.0.2.1:7");
  EXPECT_THAT(explain_stall({.stall = net::Stall::kUnknownShare, .stalled_at = {address}}),
              HasSubstr("the peer at 192.0.2.1:7 does not have this share"));
  EXPECT_THAT(explain_stall({.stall = net::Stall::kNoAnswer, .stalled_at = {address, address}}),
              HasSubstr("nobody answers at 192.0.2.1:7 or 192.0.2.1:7;"));
  EXPECT_THAT(explain_stall({.stall = net::Stall::kNoAnswer, .stalled_at = {9, address}}),
              HasSubstr("or 5 more;"));
}

TEST(ProgressDisplay, ShowsRateTimeLeftAndEachSourcesPart) {
  EXPECT_THAT(
      displayed(half_fetched(), {.columns = 78, .unicode = false}),
      ElementsAre("Fetching photos", "##########.......... 50%  4.00 MiB of 8.00 MiB  2.00 MiB/s  2 s left",
                  "  # 192.0.2.1:7474     75%  1.00 MiB/s    30 ms  10% loss",
                  "  # [2001:db8::1]:80   25%  1.00 MiB/s    30 ms  10% loss"));
}

TEST(ProgressDisplay, ColoursTheBarBySource) {
  EXPECT_THAT(progress_display(half_fetched(), {.columns = 74, .unicode = false})[1].render(74, true),
              testing::StartsWith("\x1b[36m#######\x1b[0m\x1b[35m##\x1b[0m\x1b[2m.........\x1b[0m"));
}

TEST(ProgressDisplay, DropsFiguresRatherThanCutThemOnANarrowScreen) {
  EXPECT_THAT(displayed(half_fetched(), {.columns = 32, .unicode = false}),
              ElementsAre("Fetching photos", "####.... 50%  2 s left", "  # 192.0.2.1:7474     75%",
                          "  # [2001:db8::1]:80   25%"));
}

TEST(ProgressDisplay, KeepsTheBusiestPeersOnAShortScreen) {
  Progress progress = half_fetched();
  progress.status.swarm.peers.insert(progress.status.swarm.peers.begin(), 30, source_at("192.0.2.9:9", 1));
  EXPECT_THAT(displayed(progress, {.rows = 4}),
              ElementsAre(testing::_, testing::_, HasSubstr("192.0.2.1:7474"), HasSubstr("and 31 more")));
}

TEST(JsonLine, HasTheFieldsThatScriptsRelyOn) {
  EXPECT_EQ(
      json_line(half_fetched()),
      R"({"event":"progress","phase":"fetching","done":4194304,"size":8388608,"rate":2097152,"up_rate":0,"peers":2})"
      "\n");
  const event::Complete complete{
      100,
      1500ms,
      4,
      {.peers = {source_at("192.0.2.1:7", 6), source_at("192.0.2.2:7", 0)}, .symbols_received = 6}};
  EXPECT_EQ(
      json_line(complete),
      R"({"event":"complete","size":100,"seconds":1.5,"reused":0,"symbols_needed":4,"symbols_received":6,)"
      R"("sources":[{"address":"192.0.2.1:7","symbols":6,"repair_symbols":3,"carrier":"udp"}]})"
      "\n");
  EXPECT_EQ(json_line(event::Banned{"[::1]:7", "lied"}),
            R"({"event":"banned","address":"[::1]:7","reason":"lied"})"
            "\n");
}

TEST(JsonLine, SurvivesANameThatIsNotUtf8) {
  EXPECT_EQ(json_line(Error{"no \xff\"\n"}), R"({"event":"error","message":"no \\xff\"\\x0a"})"
                                             "\n");
}

class ReporterTest : public testing::Test {
 protected:
  /// Feeds it a minute of progress, as often as a command would.
  static void report_a_minute(Reporter& reporter, Progress progress) {
    for (int tick = 0; tick < 600; ++tick) {
      progress.status.done += 4096;
      reporter.progress(kStart + 100ms * tick, progress);
    }
  }

  Channel out = Channel::pipe();
  Channel err = Channel::pipe();
  Console console{out.writer.get(), err.writer.get()};
};

TEST_F(ReporterTest, ALogGetsFewPlainLinesAndResultsStayApart) {
  Reporter reporter(console, false);
  report_a_minute(reporter, half_fetched());
  const std::string log = err.drain();
  EXPECT_THAT(log, testing::StartsWith(
                       "Fetching photos: 50%, 4.04 MiB of 8.00 MiB, 2.00 MiB/s, 2 s left, 2 peers\n"));
  EXPECT_EQ(std::ranges::count(log, '\n'), 10);
  EXPECT_EQ(out.drain(), "");
}

TEST_F(ReporterTest, JsonGetsProgressTwiceASecondButNoneBeforeASharesLink) {
  Reporter reporter(console, true);
  reporter.put_link_first();
  report_a_minute(reporter, half_fetched());
  reporter.link({"spate:abc", "0f"});
  EXPECT_EQ(out.drain(), R"({"event":"link","link":"spate:abc","id":"0f"})"
                         "\n");
  report_a_minute(reporter, half_fetched());
  EXPECT_EQ(std::ranges::count(out.drain(), '\n'), 120);
  EXPECT_EQ(err.drain(), "");
}

TEST_F(ReporterTest, ExplainsAStallOnce) {
  Reporter reporter(console, false);
  report_a_minute(reporter, {.status = {.swarm = {.stall = net::Stall::kNoAddresses}}, .idle = 5s});
  EXPECT_EQ(err.drain(),
            "spate: still waiting: there is no address to try; name a peer with --peer HOST:PORT\n");
}

TEST_F(ReporterTest, ProgressDoesNotWaitForAReaderThatHasStopped) {
  Reporter reporter(console, true);
  const std::string page(4096, 'x');
  while (write(out.writer.get(), page.data(), page.size()) > 0) {
  }
  report_a_minute(reporter, half_fetched());
  EXPECT_EQ(out.drain().find('{'), std::string::npos);
}

TEST_F(ReporterTest, AClosedPipeIsAnErrorToAskAbout) {
  const auto before = std::signal(SIGPIPE, SIG_IGN);
  out.reader = {};
  console.print("lost");
  std::signal(SIGPIPE, before);
  EXPECT_FALSE(console.output_status());
  EXPECT_TRUE(console.reader_left());
}

TEST(Console, RedrawsOnATerminalUnlessToldNotTo) {
  const auto session = [](const char* no_colour) {
    setenv("TERM", "xterm", 1);
    setenv("NO_COLOR", no_colour, 1);
    const Channel terminal = Channel::terminal();
    Console console(terminal.writer.get(), terminal.writer.get());
    console.draw({StyledLine().add("one"), StyledLine().add("two")});
    console.say("note");
    return terminal.drain();
  };
  EXPECT_EQ(session("1"), "note\r\n");
  EXPECT_EQ(session(""), "\rone\x1b[K\r\ntwo\x1b[K\r\n\x1b[J\r\x1b[2A\x1b[Jnote\r\n");
}

}  // namespace
}  // namespace spate::app::cli
