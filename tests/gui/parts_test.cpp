// The models, the charts and the wording, each by itself.
#include <QAbstractItemModelTester>
#include <QJsonArray>
#include <QMimeData>
#include <QSet>

#include "app/doctor/findings.hpp"
#include "app/doctor/warnings.hpp"
#include "gui/charts/block_map_view.hpp"
#include "gui/charts/legend.hpp"
#include "gui/charts/qr_code.hpp"
#include "gui/charts/rate_graph.hpp"
#include "gui/client/advice.hpp"
#include "gui/models/file_model.hpp"
#include "gui/models/peer_model.hpp"
#include "gui/models/share_filter.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"
#include "gui/window/quit_prompt.hpp"
#include "tests/gui/fixture.hpp"

namespace spate::gui::test {
namespace {

constexpr auto kAbortOnFlaw = QAbstractItemModelTester::FailureReportingMode::Fatal;

QString column_of(const QAbstractItemModel& model, int column = 0, const QModelIndex& parent = {}) {
  QStringList cells;
  for (int row = 0; row < model.rowCount(parent); ++row)
    cells << model.index(row, column, parent).data().toString();
  return cells.join('|');
}

std::vector<Entry> album() {
  using Kind = Entry::Kind;
  return {{0, 0, "album", Kind::kFolder, 70}, {1, 0, "a", Kind::kFile, 10}, {2, 0, "b", Kind::kFolder, 20},
          {3, 2, "c", Kind::kFile, 5},        {4, 2, "d", Kind::kFile, 15}, {5, 0, "e", Kind::kFile, 40}};
}

int pixels_of(QWidget& widget, const QColor& colour) {
  const QImage image = widget.grab().toImage();
  int count = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) count += image.pixel(x, y) == colour.rgb() ? 1 : 0;
  }
  return count;
}

TEST(Units, ReadAsPeopleSayThem) {
  EXPECT_EQ(Units::size(999), "999 B");
  EXPECT_EQ(Units::size(1536), "1.50 KiB");
  EXPECT_EQ(Units::size(1023 << 10), "1.00 MiB");
  EXPECT_EQ(Units::size(INT64_MAX), "8.00 EiB");
  EXPECT_EQ(Units::duration(185), "3 min 05 s");
  EXPECT_EQ(Units::duration(1e300), "over a year");
  EXPECT_EQ(Units::progress(0.9999), "99%");
  EXPECT_EQ(Units::progress(0.29), "29%");
}

TEST(Wording, EachStallHasItsOwnWordsAndAnUnknownOneFallsBackOnTheDaemons) {
  QSet<QString> seen;
  for (const char* stall :
       {"no_addresses", "no_answer", "other_version", "banned", "unknown_share", "blocks_missing", "spoiled",
        "queued", "silent", "no_broadcast", "absent_from_relay"}) {
    const Share share{.stall = stall, .message = "english"};
    EXPECT_FALSE(Wording::explanation(share).contains("english", Qt::CaseInsensitive)) << stall;
    seen.insert(Wording::status(share));
  }
  EXPECT_EQ(seen.size(), 11);
  EXPECT_EQ(Wording::explanation({.stall = "eclipse", .message = "the sun is out"}), "The sun is out.");
}

TEST(Advice, AnErrorReadsTheSameWithItsKindAndFromADaemonThatSendsNone) {
  const QString message = "a already exists and is different: give --overwrite, or choose another folder";
  const QString shown = Advice::for_error(
      message, {{"error_kind", "would_overwrite"}, {"cause", "a already exists and is different"}});
  EXPECT_TRUE(shown.contains("keep both"));
  EXPECT_EQ(Advice::for_error(message, {}), shown);
  EXPECT_EQ(Advice::for_error("it is dark; wait", {{"error_kind", "eclipse"}, {"cause", "it is dark"}}),
            "it is dark; wait");
}

TEST(Advice, NoFindingOrPortWarningNamesAFlagOrACommand) {
  using Dht = net::DhtStatus::State;
  app::NetworkReport report;
  report.addresses = {net::Address::parse("192.168.1.2:7475").value()};
  report.has_fallback_port = true;
  report.tcp_problem = "the port is taken";
  report.relay_problems = {"has no such name"};
  report.reach.relays.emplace_back().state = net::RelayStatus::State::kNotARelay;
  std::vector<std::string> texts = app::warn_of_ports(report);
  for (const Dht state :
       {Dht::kOff, Dht::kNotBuilt, Dht::kNoRoute, Dht::kNoNames, Dht::kLookupWouldLeak, Dht::kNoAnswer}) {
    report.discovery.dht.state = state;
    report.discovery.local.is_on = state != Dht::kOff;
    report.binding.listen = net::Address::parse(state == Dht::kOff ? "127.0.0.1:1" : "0.0.0.0:1").value();
    for (const app::Finding& finding : app::diagnose(report)) texts.push_back(finding.advice);
  }
  for (const std::string& text : texts) {
    const QString shown = Advice::reword(QString::fromStdString(text));
    EXPECT_FALSE(shown.contains(" -") || shown.contains('`')) << text;
  }
}

