#include <sqlite3.h>

#include <csignal>

#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

struct State : TransferTest {
  State() {
    manifest = manifest_of({{0, EntryKind::kFile, "file", 10}});
    must(reopen());
  }

  Result<> reopen() {
    database.reset();
    return DownloadDatabase::open(state, manifest->id(), options.output).map([&](auto opened) {
      database = std::move(opened);
    });
  }

  [[nodiscard]] fs::path database_file() const {
    for (const auto& found : fs::recursive_directory_iterator(state.path())) {
      if (found.path().filename() == "download.db") return found.path();
    }
    throw std::runtime_error("there is no database");
  }

  void tamper(const char* sql) {
    database.reset();
    sqlite3* connection = nullptr;
    sqlite3_open(database_file().string().c_str(), &connection);
    EXPECT_EQ(sqlite3_exec(connection, sql, nullptr, nullptr, nullptr), SQLITE_OK);
    sqlite3_close(connection);
  }

  static BlockRun run_of(std::uint32_t block, std::uint8_t sender, std::uint32_t symbols,
                         bool second_hand = false) {
    BlockRun made{BlockIndex{block},
                  {{{{sender}}, second_hand}, {}, random_bytes(symbols * kSymbolSize, block + sender)}};
    for (std::uint32_t i = 0; i < symbols; ++i) made.run.esis.push_back(Esi{codec::kEsiCount - 1 - 3 * i});
    return made;
  }
};

TEST_F(State, LiveProcessesHaveDifferentKeysAndARestartHasTheSame) {
  std::optional<Identity> first = must(state.take_identity());
  const Identity second = must(state.take_identity());
  const auto first_key = first->secret_key;
  EXPECT_NE(first_key, second.secret_key);
  first.reset();
  EXPECT_EQ(must(state.take_identity()).secret_key, first_key);
  EXPECT_EQ(status_of_target(state.path() / "keys/0.key")->permissions, 0600U);
  EXPECT_EQ(status_of_target(state.path())->permissions, 0700U);
}

TEST_F(State, AKeyThatAPowerCutSpoiledIsReplaced) {
  for (const Bytes& remains : {Bytes(5, 1), Bytes(32, 0)}) {
    write_file(state.path() / "keys/0.key", remains);
    const auto key = must(state.take_identity()).secret_key;
    EXPECT_LT(std::ranges::count(key, 0), 8);
    EXPECT_EQ(must(state.take_identity()).secret_key, key);
  }
}

TEST_F(State, AFolderThatCannotBeMadeIsNamed) {
  write_file(temp / "file", "");
  EXPECT_THAT(error_of(StateFolder::open(temp / "file")).message, HasSubstr("file: not a directory"));
}

#ifndef _WIN32
TEST_F(State, TheDefaultFolderFollowsXdg) {
  const auto check = [] {
    setenv("HOME", "/home/u", 1);
    setenv("XDG_STATE_HOME", "/xdg", 1);
    const bool uses_xdg = must(StateFolder::default_path()) == "/xdg/spate";
    setenv("XDG_STATE_HOME", "relative", 1);
    const bool uses_home = must(StateFolder::default_path()) == "/home/u/.local/state/spate";
    unsetenv("HOME");
    _exit(uses_xdg && uses_home && !StateFolder::default_path() ? 0 : 1);
  };
  EXPECT_EXIT(check(), testing::ExitedWithCode(0), "");
}

TEST_F(State, TheSameDownloadCannotRunTwiceHoweverItsFolderIsSpelt) {
  fs::create_symlink(temp.path(), temp / "alias");
  for (const fs::path& output : {temp / "out", temp / "out/", temp / "alias/./out"}) {
    EXPECT_THAT(error_of(DownloadDatabase::open(state, manifest->id(), output)).message,
                HasSubstr("already fetching this share into " + options.output.string()));
  }
  EXPECT_TRUE(DownloadDatabase::open(state, manifest->id(), temp / "other"));
  EXPECT_TRUE(DownloadDatabase::open(state, ContentId(), options.output));
}
#endif

