#include "gui/window/intake.hpp"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QWidget>
#include <algorithm>
#include <utility>

#include "gui/client/connection.hpp"
#include "gui/client/share_order.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/window/action.hpp"
#include "gui/window/fetcher.hpp"
#include "gui/window/sharer.hpp"

namespace spate::gui {
namespace {

std::vector<Request> requests_on_clipboard() {
  const QMimeData* contents = QGuiApplication::clipboard()->mimeData();
  return contents == nullptr ? std::vector<Request>() : requests_from(*contents);
}

}  // namespace

Intake::Intake(QWidget& window, Connection& connection, Sharer& sharer, Fetcher& fetcher)
    : QObject(&window), window_(window), connection_(connection), sharer_(sharer), fetcher_(fetcher) {
  make_share_actions();
  make_fetch_actions();
  connect(&connection, &Connection::state_changed, this, &Intake::follow_connection);
  follow_connection();
}

bool Intake::is_remote() const { return connection_.is_remote(); }

void Intake::make_share_actions() {
  const auto share_one = [this](const QString& path) { sharer_.share_paths({path.toUtf8()}); };
  if (is_remote()) {
    share_actions_ = {
        make_action(this, tr("&Share a Path…"), Glyph::kShareFolder, QKeySequence::Open, [this, share_one] {
          ask_for_text(
              &window_, tr("Share a Path"),
              tr("The whole &path of a file or folder on %1:").arg(connection_.info().host.toHtmlEscaped()),
              share_one);
        })};
  } else {
    share_actions_ = {
        make_action(this, tr("&Share Files…"), Glyph::kShareFile, QKeySequence::Open,
                    [this] {
                      ask_for_files(&window_, tr("Share Files"), [this](const QStringList& paths) {
                        sharer_.share_paths(to_bytes(paths));
                      });
                    }),
        make_action(this, tr("Share &Folder…"), Glyph::kShareFolder, Qt::CTRL | Qt::SHIFT | Qt::Key_O,
                    [this, share_one] { ask_for_folder(&window_, tr("Share a Folder"), {}, share_one); })};
  }
  more_share_actions_ = {
      make_action(this, tr("Share with &Options…"), std::nullopt, {},
                  [this] { sharer_.ask_what_to_share({}, Sharer::Then::kShowLink); }),
      make_action(this, tr("Pu&blish…"), std::nullopt, {},
                  [this] {
                    sharer_.ask_what_to_share({{"publish", true}}, Sharer::Then::kShowLink);
                  }),
      make_action(this, tr("Share &Text…"), Glyph::kText, Qt::CTRL | Qt::Key_T,
                  [this] { sharer_.ask_for_text({}); })};
  code_ = make_action(this, tr("Send with a Co&de…"), Glyph::kCode, Qt::CTRL | Qt::Key_D, [this] {
    sharer_.ask_what_to_share({{"once", true}}, Sharer::Then::kShowCode);
  });
  nearby_ = make_action(this, tr("&Nearby…"), Glyph::kNearby, Qt::CTRL | Qt::Key_N,
                        [this] { sharer_.show_nearby(); });
}

void Intake::make_fetch_actions() {
  open_link_ = make_action(this, tr("Open &Link…"), Glyph::kLink, Qt::CTRL | Qt::Key_L, [this] {
    const std::vector<Request> copied = requests_on_clipboard();
    if (copied.empty() || copied.front().kind != Request::Kind::kLink) return fetcher_.open({QString()});
    take(copied);
  });
  paste_ = make_action(this, tr("&Paste"), std::nullopt, QKeySequence::Paste, [this] {
    if (requests_on_clipboard().empty()) return fetcher_.open({QString()});
    take(*QGuiApplication::clipboard()->mimeData());
  });
}

void Intake::follow_connection() {
  for (QAction* action : share_actions_ + more_share_actions_ + QList{code_, nearby_, open_link_, paste_})
    action->setEnabled(connection_.is_open());
  take(std::exchange(waiting_, {}));
}

void Intake::take(const std::vector<Request>& requests) {
  if (!connection_.is_open()) {
    waiting_.insert(waiting_.end(), requests.begin(), requests.end());
    return;
  }
  QStringList links;
  QByteArrayList paths;
  for (const Request& request : requests) {
    if (request.kind == Request::Kind::kLink) {
      links.append(QString::fromUtf8(request.bytes));
    } else {
      paths.append(request.bytes);
    }
  }
  fetcher_.open(links);
  sharer_.share_paths(paths);
}

void Intake::take(const QMimeData& contents) {
  const std::vector<Request> requests = requests_from(contents);
  if (is_remote() && std::ranges::count(requests, Request::Kind::kPath, &Request::kind) > 0) {
    QAction* by_path = share_actions_.front();
    Q_EMIT told({Tone::kBad, tr("The daemon is on another host, and cannot read the files on this one."), 0,
                 by_path->iconText() + u'…', [by_path] { by_path->trigger(); }});
    return;
  }
  take(requests);
}

}  // namespace spate::gui
