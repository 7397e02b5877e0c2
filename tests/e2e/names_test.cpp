// Odd names, odd shapes and pasted links, from the command line of one process to the files of another.
#include <sys/stat.h>

#include <csignal>

#include "tests/e2e/fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

using Names = EndToEnd;
using Shapes = EndToEnd;
using Choosing = EndToEnd;
using testing::AllOf;
using testing::HasSubstr;

/// Clears the screen, starts a line, reverses the text, is a format string, and is not UTF-8.
constexpr std::string_view kHostileName = "\x1b[2J\n\u202e{}%s\xff";  // NOLINT(misc-misleading-bidirectional)
constexpr std::string_view kShownName = R"(\x1b[2J\x0a\u202e{}%s\xff)";

void expect_shown_as_text(const std::string& output) {
  EXPECT_THAT(output, HasSubstr(kShownName));
  EXPECT_EQ(output.find_first_of("\x1b\xe2\xff"), std::string::npos) << output;
}

TEST_F(Names, EveryKindArrivesByteForByte) {
  for (const std::string& name : std::vector<std::string>{"\u00e9", "e\u0301", "日本語", "A", "a", "-rf", " ",
                                                          std::string(kHostileName), std::string(255, 'n')}) {
    write_file(home / "folder" / name / name, name);
  }
  get(share("folder").link);
  expect_identical_copy("folder");
}

TEST_F(Names, AreOnlyTextInResultsNoticesErrorsAndJson) {
  const std::string name(kHostileName);
  write_file(home / name / name, "content");
  std::filesystem::create_symlink("/" + name, home / name / "link");
  const Seeder seeder = share(name);
  const Outcome saved = run({"get", seeder.link, "-o", "out"});
  EXPECT_EQ(saved.status, 0);
  expect_shown_as_text(saved.out + saved.err);
  expect_shown_as_text(run({"ls", seeder.link}).out);

  write_file(home / "out" / name / name, "an edit");
  expect_shown_as_text(run({"verify", seeder.link, "-o", "out"}).out);
  expect_shown_as_text(run({"get", seeder.link, "-o", "out"}).err);
  expect_shown_as_text(next_event(start({"ls", seeder.link, "--json"}), "entry").at("path"));
  expect_shown_as_text(next_event(start_get(seeder.link), "error").at("message"));
  expect_shown_as_text(seeder.process.stop(SIGTERM).err);
}

TEST_F(Names, ALinkMayBePastedWithWhatSurroundsIt) {
  write_random("file.bin", 1000);
  const std::string digits = share("file.bin").link.substr(std::string_view("spate:").size());
  get("<SPATE://" + digits.substr(0, 30) + "\r\n  " + digits.substr(30) + "/>.");
  expect_identical_copy("file.bin");
}

TEST_F(Shapes, ADotIsSharedByItsFoldersNameWithoutTheStateOrWhatCannotTravel) {
  write_file(home / "kept", "content");
  ASSERT_EQ(mkfifo((home / "pipe").c_str(), 0600), 0);
  std::filesystem::create_symlink("../elsewhere", home / "escape");
  std::filesystem::create_symlink("nowhere", home / "dangling");
  const Seeder seeder = share(".", {"--state", "state"});
  get(seeder.link);
  EXPECT_EQ(read_tree(home / "out" / home.path().filename()),
            (Tree{{".", "folder"}, {"dangling", "link to nowhere"}, {"kept", describe_file(home / "kept")}}));
  EXPECT_THAT(seeder.process.stop(SIGTERM).err,
              AllOf(HasSubstr("/pipe: "), HasSubstr("/escape: "), HasSubstr("/state: ")));
}

TEST_F(Shapes, TheHolesOfASparseFileDoNotCrossTheNetwork) {
  write_random("sparse.bin", 1000);
  std::filesystem::resize_file(home / "sparse.bin", 16 << 20);
  EXPECT_LT(get(share("sparse.bin").link).at("symbols_received"), 512);
  expect_identical_copy("sparse.bin");
}

TEST_F(Choosing, ANewVersionFetchesOnlyTheBlockThatChangedEvenWithoutReuse) {
  write_folder("folder");
  write_folder("out/folder");
  flip_byte(home / "folder/large.bin", 700'000);
  EXPECT_THAT(get(share("folder").link, {"--overwrite", "--no-reuse"}).at("symbols_received").get<int>(),
              AllOf(testing::Ge(256), testing::Lt(512)));
  expect_identical_copy("folder");
}

TEST_F(Choosing, SequentialSaysWhereAPlayerFindsTheStartOfTheFile) {
  constexpr std::size_t kStart = 256 * 1024;
  write_random("film.bin", 8'000'000);
  Process& receiver = start_get(share("film.bin", {"--up-limit", "1M"}).link, {"--sequential"});
  await_progress(receiver, 4 * kStart);
  const Outcome stopped = receiver.stop(SIGINT);
  const std::filesystem::path partial =
      std::filesystem::directory_iterator(home / "out")->path() / "film.bin";
  EXPECT_THAT(stopped.err, HasSubstr(partial.lexically_relative(home.path()).string()));
  EXPECT_TRUE(std::ranges::equal(ByteView(read_file(partial)).first(kStart),
                                 ByteView(read_file(home / "film.bin")).first(kStart)));
}

}  // namespace
}  // namespace spate::test