TEST(Wording, ANameIsNeverMarkupAndKeepsItsCase) {
  EXPECT_EQ(Wording::tooltip("<img src=x>"), "<qt>&lt;img src=x&gt;</qt>");
  EXPECT_EQ(Wording::sentence("notes.txt is gone"), "notes.txt is gone.");
}

TEST(Records, APhaseFromALaterDaemonIsReadAsItsState) {
  EXPECT_EQ(read_share({{"state", "paused"}, {"phase", "hibernating"}}).phase, Phase::kPaused);
}

TEST(Requests, EachLinkInATextIsFoundAndOtherTextIsNot) {
  QMimeData contents;
  contents.setText("see SPATE:abc\ndef and spate:ghi");
  EXPECT_EQ(requests_from(contents), (std::vector<Request>{{Request::Kind::kLink, "SPATE:abc\ndef and"},
                                                           {Request::Kind::kLink, "spate:ghi"}}));
  contents.setText("/etc/passwd");
  EXPECT_TRUE(requests_from(contents).empty());
}

TEST(ShareModel, FollowsChangesAndKeepsTheRowsThatStay) {
  ShareModel model;
  const QAbstractItemModelTester tester(&model, kAbortOnFlaw);
  model.replace(
      {{.key = 1, .name = "a"}, {.key = 2, .name = "b"}, {.key = 3, .name = "c"}, {.key = 4, .name = "d"}});
  const QPersistentModelIndex kept = model.index_of(3);
  model.update({{.key = 3, .name = "C"}, {.key = 5, .name = "e"}}, {1, 2, 99});
  EXPECT_EQ(column_of(model), "C|d|e");
  model.replace({{.key = 3, .name = "c"}, {.key = 5, .name = "e"}});
  EXPECT_EQ(column_of(model), "c|e");
  EXPECT_EQ(kept.data().toString(), "c");
  EXPECT_EQ(model.find(4), nullptr);
  EXPECT_EQ(model.find(5)->name, "e");
}

TEST(ShareFilter, SortsByValueNotByTextAndSearchesByWords) {
  ShareModel model;
  ShareFilter filter(model);
  model.replace({{.key = 1, .name = "part 10", .phase = Phase::kPaused, .size = 900},
                 {.key = 2, .name = "Part 9", .phase = Phase::kSeeding, .size = 2000},
                 {.key = 3, .id = "abcdef12", .name = "other", .size = 5, .stall = "no_answer"}});
  filter.sort(ShareModel::kName);
  EXPECT_EQ(column_of(filter), "other|Part 9|part 10");
  filter.sort(ShareModel::kSize);
  EXPECT_EQ(column_of(filter), "other|part 10|Part 9");
  filter.set_search("9 PART");
  EXPECT_EQ(column_of(filter), "Part 9");
  filter.set_search("abcdef");
  EXPECT_EQ(column_of(filter), "other");
  filter.set_search("");
  filter.set_group(Group::kNeedsAttention);
  EXPECT_EQ(column_of(filter), "other");
}

TEST(PeerModel, APeerKeepsItsRowAsOthersComeAndGo) {
  PeerModel model;
  const QAbstractItemModelTester tester(&model, kAbortOnFlaw);
  model.set_peers({{0, "a", true}, {2, "c", true}});
  const QPersistentModelIndex kept = model.index(1, PeerModel::kLoss);
  model.set_peers(
      {{1, "b", false}, {.source = 2, .address = "c", .connected = true, .loss = 0.125}, {3, "d", true}});
  EXPECT_EQ(column_of(model), "b (has left)|c|d");
  EXPECT_EQ(kept.data().toString(), "12.5%");
}

