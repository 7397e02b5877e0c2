// Takes a picture of every screen of the desktop app, from a mock daemon, on a screen of 1024 by 600 points.
// With "guide", it takes the guide's picture of real transfers on loopback instead.
#include <QAbstractButton>
#include <QAction>
#include <QDialog>
#include <QMenu>
#include <QMenuBar>
#include <QMimeData>
#include <QSplitter>
#include <QTabWidget>
#include <QToolButton>
#include <array>
#include <cstdio>

#include "gui/details/details_pane.hpp"
#include "gui/dialogs/fetch_options.hpp"
#include "gui/dialogs/text_dialogs.hpp"
#include "gui/launch/translations.hpp"
#include "gui/window/file_opener.hpp"
#include "gui/window/sharer.hpp"
#include "storage/link/link.hpp"
#include "storage/link/short_code.hpp"
#include "tests/gui/mock_daemon.hpp"
#include "tests/support/random_bytes.hpp"

namespace spate::gui::test {
namespace {

constexpr const char* kLongName =
    "Interviews with the keepers of the northern lighthouses, unedited, second reel, 2026-03-14 (final) "
    "4K.mkv";

QString made_up_link(std::uint8_t number, bool is_published = false) {
  storage::Link link{.hints = {{"192.0.2.7", 7474}}};
  link.id.bytes.fill(number);
  if (is_published) link.versions.emplace();
  return QString::fromStdString(storage::format_link(link));
}

QString made_up_code() { return QString::fromStdString(storage::make_short_code(0x1234'5678'9a).text()); }

void let_time_pass(std::chrono::milliseconds time) {
  const QDeadlineTimer end(time);
  wait_until([&] { return end.hasExpired(); });
}

void script_transfer(MockDaemon& daemon) {
  QJsonArray entries{QJsonObject{
      {"name", "Field recordings"}, {"kind", "folder"}, {"size", 840'000'000}, {"done", 300'000'000}}};
  QJsonArray cells;
  QJsonArray peers;
  for (int index = 1; index <= 6; ++index) {
    entries.append(QJsonObject{{"index", index},
                               {"name", index == 3 ? kLongName : QString("Take %1.flac").arg(index * 3)},
                               {"size", 140'000'000},
                               {"done", 140'000'000 / index},
                               {"priority", index == 2 ? "high" : "normal"}});
  }
  for (int cell = 0; cell < 60; ++cell) {
    const int part = cell < 22 ? 512 : cell < 25 ? 200 : 0;
    cells.append(QJsonObject{{"need", 1024},
                             {"verified", cell < 22 ? 1024 : 0},
                             {"from", QJsonArray{QJsonArray{0, part}, QJsonArray{1, part}}}});
  }
  for (int source = 0; source < 2; ++source) {
    peers.append(QJsonObject{{"source", source},
                             {"address", QString("192.0.2.%1:7474").arg(7 + source)},
                             {"connected", true},
                             {"rate", 1'200'000},
                             {"round_trip", 0.04},
                             {"symbols", 150'000}});
  }
  const QJsonObject preview{
      {"key", 99}, {"name", "Field recordings"}, {"phase", "previewing"}, {"preview", true}};
  daemon.answer("preview", preview);
  daemon.answer("details", {{"share", preview}, {"peers", peers}});
  daemon.answer("files", {{"total", entries.size()}, {"entries", entries}});
  daemon.answer("blocks", {{"blocks", cells.size()}, {"cells", cells}});
  daemon.answer("clash", {{"free_space", 52'000'000'000LL}});
  daemon.answer("limit", {{"down", 2 << 20}, {"up", 200 << 10}});
  daemon.answer("code", {{"code", made_up_code()}, {"seconds", 600}});
  daemon.answer("nearby",
                {{"devices",
                  QJsonArray{QJsonObject{{"device", 1}, {"name", "Kitchen laptop"}, {"address", "192.0.2.7"}},
                             QJsonObject{{"device", 2}, {"name", kLongName}, {"address", "192.0.2.8"}}}}});
}

void publish_shares(MockDaemon& daemon) {
  daemon.publish_share({{"name", "Field recordings"},
                        {"rate", 2'400'000},
                        {"peers", 2},
                        {"time_left", 225},
                        {"copies", 2},
                        {"added", 1'790'000'000}});
  daemon.publish_share(
      {{"key", 2},
       {"name", kLongName},
       {"phase", "failed"},
       {"error_kind", "would_overwrite"},
       {"cause", QString("/home/user/Downloads/%1 already exists and is different").arg(kLongName)}});
  daemon.publish_share({{"key", 3},
                        {"name", "Holiday photos"},
                        {"phase", "seeding"},
                        {"origin", "path"},
                        {"done", 5'000'000},
                        {"link", made_up_link(9)},
                        {"http", QJsonObject{{"url", "http://192.0.2.5:40213/k3v9q2m7x4t8w6zr5b1n0c/"}}}});
  daemon.publish_share(
      {{"key", 4}, {"name", "Lecture slides"}, {"phase", "waiting"}, {"waiting_for", "files"}});
  const QJsonObject meeting{{"outcome", "no_relay"},
                            {"our_nat", "picks_ports"},
                            {"their_nat", "picks_ports"},
                            {"their_address", "203.0.113.9"}};
  daemon.publish_share({{"key", 5}, {"name", "survey.tar"}, {"stall", "no_answer"}, {"meeting", meeting}});
  daemon.publish_share({{"key", 6}, {"name", "Maps"}, {"phase", "queued"}, {"queue_position", 2}});
}

class Tour {
 public:
  explicit Tour(QString prefix, Theme theme) : prefix_(std::move(prefix)) {
    Daemon real;
    QJsonObject settings = call(real.rpc, "settings");
    QJsonObject values = settings[u"values"].toObject();
    values["schedule"] = QJsonArray{"mon-fri 09:00-17:00 down=1MiB up=200KiB", "23:00-07:00 down=none"};
    values["down_limit"] = "1.5MiB";
    settings["values"] = values;
    daemon_.answer("settings", settings);
    daemon_.answer("network", call(real.rpc, "network"));
    script_transfer(daemon_);
    desk_.emplace(daemon_.target());
    desk_->preferences.set_theme(theme);
    desk_->window.resize(1024, 600);
  }

  void visit_window() {
    shoot("welcome", desk_->window);
    publish_shares(daemon_);
    desk_->select("Field recordings");
    shoot_pages("window", desk_->window, find<DetailsPane>(desk_->window).tabs());
    find<DetailsPane>(desk_->window).tabs().setCurrentIndex(0);
    daemon_.publish("complete", {{"share", QJsonObject{{"key", 3}, {"name", kLongName}}}});
    for (const auto& [name, screen] : {std::pair(kLongName, "clash"), std::pair("Lecture slides", "moved"),
                                       std::pair("survey.tar", "unreachable")}) {
      desk_->select(name);
      shoot(screen, desk_->window);
    }
  }

  void visit_sharing() {
    desk_->select("Holiday photos");
    trigger("spate::gui::ShareActions", "Show a Co&de…");
    shoot_pages("link", dialog(), find<QTabWidget>(dialog()));
    dialog().close();
    desk_->drop(
        *as_files({"/home/user/Holiday photos", QString("/home/user/%1").arg(kLongName).toStdString()}));
    shoot_dialog("share");
    for (const auto& [text, screen] : {std::pair("Share &Text…", "text"), std::pair("&Nearby…", "nearby")}) {
      trigger("spate::gui::Intake", text);
      shoot_dialog(screen);
    }
    desk_->select(kLongName);
    for (const auto& [text, screen] : {std::pair("L&imits…", "limits"), std::pair("Re&move…", "remove")}) {
      trigger("spate::gui::ShareActions", text);
      shoot_dialog(screen);
    }
  }

  void visit_versions() {
    QJsonObject version{{"id", "a"}, {"number", 12}, {"time", 1'790'000'000}};
    QJsonObject share{{"key", 7},           {"name", "Course notes"}, {"phase", "seeding"},
                      {"origin", "path"},   {"done", 5'000'000},      {"link", made_up_link(7, true)},
                      {"changed_files", 2}, {"version", version}};
    const auto show = [&](const char* screen) {
      share["version"] = version;
      daemon_.publish_share(share);
      desk_->select("Course notes");
      shoot(screen, desk_->window);
    };
    show("unpublished");
    QMenu& menu = *desk_->window.menuBar()->actions().at(1)->menu();
    menu.popup({});
    shoot("menu", menu);
    menu.close();
    trigger("spate::gui::ShareActions", "Show &Link…");
    shoot_dialog("published-link");
    desk_->window.findChild<Sharer*>()->ask_what_to_share(
        {{"path", "/home/user/Course notes"},
         {"publish", true},
         {"key_file", "/media/stick/Course notes.spate-key"}},
        Sharer::Then::kShowLink);
    shoot_dialog("publish");

    share["origin"] = "link";
    share["size"] = 5'000'000;
    share["reused"] = 4'600'000;
    version["automatic"] = true;
    version["kept_edits"] =
        QJsonArray{"Course notes/week 1/answers.md", QString("Course notes/") + kLongName, "Course notes/b"};
    version["kept_edit_count"] = 5;
    share["version"] = version;
    daemon_.publish("version", {{"share", share}});
    find<DetailsPane>(desk_->window).tabs().setCurrentIndex(3);
    show("updated");
    button(desk_->window, QCoreApplication::translate("ProblemBanner", "Discard My Edits…")).click();
    shoot_dialog("discard");
    version["problem"] =
        "cannot write /home/user/Downloads/Course notes/week 2/slides.pdf: no space left on device";
    show("update-failed");
  }

  void visit_fetching() {
    daemon_.publish(
        "offer",
        {{"offer", 1}, {"name", "Kitchen laptop"}, {"address", "192.0.2.7"}, {"link", made_up_link(1)}});
    shoot_dialog("offer");
    open({made_up_code() + 'q'});
    shoot_dialog("typo");
    daemon_.answer("clash",
                   {{"clash", true}, {"path", "/a/Field recordings"}, {"free_space", 52'000'000'000LL}});
    open({made_up_link(1, true)});
    find<QToolButton>(find<FetchOptions>(desk_->window)).click();
    shoot_dialog("fetch");
    open({made_up_link(1), made_up_link(2), made_up_link(3), made_up_link(4).chopped(1) + 'b'});
    shoot_dialog("batch");
    TextDialogs::show(&desk_->window, "The door code is 4711.");
    shoot_dialog("received");
    spate::test::write_file(desk_->folder / "holiday.desktop", "");
    desk_->window.findChild<FileOpener*>()->open(
        {.path = text_of(desk_->folder / "holiday.desktop"), .phase = Phase::kSeeding});
    shoot_dialog("program");
  }

  void visit_settings() {
    trigger("spate::gui::MainWindow", "S&ettings…");
    wait_until([&] { return find<QTabWidget>(dialog()).count() > 1; });
    shoot_pages("settings", dialog(), find<QTabWidget>(dialog()));
    dialog().close();
    for (const auto& [text, screen] : {std::pair("&Network…", "network"), std::pair("&Messages…", "messages"),
                                       std::pair("&About Spate", "about"), std::pair("&Quit", "quit")}) {
      trigger("spate::gui::MainWindow", text);
      shoot_dialog(screen);
    }
  }

 private:
  QDialog& dialog() { return find<QDialog>(desk_->window); }

  void trigger(const char* context, const char* text) {
    for (QAction* action : desk_->window.findChildren<QAction*>()) {
      if (action->text() == QCoreApplication::translate(context, text)) return action->trigger();
    }
    throw std::runtime_error(std::string("no action is called ") + text);
  }

  void open(const QStringList& links) {
    QMimeData text;
    text.setText(links.join(' '));
    desk_->drop(text);
  }

  void shoot(const QString& screen, QWidget& widget) {
    let_time_pass(std::chrono::milliseconds(400));
    if (!widget.grab().save(prefix_ + screen + ".png")) throw std::runtime_error("a picture cannot be saved");
  }

  void shoot_dialog(const QString& screen) {
    shoot(screen, dialog());
    dialog().reject();
  }

  void shoot_pages(const QString& screen, QWidget& widget, QTabWidget& pages) {
    for (int page = 0; page < pages.count(); ++page) {
      pages.setCurrentIndex(page);
      shoot(screen + QString::number(page + 1), widget);
    }
  }

  QString prefix_;
  MockDaemon daemon_;
  std::optional<Desk> desk_;
};

void shoot_for_the_guide(const QString& file) {
  std::array<Daemon, 4> seeders;
  Daemon other;
  const TempFolder& files = other.folder;
  for (unsigned take = 1; take <= 33; ++take)
    spate::test::write_file(files / "Field recordings" / std::to_string(take),
                            spate::test::random_bytes(256 << 10, take));
  spate::test::write_file(files / "survey.tar", spate::test::random_bytes(40 << 20, 40));
  spate::test::write_file(files / "Holiday photos/a", spate::test::random_bytes(10 << 20, 41));
  spate::test::write_file(files / "Lecture slides/a", spate::test::random_bytes(2 << 20, 42));
  QJsonArray peers;
  QString link;
  for (int rate = 30'000; Daemon & seeder : seeders) {
    call(seeder.rpc, "limit", {{"up", rate += 12'000}});
    link = seeder.share(files / "Field recordings");
    peers.append(call(seeder.rpc, "info")[u"address"]);
  }
  call(other.rpc, "limit", {{"up", 900'000}, {"down", 140'000}});
  Desk desk;
  desk.preferences.set_theme(Theme::kDark);
  desk.window.resize(1260, 720);
  RpcClient& rpc = desk.connection.rpc();
  call(rpc, "add", {{"link", link}, {"peers", peers}, {"sequential", true}});
  call(rpc, "add", {{"link", other.share(files / "survey.tar")}});
  call(other.rpc, "add",
       {{"link", call(rpc, "add", {{"path", text_of(files / "Holiday photos")}, {"wait", true}})[u"link"]},
        {"output", text_of(files / "out")}});
  call(rpc, "pause",
       {{"share", call(rpc, "add", {{"path", text_of(files / "Lecture slides")}, {"wait", true}})[u"key"]}});
  desk.select("Field recordings");
  find<QToolButton>(desk.window, "Dismiss").click();  // The notice names a temporary folder.
  find<QSplitter>(desk.window).setSizes({165, 440});
  wait_until([&] { return desk.wait_for("Field recordings", Phase::kFetching).progress() > 0.6; });
  if (!desk.window.grab().save(file)) throw std::runtime_error("the picture cannot be saved");
}

}  // namespace
}  // namespace spate::gui::test

int main(int argc, char** argv) {
  using namespace spate::gui;
  const QByteArrayList arguments(argv, argv + argc);
  if (argc == 3 && arguments[1] == "guide") {
    const test::Offscreen offscreen(1.5, {1280, 800});
    test::shoot_for_the_guide(arguments[2]);
    return 0;
  }
  if (argc != 5) {
    std::fputs("usage: gui_screenshots FOLDER LANGUAGE light|dark SCALE\n       gui_screenshots guide FILE\n",
               stderr);
    return 2;
  }
  const test::Offscreen offscreen(arguments[4].toDouble());
  QLocale::setDefault(QLocale(QString(arguments[2])));
  install_translations(QLocale(), translation_folders(), *qApp);
  std::filesystem::create_directories(arguments[1].toStdString());
  test::Tour tour(arguments[1] + '/', arguments[3] == "dark" ? Theme::kDark : Theme::kLight);
  tour.visit_window();
  tour.visit_sharing();
  tour.visit_versions();
  tour.visit_fetching();
  tour.visit_settings();
}
