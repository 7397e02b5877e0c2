#include "gui/launch/options.hpp"

#include <QCommandLineParser>

#include "app/rpc/socket.hpp"
#include "app/text/advice.hpp"
#include "app/text/values.hpp"

namespace spate::gui {
namespace {

std::filesystem::path working_folder() {
  std::error_code ignored;
  return std::filesystem::current_path(ignored);
}

}  // namespace

tl::expected<Options, QString> Options::parse(const QByteArrayList& arguments) {
  QCommandLineParser parser;
  parser.setApplicationDescription(
      tr("Spate's desktop app. It attaches to the daemon, or else starts an engine of its own."));
  parser.addOptions({
      {"state", tr("The databases, keys and socket. Default: ~/.local/state/spate"), "DIR"},
      {"config", tr("The settings file. Default: ~/.config/spate/spate.toml"), "FILE"},
      {"listen", tr("The address for peers. Default: all, on 7474 or a free port"), "ADDR:PORT"},
      {"no-discovery", tr("Find peers only through links and peer exchange")},
      {"connect", tr("Control the daemon on another host, whose socket ssh -L has forwarded"), "SOCKET"},
      {{"h", "help"}, tr("Print this help")},
      {"version", tr("Print the version")},
  });
  parser.addPositionalArgument("LINK|CODE|PATH", tr("A link or a code to open, or a file or folder to share"),
                               "[LINK|CODE|PATH...]");

  // Decoding as Latin-1 lets arbitrary bytes pass through Qt's parser unchanged.
  QStringList words;
  for (const QByteArray& argument : arguments) words.append(QString::fromLatin1(argument));
  if (!parser.parse(words)) return tl::unexpected(parser.errorText());
  if (parser.isSet("help")) return Options{.text = parser.helpText()};
  if (parser.isSet("version")) return Options{.text = "spate-gui " SPATE_VERSION "\n"};
  tl::expected<Connection::Target, QString> target = target_from(parser);
  if (!target) return tl::unexpected(target.error());

  Options options{.target = std::move(*target)};
  const QByteArray folder =
      options.target.engine ? QByteArray::fromStdString(working_folder()) : QByteArray();
  const QStringList things = parser.positionalArguments();
  for (const QString& thing : things) {
    if (!thing.isEmpty()) options.requests.push_back(request_from_argument(thing.toLatin1(), folder));
  }
  return options;
}

tl::expected<Connection::Target, QString> Options::target_from(const QCommandLineParser& parser) {
  for (const char* flag : {"state", "config", "listen", "connect"}) {
    if (parser.isSet(flag) && parser.value(flag).isEmpty())
      return tl::unexpected(tr("--%1 needs a value.").arg(flag));
  }
  const auto bytes_of = [&](const char* flag) { return parser.value(flag).toLatin1().toStdString(); };
  const auto path_of = [&](const char* flag) {
    return parser.isSet(flag) ? working_folder() / bytes_of(flag) : std::filesystem::path();
  };
  if (parser.isSet("connect")) {
    for (const char* flag : {"state", "config", "listen", "no-discovery"}) {
      if (parser.isSet(flag))
        return tl::unexpected(tr("--connect starts no engine, so --%1 has no use with it.").arg(flag));
    }
    return Connection::Target{path_of("connect")};
  }

  app::EmbeddedDaemon::Options engine{.state = path_of("state"),
                                      .settings_file = path_of("config"),
                                      .no_discovery = parser.isSet("no-discovery")};
  if (parser.isSet("listen")) {
    engine.listen = bytes_of("listen");
    const auto address = app::parse_listen(*engine.listen);
    if (!address) return tl::unexpected("--listen: " + QString::fromStdString(address.error().message));
  }
  const Result<std::filesystem::path> socket = app::rpc::socket_path(engine.state);
  if (!socket) return tl::unexpected(QString::fromStdString(app::with_advice(socket.error())));
  return Connection::Target{*socket, std::move(engine)};
}

}  // namespace spate::gui