TEST(FileModel, ATickReachesUpAndDownAndIsSentAsTheFewestEntries) {
  FileModel model;
  const QAbstractItemModelTester tester(&model, kAbortOnFlaw);
  model.reset(album(), true);
  EXPECT_EQ(model.ticked_entries(), QJsonArray{0});
  model.setData(model.index_of(3), Qt::Unchecked, Qt::CheckStateRole);
  EXPECT_EQ(model.tree().check_state(0), Qt::PartiallyChecked);
  EXPECT_EQ(model.ticked_entries(), (QJsonArray{1, 4, 5}));
  EXPECT_EQ(model.summary(), "3 of 4 files, 65 B");
  model.setData(model.index_of(0), Qt::Unchecked, Qt::CheckStateRole);
  EXPECT_FALSE(model.has_ticks());
  model.setData(model.index_of(2), Qt::Checked, Qt::CheckStateRole);
  EXPECT_EQ(model.ticked_entries(), QJsonArray{2});
  EXPECT_EQ(model.summary(), "2 of 4 files, 20 B");
}

TEST(FileModel, SortsWithFoldersFirstAndKeepsTheSelection) {
  FileModel model;
  const QAbstractItemModelTester tester(&model, kAbortOnFlaw);
  model.reset(album(), true);
  const QPersistentModelIndex kept = model.index_of(1);
  model.sort(FileModel::kSize, Qt::DescendingOrder);
  EXPECT_EQ(column_of(model, 0, model.index(0, 0)), "b|e|a");
  EXPECT_EQ(kept.row(), 2);
}

TEST(FileModel, NumbersInNamesSortAsNumbers) {
  std::vector<Entry> entries{{0, 0, "season", Entry::Kind::kFolder}};
  for (const char* name :
       {"Part 10", "part 09b", "part 100000000000000000000000", "part 9", "part 2", "part"})
    entries.push_back({static_cast<int>(entries.size()), 0, name});
  FileModel model;
  model.reset(entries, false);
  EXPECT_EQ(column_of(model, 0, model.index(0, 0)),
            "part|part 2|part 9|part 09b|Part 10|part 100000000000000000000000");
  model.sort(FileModel::kName, Qt::DescendingOrder);
  EXPECT_TRUE(column_of(model, 0, model.index(0, 0)).endsWith("part 9|part 2|part"));
}

TEST(FileTree, EndsBeforeAnEntryThatIsOutOfPlace) {
  for (const int parent : {-1, 1, 4, 99}) {
    std::vector<Entry> entries = album();
    entries[4].parent = parent;
    EXPECT_EQ(FileTree(entries).size(), 4) << parent;
  }
}

TEST(RateLog, SplitsOnlyTheSelectedShareBySourceAndForgetsIdleOnes) {
  RateLog log;
  log.record({{.key = 1, .rate = 30}, {.key = 2, .rate = 7}, {.key = 3}}, 1,
             {{.source = 0, .rate = 10}, {.source = 1, .rate = 20}});
  EXPECT_EQ(log.samples(1).back().down.size(), 2);
  EXPECT_EQ(log.samples(2).back().total_down(), 7);
  EXPECT_TRUE(log.samples(3).empty());
  for (std::size_t tick = 0; tick < RateLog::kMostSamples; ++tick)
    log.record({{.key = 1}, {.key = 2, .rate = 7}}, 0, {});
  EXPECT_TRUE(log.samples(1).empty());
  EXPECT_EQ(log.samples(2).size(), RateLog::kMostSamples);
}

TEST(RateGraph, StacksEachSourceInProportion) {
  RateGraph graph;
  graph.resize(300, 240);
  graph.set_samples(std::deque<RateSample>(40, {.down = {{0, 1e6}, {1, 3e6}}}));
  const double first = pixels_of(graph, source_colour(0, graph.palette()));
  EXPECT_NEAR(pixels_of(graph, source_colour(1, graph.palette())) / first, 3, 0.2);
}

TEST(TileGrid, EveryTileIsInsideTheRoomAndIsFoundAtItsPlace) {
  const QSize room(731, 215);
  for (const int count : {1, 10, 97, TileGrid::capacity(room, 15)}) {
    const TileGrid grid(count, room, 132);
    EXPECT_GE(grid.side(), 12) << count;
    for (int tile = 0; tile < count; ++tile) {
      ASSERT_TRUE(QRect({}, room).contains(grid.tile(tile))) << tile << " of " << count;
      ASSERT_EQ(grid.tile_at(grid.tile(tile).center()), tile);
    }
    EXPECT_EQ(grid.tile_at(grid.tile(count).center()), std::nullopt);
  }
}

