// What Windows makes of the names that a share may hold.
#include "storage/files/names.hpp"
#include "storage/os/name_rules.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

struct WindowsNames : testing::Test {
  static Descriptor make_output(const fs::path& path) {
    fs::create_directories(path);
    return *open_base(path);
  }

  TempFolder temp;
  Descriptor output = make_output(temp / "out");
  Disk& disk = Disk::real();
};

TEST_F(WindowsNames, ThatLeadElsewhereAreNeitherFoundNorCreated) {
  write_file(temp / "outside", "kept");
  write_file(temp / "out/a", "kept");
  const Tree before = read_tree(temp.path());
  const std::string absolute = (temp / "outside").make_preferred().string();
  for (const std::string& name :
       {std::string("..\\outside"), std::string(".."), std::string(". ."), absolute, absolute.substr(2),
        std::string("C:x"), std::string("a:stream"), std::string("a::$DATA"), std::string("\xff")}) {
    SCOPED_TRACE(name);
    EXPECT_EQ(status_of(output.get(), name), system_failure(ENOENT));
    EXPECT_EQ(disk.remove(output.get(), name), system_failure(ENOENT));
    EXPECT_EQ(disk.open_to_write(output.get(), name, OpenMode::kExisting, 0666), system_failure(ENOENT));
    EXPECT_EQ(disk.open_to_write(output.get(), name, OpenMode::kCreate, 0666), system_failure(EINVAL));
    EXPECT_EQ(disk.make_folder(output.get(), name, 0777), system_failure(EINVAL));
    EXPECT_EQ(disk.move(output.get(), "a", output.get(), name, true), system_failure(EINVAL));
    EXPECT_EQ(path_in(temp / "out", name).parent_path(), temp / "out");
  }
  EXPECT_EQ(read_tree(temp.path()), before);
}

TEST_F(WindowsNames, ThatOtherProgramsCouldNotOpenAreRefusedButTheirSubstitutesAreTaken) {
  for (const char* name : {"aux.h", "AUX.tar.gz", "nul", "con .txt", "COM1", "lpt\u00b9.log", "dot.",
                           "space ", "what?", "a*b", "tab\t", "PROGRA~1", "LONGFI~1.TXT"}) {
    SCOPED_TRACE(name);
    EXPECT_EQ(disk.make_file(output.get(), name, 0666), system_failure(EINVAL));
    EXPECT_TRUE(disk.make_file(output.get(), substitute_for(name), 0666));
  }
  for (const char* name :
       {"auxiliary.h", "com10", "a.aux", ".hidden", " lead", "backup~", "longer-name~1.txt", "\U0001f600"})
    EXPECT_TRUE(disk.make_file(output.get(), name, 0666)) << name;
}

TEST_F(WindowsNames, MayMakeAPathFarLongerThan260CharactersWhichCanBeRemoved) {
  const std::string name(200, 'n');
  fs::path path = temp / "out";
  for (int depth = 0; depth < 5; ++depth) {
    ASSERT_TRUE(disk.make_folder(open_base(path)->get(), name, 0777));
    path /= name;
  }
  EXPECT_TRUE(status_of_target(path)->is_folder());
  EXPECT_TRUE(remove_tree(temp / "out" / name));
  EXPECT_THAT(*list_folder(output.get(), SIZE_MAX), IsEmpty());
}

TEST(WindowsPaths, AreAbsoluteOnlyWithADriveOrAServer) {
  for (const char* path : {"C:\\x", "c:/", "\\\\server\\share"}) EXPECT_TRUE(is_absolute_path(path)) << path;
  for (const char* path : {"C:x", "\\x\\y", "/x/y", "x\\y", ""}) EXPECT_FALSE(is_absolute_path(path)) << path;
}

}  // namespace
}  // namespace spate::storage
