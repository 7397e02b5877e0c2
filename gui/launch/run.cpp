#include "gui/launch/run.hpp"

#include <QApplication>
#include <QSocketNotifier>
#include <QStandardPaths>
#include <cstdio>

#include "app/os/process.hpp"
#include "gui/launch/options.hpp"
#include "gui/launch/single_instance.hpp"
#include "gui/launch/translations.hpp"
#include "gui/models/preferences.hpp"
#include "gui/models/share_model.hpp"
#include "gui/window/activation.hpp"
#include "gui/window/main_window.hpp"

namespace spate::gui {
namespace {

constexpr int kExitFailed = 1;
constexpr int kExitUsage = 2;

int complain(const QString& message, int status) {
  std::fprintf(stderr, "spate-gui: %s\n", qUtf8Printable(message));
  return status;
}

// QCoreApplication::quit would try to close the window first, which would prompt the user.
void end_event_loop() { QCoreApplication::exit(); }

/// Exits cleanly on SIGINT or SIGTERM, so that an embedded engine stores what has arrived. A second signal of
/// the same kind kills the process.
void end_on_signals(QObject& owner) {
  const int wakeup = app::os::watch_stop_signals();
  QObject::connect(new QSocketNotifier(wakeup, QSocketNotifier::Read, &owner), &QSocketNotifier::activated,
                   end_event_loop);
}

/// Parses under a QCoreApplication, which needs no display, so that --help works anywhere.
tl::expected<Options, QString> read_options(int argc, char** argv) {
  const QByteArrayList arguments(argv, argv + argc);
  QCoreApplication console(argc, argv);
  install_translations(QLocale(), translation_folders(), console);
  return Options::parse(arguments);
}

int run_window(const Options& options) {
  SingleInstance sole(QStandardPaths::writableLocation(QStandardPaths::RuntimeLocation),
                      options.target.socket);
  const SingleInstance::Role role = sole.claim(options.requests, activation_token());
  if (role == SingleInstance::Role::kHandedOver) return 0;
  if (role == SingleInstance::Role::kUnanswered) {
    return complain(QCoreApplication::translate("Launch", "it is already running, but does not answer"),
                    kExitFailed);
  }
  Preferences preferences(QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) +
                          "/spate/gui.ini");
  Connection connection(options.target);
  ShareModel shares;
  MainWindow window(connection, shares, preferences);
  QObject::connect(&window, &MainWindow::finished, end_event_loop);
  QObject::connect(&sole, &SingleInstance::requested, &window, &MainWindow::open);
  end_on_signals(window);
  connection.start();
  window.open(options.requests);
  const int status = QApplication::exec();
  sole.stop_listening();
  return status;
}

}  // namespace

int run(int argc, char** argv) {
  const tl::expected<Options, QString> options = read_options(argc, argv);
  if (!options) return complain(options.error(), kExitUsage);
  if (!options->text.isEmpty())
    return std::fputs(qUtf8Printable(options->text), stdout) < 0 ? kExitFailed : 0;
  // Without a display, Qt would abort.
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    return complain("there is no display; without one, use `spate daemon`", kExitFailed);
  }

  int only_the_name = 1;
  QApplication application(only_the_name, argv);
  QApplication::setApplicationName("spate-gui");
  QApplication::setApplicationDisplayName("Spate");
  QApplication::setApplicationVersion(SPATE_VERSION);
  QApplication::setDesktopFileName("spate-gui");
  QApplication::setQuitOnLastWindowClosed(false);
  install_translations(QLocale(), translation_folders(), application);
  return run_window(*options);
}

}  // namespace spate::gui
