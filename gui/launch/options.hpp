// The command line of spate-gui.
#pragma once

#include <QByteArrayList>
#include <QCoreApplication>
#include <tl/expected.hpp>
#include <vector>

#include "gui/client/connection.hpp"
#include "gui/client/request.hpp"

class QCommandLineParser;

namespace spate::gui {

struct Options {
  Q_DECLARE_TR_FUNCTIONS(Options)

 public:
  /// `arguments` begin with the program's name. They are bytes, since a path need not be UTF-8. An error says
  /// what is wrong with them.
  [[nodiscard]] static tl::expected<Options, QString> parse(const QByteArrayList& arguments);

  QString text;  ///< The help or the version. If this is set, the program prints it and exits.
  Connection::Target target;
  std::vector<Request> requests;

 private:
  [[nodiscard]] static tl::expected<Connection::Target, QString> target_from(
      const QCommandLineParser& parser);
};

}  // namespace spate::gui
