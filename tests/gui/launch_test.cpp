// Starting, attaching, losing the daemon, and being launched twice.
#include <QAbstractButton>
#include <QLocalServer>
#include <QLocalSocket>
#include <QProcess>
#include <QTreeView>
#include <QtEndian>

#include "gui/launch/options.hpp"
#include "gui/launch/single_instance.hpp"
#include "gui/launch/translations.hpp"
#include "gui/text/units.hpp"
#include "tests/gui/fixture.hpp"

namespace spate::gui::test {
namespace {

/// The real program. It is killed if the test leaves it running.
class Program : public QProcess {
 public:
  Program(const std::filesystem::path& folder, const QStringList& arguments) {
    setWorkingDirectory(text_of(folder));
    setProcessChannelMode(QProcess::MergedChannels);
    QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
    variables.insert("LSAN_OPTIONS", "detect_leaks=0");  // it lacks the tests' list of libraries that leak
    setProcessEnvironment(variables);
    start(SPATE_GUI_BINARY, arguments);
  }

  int status() {
    wait_until([this] { return state() == QProcess::NotRunning; });
    return exitStatus() == QProcess::NormalExit ? exitCode() : -1;
  }
};

/// A .qm file with one message, which spares the tests a need for lrelease.
QByteArray translation_file(const QByteArray& source, const QString& translation) {
  const auto number = [](qsizetype value) {
    QByteArray bytes(4, 0);
    qToBigEndian(static_cast<quint32>(value), bytes.data());
    return bytes;
  };
  const auto tagged = [&](char tag, const QByteArray& body) { return tag + number(body.size()) + body; };
  quint32 elf_hash = 0;
  for (const char letter : source) {
    elf_hash = (elf_hash << 4U) + static_cast<quint8>(letter);
    elf_hash = (elf_hash ^ ((elf_hash & 0xf0000000) >> 24U)) & 0x0fffffffU;
  }
  QByteArray utf16;
  for (const QChar letter : translation) utf16 += number(letter.unicode()).right(2);
  return QByteArray::fromHex("3cb86418caef9c95cd211cbf60a1bddd") +
         tagged(0x42, number(elf_hash) + number(0)) +
         tagged(0x69, tagged(3, utf16) + tagged(6, source) + '\1');
}

TEST(Options, PathsAreMadeWholeAndKeepTheirBytes) {
  const auto options = Options::parse(
      {"spate-gui", "--state", "/s", "--no-discovery", "caf\xe9", "SPATE:abc", "file:///a%20b%ff"});
  ASSERT_TRUE(options);
  EXPECT_EQ(options->target.socket, "/s/spate.sock");
  EXPECT_TRUE(options->target.engine->no_discovery);
  EXPECT_EQ(options->requests,
            (std::vector<Request>{{Request::Kind::kPath,
                                   QByteArray::fromStdString(std::filesystem::current_path() / "caf\xe9")},
                                  {Request::Kind::kLink, "SPATE:abc"},
                                  {Request::Kind::kPath, "/a b\xff"}}));
}

TEST(Options, AMistakeNamesItsFlag) {
  const auto error_for = [](const QByteArrayList& flags) {
    const auto options = Options::parse(QByteArrayList{"spate-gui"} + flags);
    return options ? QString() : options.error();
  };
  EXPECT_TRUE(error_for({"--lisen"}).contains("lisen"));
  EXPECT_TRUE(error_for({"--listen", "everywhere"}).contains("--listen"));
  EXPECT_TRUE(error_for({"--connect", ""}).contains("--connect"));
  EXPECT_TRUE(error_for({"--connect", "/s", "--state", "/t"}).contains("--state"));
}

TEST(Program, PrintsItsHelpAndExitsWithTwoOnWrongUsage) {
  const TempFolder folder;
  Program help(folder.path(), {"--help"});
  EXPECT_EQ(help.status(), 0);
  EXPECT_TRUE(help.readAll().contains("--connect"));
  EXPECT_EQ(Program(folder.path(), {"--wrong"}).status(), 2);
}

TEST(Program, ASecondLaunchHandsItsPathToTheFirstWhichStoresItOnSigterm) {
  const TempFolder folder;
  spate::test::write_file(folder / "inner/note", "text");
  const QStringList flags{"--state", text_of(folder / "state"), "--listen", "127.0.0.1:0", "--no-discovery"};
  Program first(folder.path(), flags);
  RpcClient rpc;
  wait_until([&] { return rpc.open(target_in(folder.path()).socket).has_value(); });
  EXPECT_EQ(Program(folder / "inner", flags + QStringList{"note"}).status(), 0);
  wait_until([&] { return call(rpc, "status").value(u"shares")[0][u"state"] == "seeding"; });
  first.terminate();
  EXPECT_EQ(first.status(), 0) << first.readAll().toStdString();

  Desk again(target_in(folder.path()));
  EXPECT_EQ(again.wait_for(Phase::kSeeding).path, text_of(folder / "inner/note"));
}

TEST(SingleInstance, TheWindowIsRaisedWithTheActivationTokenOfTheSecondLaunch) {
  const TempFolder folder;
  SingleInstance first(qEnvironmentVariable("XDG_RUNTIME_DIR"), target_in(folder.path()).socket);
  ASSERT_EQ(first.claim({}, {}), SingleInstance::Role::kFirst);
  qputenv("XDG_ACTIVATION_TOKEN", "click 7");
  Program second(folder.path(), {"--state", text_of(folder / "state"), "--listen", "127.0.0.1:0",
                                 "--no-discovery", "spate:abc"});
  qunsetenv("XDG_ACTIVATION_TOKEN");
  QByteArray token;
  QObject::connect(&first, &SingleInstance::requested, [&] { token = qgetenv("XDG_ACTIVATION_TOKEN"); });
  EXPECT_EQ(second.status(), 0);
  EXPECT_EQ(token, "click 7");
  EXPECT_FALSE(qEnvironmentVariableIsSet("XDG_ACTIVATION_TOKEN"));
}

TEST(Translations, OneInTheDataFolderIsLoadedForItsLanguageAlone) {
  spate::test::write_file(translation_folders().front().toStdString() + "/spate_fr.qm",
                          translation_file("%1 KiB", "%1 Kio").toStdString());
  QObject owner;
  EXPECT_FALSE(install_translations(QLocale("it_IT"), translation_folders(), owner));
  EXPECT_TRUE(install_translations(QLocale("fr_CA"), translation_folders(), owner));
  EXPECT_EQ(Units::size(2048), "2.00 Kio");
}

TEST(Connection, BacksOffFromAQuarterOfASecondToFifteen) {
  EXPECT_EQ(back_off(0).count(), 250);
  EXPECT_EQ(back_off(3).count(), 2000);
  EXPECT_EQ(back_off(1000).count(), 15'000);
}

TEST(Connection, AttachesToADaemonSaysWhenItGoesAndReconnectsWithoutTakingItsPlace) {
  Daemon daemon;
  spate::test::write_file(daemon.folder / "note", "text");
  daemon.share(daemon.folder / "note");
  Desk desk(target_in(daemon.folder.path()));
  EXPECT_FALSE(desk.connection.owns_engine());
  EXPECT_EQ(desk.shares.at(0).name, "note");

  int attempts = 0;
  const QObject counter;
  QObject::connect(&desk.connection, &Connection::state_changed, &counter, [&] { ++attempts; });
  daemon.stop();
  wait_until([&] { return attempts >= 2; });
  EXPECT_TRUE(desk.words().contains("The connection to the daemon is lost"));
  EXPECT_FALSE(find<QTreeView>(desk.window, "Shares").isEnabled());
  spate::test::write_file(daemon.folder / "meanwhile", "more text");
  desk.drop(daemon.folder / "meanwhile");

  daemon.start();
  wait_until([&] { return desk.shares.rowCount() == 2; });
  EXPECT_FALSE(desk.words().contains("is lost"));
  desk.window.close();
  EXPECT_TRUE(desk.words().contains("The daemon carries on with 2 shares"));
}

TEST(Connection, AnEngineThatCannotStartSaysWhyAndCanBeStartedOnceThatIsMended) {
  const TempFolder folder;
  spate::test::write_file(folder / "spate.toml", "\nup_limit = \"fast\"\n");
  Desk desk(target_in(folder.path()));
  EXPECT_TRUE(desk.words().contains("cannot start its engine"));
  EXPECT_TRUE(desk.words().contains("up_limit"));
  EXPECT_TRUE(button(desk.window, "Open the Settings File").isEnabled());
  remove(folder / "spate.toml");
  button(desk.window, "Start Engine").click();
  wait_until([&] { return desk.connection.is_open(); });

  call(desk.connection.rpc(), "stop");
  wait_until([&] { return !desk.connection.is_open() && !desk.connection.owns_engine(); });
  button(desk.window, "Start Engine").click();
  wait_until([&] { return desk.connection.is_open(); });
}

TEST(Connection, ARemoteDaemonGetsNoLocalFilesAndNoEngine) {
  Daemon daemon;
  Desk desk(Connection::Target{target_in(daemon.folder.path()).socket});
  desk.drop(daemon.folder.path());
  EXPECT_TRUE(desk.words().contains("cannot read the files on this one"));
  desk.trigger("Open Link");
  const QList<QAbstractButton*> buttons = desk.window.findChildren<QAbstractButton*>();
  for (const QAbstractButton* each : buttons) {
    EXPECT_FALSE(each->isVisible() && (each->text().contains("Browse") || each->text().contains("Folder")));
  }
  daemon.stop();
  const Desk alone(Connection::Target{desk.connection.socket()});
  EXPECT_TRUE(alone.words().contains("The daemon cannot be reached"));
  EXPECT_FALSE(alone.connection.owns_engine());
}

TEST(Connection, ATunnelThatLeadsToSomethingElseDoesNotCountAsOpen) {
  const TempFolder folder;
  QLocalServer tunnel;
  ASSERT_TRUE(tunnel.listen(text_of(folder / "tunnel")));
  QObject::connect(&tunnel, &QLocalServer::newConnection,
                   [&] { tunnel.nextPendingConnection()->write("SSH-2.0\n"); });
  const Desk desk(Connection::Target{folder / "tunnel"});
  EXPECT_FALSE(desk.connection.was_ever_open());
  EXPECT_TRUE(desk.words().contains("not a Spate daemon"));
}

}  // namespace
}  // namespace spate::gui::test
