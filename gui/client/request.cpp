#include "gui/client/request.hpp"

#include <QDropEvent>
#include <QMimeData>
#include <QUrl>
#include <filesystem>
#include <utility>

#include "gui/client/typed_code.hpp"

namespace spate::gui {
namespace {

constexpr QByteArrayView kScheme = "spate:";

Request request_for_file(const QUrl& url) {
  return {Request::Kind::kPath, QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1())};
}

}  // namespace

Request request_from_argument(const QByteArray& argument, const QByteArray& folder) {
  const QByteArray lower = argument.toLower();
  if (lower.startsWith(kScheme)) return {Request::Kind::kLink, argument};
  if (lower.startsWith("file:/")) return request_for_file(QUrl::fromEncoded(argument));
  const QByteArray path = argument.startsWith('/') || folder.isEmpty() ? argument : folder + '/' + argument;
  std::error_code ignored;
  if (!read_code(argument).words.isEmpty() && !std::filesystem::exists(path.toStdString(), ignored))
    return {Request::Kind::kLink, argument};
  return {Request::Kind::kPath, path};
}

std::vector<Request> requests_from(const QMimeData& contents) {
  std::vector<Request> requests;
  const QList<QUrl> urls = contents.urls();
  for (const QUrl& url : urls) {
    if (url.isLocalFile()) requests.push_back(request_for_file(url));
  }
  if (!requests.empty()) return requests;

  QStringList links = links_in(contents.text());
  if (links.isEmpty() && read_code(contents.text()).is_code) links.append(contents.text());
  for (const QString& link : std::as_const(links)) requests.push_back({Request::Kind::kLink, link.toUtf8()});
  return requests;
}

// A link may be broken across lines, so each candidate extends to the next link, and the parser finds where
// it ends.
QStringList links_in(const QString& text) {
  const QLatin1String scheme(kScheme.data(), kScheme.size());
  QStringList links;
  for (qsizetype begin = text.indexOf(scheme, 0, Qt::CaseInsensitive); begin >= 0;) {
    const qsizetype next = text.indexOf(scheme, begin + 1, Qt::CaseInsensitive);
    links.append(text.mid(begin, next < 0 ? -1 : next - begin).trimmed());
    begin = next;
  }
  return links;
}

QByteArrayList dropped_paths(const QDropEvent& event) {
  QByteArrayList paths;
  for (const Request& request : requests_from(*event.mimeData())) {
    if (request.kind == Request::Kind::kPath) paths.append(request.bytes);
  }
  return paths;
}

void accept_as_copy(QDropEvent& event, bool wanted) {
  if (!wanted || !event.possibleActions().testFlag(Qt::CopyAction)) return event.ignore();
  event.setDropAction(Qt::CopyAction);
  event.accept();
}

}  // namespace spate::gui