TEST(BlockMapView, ABlockFillsTowardKInTheColoursOfItsSources) {
  const auto area_of = [](const Cell& cell, Source source) -> double {
    BlockMapView view;
    view.resize(200, 200);
    view.set_map({1, 1, {cell}});
    return pixels_of(view, source_colour(source, view.palette()));
  };
  const Cell early{.need = 1024, .from = {{0, 128}, {1, 384}}};
  EXPECT_NEAR(area_of(early, 1) / area_of(early, 0), 3, 0.3);
  EXPECT_NEAR(area_of({.need = 1024, .from = {{0, 512}, {1, 384}}}, 0) / area_of(early, 0), 4, 0.4);
  EXPECT_EQ(area_of({.need = 1024}, 0), 0);
  EXPECT_GT(area_of({1024, 1024, {{0, 1024}}}, 0), 1.5 * area_of({1024, 0, {{0, 1023}}}, 0));
}

TEST(BlockMapView, ATooltipNamesTheBlocksAndTheirSources) {
  BlockMapView view;
  view.resize(200, 200);
  view.set_peers({{.source = 4, .address = "192.0.2.1:7474"}});
  view.set_map({100'000, 100'000, {{2000, 500, {{kAlreadyHere, 500}, {4, 250}}}}});
  view.grab();
  const QString tip = view.describe({100, 100});
  for (const char* part :
       {"Blocks 1 to 100,000", "750 KiB of 1.95 MiB", "25%", "192.0.2.1:7474", "Already here"}) {
    EXPECT_TRUE(tip.contains(part)) << part;
  }
  EXPECT_EQ(view.describe({1, 1}), "");
}

TEST(SourceLegend, SumsTheSmallestSourcesInItsLastRow) {
  const std::vector<LegendRow> rows =
      SourceLegend::rows_for({.from = {{0, 1}, {1, 50}, {2, 2}, {3, 40}}}, {}, 3);
  ASSERT_EQ(rows.size(), 3);
  EXPECT_EQ(rows[0].source, 3);
  EXPECT_EQ(rows[1].source, 1);
  EXPECT_EQ(rows[2].name, "2 other sources");
  EXPECT_EQ(rows[2].symbols, 3);
}

TEST(QrCode, HoldsTheLongestLinkWithAQuietZoneAndThreePixelsAModule) {
  QrCode code;
  code.set_text("spate:" + QString(2048, 'a'));
  ASSERT_FALSE(code.modules().isNull());
  EXPECT_EQ(code.modules().pixelColor(3, 3), Qt::white);
  EXPECT_EQ(code.modules().pixelColor(4, 4), Qt::black);  // the corner of a finder pattern
  EXPECT_GE(code.width(), 3 * code.modules().width());
}

TEST(Theme, TextCanBeReadInBothPalettes) {
  const auto luminance = [](const QColor& colour) {
    const auto linear = [](double part) { return std::pow((part + 0.055) / 1.055, 2.4); };
    return 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
           0.0722 * linear(colour.blueF()) + 0.05;
  };
  for (const Theme theme : {Theme::kLight, Theme::kDark}) {
    apply_theme(theme);
    const QPalette palette = QApplication::palette();
    EXPECT_EQ(palette.base().color().lightness() < 128, theme == Theme::kDark);
    for (const QColor& text :
         {palette.text().color(), palette.placeholderText().color(), muted_colour(palette)}) {
      for (const QColor& ground : {palette.base().color(), palette.window().color()}) {
        const double ratio = luminance(text) / luminance(ground);
        EXPECT_GE(std::max(ratio, 1 / ratio), 4.5) << text.name().toStdString();  // WCAG 2, level AA
      }
    }
  }
  apply_theme(Theme::kSystem);
}

TEST(Leaving, TransfersNeitherStopNorGoOnUnannounced) {
  using Step = QuitPrompt::Step;
  EXPECT_EQ(QuitPrompt::step_for({.has_tray = true, .owns_engine = true, .running_shares = 1}),
            Step::kHideInTray);
  EXPECT_EQ(QuitPrompt::step_for(
                {.asked_to_quit = true, .has_tray = true, .owns_engine = true, .running_shares = 1}),
            Step::kConfirmStop);
  EXPECT_EQ(QuitPrompt::step_for({.owns_engine = true, .running_shares = 1, .remind_of_daemon = false}),
            Step::kConfirmStop);
  EXPECT_EQ(QuitPrompt::step_for({.running_shares = 1}), Step::kRemindOfDaemon);
  EXPECT_EQ(QuitPrompt::step_for({.owns_engine = true}), Step::kQuit);
}

}  // namespace
}  // namespace spate::gui::test
