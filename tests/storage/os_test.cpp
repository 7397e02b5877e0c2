// What every system's files in storage/os must agree on.
#include "storage/os/process.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

TEST(Wildcards, MatchAsInAShell) {
  using Pairs = std::initializer_list<std::pair<const char*, const char*>>;
  for (const auto& [pattern, name] : Pairs{{"*", ""},
                                           {"*.txt", ".a.txt"},
                                           {"a*b*c", "abbbcbc"},
                                           {"?x", "ax"},
                                           {"[a-c]", "b"},
                                           {"[!a-c]", "d"},
                                           {"[]x]", "]"},
                                           {"[a-]", "-"},
                                           {"[[:digit:]x]", "7"},
                                           {"\\*", "*"},
                                           {"a[", "a["}})
    EXPECT_TRUE(matches_wildcards(pattern, name)) << pattern;
  for (const auto& [pattern, name] : Pairs{{"", "a"},
                                           {"*.txt", "a.TXT"},
                                           {"a*b", "abc"},
                                           {"?", ""},
                                           {"[a-c]", "d"},
                                           {"[!a-c]", "b"},
                                           {"[[:digit:]]", "x"},
                                           {"\\*", "a"},
                                           {"a\\", "a\\"}})
    EXPECT_FALSE(matches_wildcards(pattern, name)) << pattern;
}

TEST(Locks, OnAFileOrAFolderLastUntilTheirDescriptorIsClosed) {
  const TempFolder temp;
  write_file(temp / "file", "text");
  for (const fs::path& path : {temp.path(), temp / "file"}) {
    SystemResult<Descriptor> first = open_to_read(kWorkingFolder, path.string());
    const SystemResult<Descriptor> second = open_to_read(kWorkingFolder, path.string());
    ASSERT_TRUE(try_lock(first->get()));
    EXPECT_EQ(try_lock(second->get()), system_failure(EWOULDBLOCK));
    EXPECT_EQ(as_text(read_file(temp / "file")), "text");
    first = Descriptor();
    EXPECT_TRUE(try_lock(second->get()));
  }
}

}  // namespace
}  // namespace spate::storage
