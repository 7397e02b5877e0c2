#include "tests/gui/desk.hpp"

#include <QAbstractButton>
#include <QAction>
#include <QClipboard>
#include <QDeadlineTimer>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QTreeView>
#include <QUrl>
#include <array>
#include <stdexcept>

#include "app/rpc/socket.hpp"
#include "gui/charts/qr_code.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/window/share_list.hpp"
#include "storage/link/link.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/results.hpp"

// These keep what they allocate for as long as the process lives.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" const char* __lsan_default_suppressions() { return "leak:libfontconfig\nleak:libdbus-1\n"; }

namespace spate::gui::test {

using spate::test::must;

Offscreen::Offscreen(double scale, QSize screen) {
  screen *= scale;
  const QString screens =
      R"({"screens": [{"name": "a", "x": 0, "y": 0, "width": %1, "height": %2, "logicalDpi": 96, "logicalBaseDpi": 96, "dpr": 1}]})";
  spate::test::write_file(home_ / "screens.json",
                          screens.arg(screen.width()).arg(screen.height()).toStdString());
  qputenv("QT_QPA_PLATFORM", ("offscreen:configfile=" + (home_ / "screens.json").native()).c_str());
  qputenv("QT_SCALE_FACTOR", QByteArray::number(scale));
  qputenv("QT_LOGGING_RULES", "*.warning=false");  // the platform warns of all that it cannot do
  qputenv("LC_ALL", "C.UTF-8");
  qputenv("DBUS_SESSION_BUS_ADDRESS", ("unix:path=" + (home_ / "no-bus").native()).c_str());
  for (const char* folder :
       {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"}) {
    qputenv(folder, home_.path().c_str());
  }
  for (const char* name : {"LANGUAGE", "QT_QPA_PLATFORMTHEME", "XDG_CURRENT_DESKTOP"}) qunsetenv(name);
  static std::string name = "test";
  static std::array<char*, 2> argv{name.data(), nullptr};
  application_ = std::make_unique<QApplication>(argc_, argv.data());
  QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
}

Offscreen::~Offscreen() = default;

void wait_until(const std::function<bool()>& condition, int line) {
  const QDeadlineTimer deadline(std::chrono::minutes(2));
  QTimer tick;  // for conditions that no event announces
  tick.start(10);
  while (!condition()) {
    if (deadline.hasExpired()) throw std::runtime_error("gave up waiting at line " + std::to_string(line));
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
  }
}

QJsonObject call(RpcClient& rpc, const QString& method, const QJsonObject& parameters) {
  QObject context;
  std::optional<Reply> reply;
  rpc.call(method, parameters, &context, [&](const Reply& answer) { reply = answer; });
  wait_until([&] { return reply.has_value(); });
  if (!*reply) throw std::runtime_error((method + ": " + reply->error()).toStdString());
  return **reply;
}

Connection::Target target_in(const std::filesystem::path& folder) {
  return {must(app::rpc::socket_path(folder / "state")),
          app::EmbeddedDaemon::Options{folder / "state", folder / "spate.toml", "127.0.0.1:0", true}};
}

void Daemon::start() {
  const Connection::Target target = target_in(folder.path());
  engine_ = must(app::EmbeddedDaemon::start(*target.engine));
  if (!rpc.open(target.socket)) throw std::runtime_error("the daemon does not listen");
}

void Daemon::stop() {
  rpc.close();
  engine_.reset();
}

QString Daemon::share(const std::filesystem::path& path) {
  return read_share(call(rpc, "add", {{"path", text_of(path)}, {"wait", true}})).link;
}

Desk::Desk(std::optional<Connection::Target> target)
    : preferences(text_of(folder / "gui.ini")),
      connection(target ? std::move(*target) : target_in(folder.path())),
      window(connection, shares, preferences) {
  spate::test::write_file(folder / "spate.toml", "download_folder = \"downloads\"\n");
  QObject::connect(&window, &MainWindow::finished, [this] { has_quit = true; });
  connection.start();
  window.open({});
  wait_until([this] { return connection.state() != Connection::State::kStarting; });
}

void drop_on(QWidget& widget, const QMimeData& contents, QPoint place) {
  const Qt::DropActions offered = Qt::CopyAction | Qt::MoveAction;
  QDragEnterEvent enter(place, offered, &contents, Qt::LeftButton, Qt::ShiftModifier);
  QCoreApplication::sendEvent(&widget, &enter);
  if (!enter.isAccepted()) return;
  QDropEvent release(place, offered, &contents, Qt::LeftButton, Qt::ShiftModifier);
  QCoreApplication::sendEvent(&widget, &release);
  if (release.isAccepted() && release.dropAction() != Qt::CopyAction)
    throw std::runtime_error("the source would delete its file");
}

std::unique_ptr<QMimeData> as_files(const std::vector<std::filesystem::path>& paths) {
  QByteArray list;
  for (const std::filesystem::path& path : paths)
    list += "file://" + QByteArray::fromStdString(path).toPercentEncoding("/") + "\r\n";
  auto contents = std::make_unique<QMimeData>();
  contents->setData("text/uri-list", list);
  return contents;
}

std::filesystem::path make_photos(const TempFolder& folder) {
  spate::test::write_file(folder / "photos/a.raw", spate::test::random_bytes(600'000, 1));
  spate::test::write_file(folder / "photos/b.raw", spate::test::random_bytes(700'000, 2));
  return folder / "photos";
}

QString without_addresses(const QString& link) {
  return QString::fromStdString(storage::format_link({must(storage::parse_link(link.toStdString())).id}));
}

void Desk::drop(const QMimeData& contents) { drop_on(window, contents); }

void Desk::drop(const std::filesystem::path& path) { drop(*as_files({path})); }

void Desk::paste(const QString& text) {
  QGuiApplication::clipboard()->setText(text);
  trigger("Paste");
}

void Desk::fetch(const QString& link) {
  paste(link);
  const QPointer<FetchDialog> dialog = &find<FetchDialog>(window);
  const auto& files = find<QTreeView>(*dialog);
  wait_until([&] { return files.model()->rowCount() > 0; });
  button(*dialog, "Fetch").click();
  wait_until([&] { return dialog.isNull(); });
}

void Desk::trigger(const QString& action) {
  QList<QAction*> actions = window.findChildren<QAction*>();
  actions.removeIf(
      [&](const QAction* each) { return each->iconText() != action || each->menu() != nullptr; });
  if (actions.isEmpty()) throw std::runtime_error("no action is called " + action.toStdString());
  wait_until([&] { return std::ranges::any_of(actions, &QAction::isEnabled); });
  (*std::ranges::find_if(actions, &QAction::isEnabled))->trigger();
}

Share Desk::wait_for(Phase phase, int line) const {
  wait_until([&] { return shares.rowCount() > 0 && shares.at(0).phase == phase; }, line);
  return shares.at(0);
}

Share Desk::wait_for(const QString& name, Phase phase, int line) const {
  const auto found = [&] {
    return std::ranges::find_if(
        shares.shares(), [&](const Share& share) { return share.name == name && share.phase == phase; });
  };
  wait_until([&] { return found() != shares.shares().end(); }, line);
  return *found();
}

void Desk::select(const QString& name) const {
  const auto found = [&] { return std::ranges::find(shares.shares(), name, &Share::name); };
  wait_until([&] { return found() != shares.shares().end(); });
  find<ShareList>(window).select(found()->key);
}

QString Desk::copy_link() const {
  auto& dialog = find<LinkDialog>(window);
  QAbstractButton& copy = button(dialog, "Copy Link");
  wait_until([&] { return copy.isEnabled(); });
  if (find<QrCode>(dialog).modules().isNull()) throw std::runtime_error("the link has no QR code");
  copy.click();
  dialog.close();
  return QGuiApplication::clipboard()->text();
}

void Desk::choose(const std::filesystem::path& path) const {
  QDialog& dialog = find<QFileDialog>(window);
  dialog.findChild<QLineEdit*>("fileNameEdit")->setText(text_of(path));
  dialog.accept();
}

QString Desk::words() const {
  QString all;
  const QList<QLabel*> labels = window.findChildren<QLabel*>();
  for (const QLabel* label : labels) {
    if (label->isVisible()) all += label->text() + '\n';
  }
  return all.remove(QChar(0x200b));  // It lets long words wrap.
}

void Desk::wait_for_words(const QString& part, int line) const {
  wait_until([&] { return words().contains(part); }, line);
}

QAbstractButton& button(const QWidget& parent, const QString& text, int line) {
  QAbstractButton* found = nullptr;
  wait_until(
      [&] {
        const QList<QAbstractButton*> buttons = parent.findChildren<QAbstractButton*>();
        for (QAbstractButton* each : buttons) {
          if (each->isVisible() && each->text().remove('&').startsWith(text)) found = each;
        }
        return found != nullptr;
      },
      line);
  return *found;
}

}  // namespace spate::gui::test