TEST_F(State, AStoredManifestIsFoundWhileItsDownloadRunsAndAfterwards) {
  EXPECT_EQ(state.find_manifest(manifest->id()), nullptr);
  must(database->store_manifest_block(kHeadBlock, manifest->manifest_block(kHeadBlock)));
  EXPECT_EQ(state.find_manifest(manifest->id())->name(), "file");
  must(database->clear_progress());
  database.reset();
  EXPECT_EQ(state.find_manifest(manifest->id())->name(), "file");
  EXPECT_EQ(state.find_manifest(ContentId()), nullptr);
  must(reopen());
  EXPECT_EQ(must(database->load_manifest()).manifest()->id(), manifest->id());
}

TEST_F(State, ARottenManifestBlockIsMissingAgain) {
  must(database->store_manifest_block(kHeadBlock, Bytes(kHeadSize, 1)));
  EXPECT_THAT(must(database->load_manifest()).missing(), ElementsAre(kHeadBlock));
}

#ifndef _WIN32
TEST_F(State, SymbolsAndBansSurviveAKill) {
  const std::vector runs{run_of(7, 1, 150), run_of(3, 1, 2), run_of(7, 2, 1, true)};
  const Ban ban{{{9}}, "[2001:db8::1]:4747", ""};
  database.reset();
  const auto store_and_die = [&] {
    must(reopen());
    must(database->store_symbols(runs));
    must(database->store_ban({ban.key, "older", "older"}));
    must(database->store_ban(ban));
    raise(SIGKILL);
  };
  EXPECT_EXIT(store_and_die(), testing::KilledBySignal(SIGKILL), "");

  must(reopen());
  EXPECT_THAT(must(database->load_bans()), ElementsAre(ban));
  EXPECT_THAT(must(database->symbol_counts()),
              ElementsAre(SymbolCount{BlockIndex{3}, 2}, SymbolCount{BlockIndex{7}, 151}));
  std::map<Sender, SymbolRun> joined;
  for (const SymbolRun& run : must(database->load_symbols(BlockIndex{7}))) {
    std::ranges::copy(run.esis, std::back_inserter(joined[run.sender].esis));
    ByteWriter(joined[run.sender].data).bytes(run.data);
  }
  for (const SymbolRun& stored : {runs[0].run, runs[2].run}) {
    EXPECT_EQ(joined[stored.sender].esis, stored.esis);
    EXPECT_EQ(joined[stored.sender].data, stored.data);
  }
}
#endif

TEST_F(State, SymbolsGoWithTheirBlockOrTheirSender) {
  must(database->store_symbols(
      std::vector{run_of(1, 1, 4), run_of(2, 1, 4), run_of(2, 1, 4, true), run_of(2, 2, 5)}));
  must(database->store_symbols(std::vector{run_of(1, 2, 4)}, std::vector{BlockIndex{1}}));
  EXPECT_THAT(must(database->symbol_counts()), ElementsAre(SymbolCount{BlockIndex{2}, 13}));
  must(database->drop_symbols_from({{1}}));
  EXPECT_THAT(must(database->symbol_counts()), ElementsAre(SymbolCount{BlockIndex{2}, 5}));
}

TEST_F(State, ARunWhoseDataDoesNotFitItsEsisIsRefused) {
  BlockRun run = run_of(1, 1, 2);
  run.run.data.pop_back();
  EXPECT_THAT(error_of(database->store_symbols({&run, 1})).message, HasSubstr("2047 bytes as 2 symbols"));
}

TEST_F(State, ARottenRunIsDroppedRatherThanBlamedOnItsSender) {
  must(database->store_symbols(std::vector{run_of(1, 1, 2), run_of(1, 2, 3), run_of(1, 3, 4)}));
  tamper(
      "UPDATE runs SET data = zeroblob(2048) WHERE symbols = 2; UPDATE runs SET sender = zeroblob(32) WHERE "
      "symbols = 4");
  must(reopen());
  EXPECT_THAT(must(database->load_symbols(BlockIndex{1})), SizeIs(1));
  EXPECT_THAT(must(database->symbol_counts()), ElementsAre(SymbolCount{BlockIndex{1}, 3}));
}

TEST_F(State, TheFileShrinksOnceItsSymbolsAreGone) {
  must(database->store_symbols(std::vector{run_of(1, 1, 9000), run_of(2, 1, 1000)}));
  must(reopen());
  EXPECT_GT(fs::file_size(database_file()), 10'000 * kSymbolSize);
  must(database->store_symbols({}, std::vector{BlockIndex{1}}));
  must(reopen());
  EXPECT_LT(fs::file_size(database_file()), 1300 * kSymbolSize);
  must(database->clear_progress());
  EXPECT_LT(fs::file_size(database_file()) + fs::file_size(database_file() += "-wal"), 100 * kKiB);
}

TEST_F(State, ItShrinksAfterAsManySymbolsAsABroadcastLeavesAndKeepsItsManifest) {
  must(database->store_manifest_block(kHeadBlock, manifest->manifest_block(kHeadBlock)));
  const std::vector runs{run_of(1, 1, 4096)};
  for (int copy = 0; copy < 33; ++copy) must(database->store_symbols(runs));
  must(database->clear_progress());
  EXPECT_LT(fs::file_size(database_file()) + fs::file_size(database_file() += "-wal"), 100 * kKiB);
  EXPECT_EQ(must(database->load_manifest()).manifest()->id(), manifest->id());
}

TEST_F(State, APeekNeedsNoLockAndMakesNoDatabase) {
  must(database->store_manifest_block(kHeadBlock, manifest->manifest_block(kHeadBlock)));
  must(database->add_claims({{BlockIndex{1}}}));
  const StoredProgress standing = DownloadDatabase::peek(state, manifest->id(), options.output);
  EXPECT_EQ(standing.manifest->id(), manifest->id());
  EXPECT_THAT(standing.claimed, ElementsAre(BlockIndex{1}));

  EXPECT_EQ(DownloadDatabase::peek(state, manifest->id(), options.output / "other").manifest, nullptr);
  EXPECT_EQ(std::distance(fs::directory_iterator(database_file().parent_path().parent_path()), {}), 1);
}

#ifndef _WIN32
TEST_F(State, AWriteThatFailsStoresNothingAndCanBeRepeated) {
  const std::vector runs{run_of(1, 1, 10), run_of(2, 1, 3000)};
  const auto handler = signal(SIGXFSZ, SIG_IGN);
  {
    const ScopedLimit limit(RLIMIT_FSIZE, kMiB);
    EXPECT_THAT(error_of(database->store_symbols(runs)).message,
                AllOf(HasSubstr("download.db"), HasSubstr("too large")));
  }
  signal(SIGXFSZ, handler);
  EXPECT_THAT(must(database->symbol_counts()), IsEmpty());
  must(database->store_symbols(runs));
  EXPECT_THAT(must(database->symbol_counts()), SizeIs(2));
}
#endif

TEST_F(State, ADamagedDatabaseIsReportedAsCorrupt) {
  database.reset();
  const fs::path file = database_file();
  const Bytes sound = read_file(file);
  for (const Bytes& damaged : {random_bytes(sound.size(), 1), Bytes(sound.begin(), sound.begin() + 9000)}) {
    write_file(file, damaged);
    const Error error = error_of(reopen());
    EXPECT_THAT(error.message, HasSubstr(file.string() + " is damaged"));
    EXPECT_EQ(error.kind, Error::Kind::kCorruptDownloadDatabase);
    EXPECT_EQ(state.find_manifest(manifest->id()), nullptr);
  }
  fs::remove(file);
  must(reopen());
  tamper("DROP TABLE bans");
  must(reopen());
  EXPECT_THAT(error_of(database->load_bans()).message, HasSubstr("is damaged"));
}

TEST_F(State, ANewerDatabaseIsLeftAsItIs) {
  tamper("PRAGMA user_version = 2");
  const Bytes before = read_file(database_file());
  const Error error = error_of(reopen());
  EXPECT_THAT(error.message, HasSubstr("newer version"));
  EXPECT_EQ(error.kind, Error::Kind::kNewerDownloadDatabase);
  EXPECT_EQ(read_file(database_file()), before);
}

}  // namespace
}  // namespace spate::storage
