#include <gmock/gmock.h>

#include "app/settings/settings_file.hpp"
#include "app/text/link_list.hpp"
#include "storage/link/link.hpp"
#include "tests/support/results.hpp"
#include "tests/support/temp_folder.hpp"

namespace spate::app {
namespace {

class SettingsFile : public testing::Test {
 protected:
  Result<Settings> settings_from(std::string_view text, const SettingValues& flags = {}) {
    test::write_file(path, text);
    return read_settings_file(path).and_then(
        [&](const SettingValues& values) { return combine_settings(values, path, flags); });
  }
  std::string saved_text() const { return std::string(as_text(test::read_file(path))); }

  test::TempFolder folder;
  std::filesystem::path path = folder / "spate.toml";
};

TEST_F(SettingsFile, ValuesReachTheirSettingsAndFlagsWin) {
  const Settings settings = test::must(settings_from(
      "up_limit = 500000\ndown_limit = '2M'\npeers = ['a.example:1', '[::1]:2']\nwatch_folder = 'links'\n"
      "stop_ratio = 1.5\nstop_after = '2h'\nmetrics = 9000\ndiscovery = false\n",
      {{"down_limit", std::string("none")}}));
  EXPECT_EQ(settings.engine.limits.up->bytes_per_second(), 5e5);
  EXPECT_FALSE(settings.engine.limits.down);
  EXPECT_FALSE(settings.engine.discovery);
  EXPECT_THAT(settings.peers, testing::ElementsAre(PeerName{"a.example", 1}, PeerName{"::1", 2}));
  EXPECT_EQ(settings.watch_folder, folder / "links");
  EXPECT_EQ(settings.stop.ratio, 1.5);
  EXPECT_EQ(settings.stop.after, std::chrono::hours(2));
  EXPECT_EQ(settings.metrics->to_string(), "127.0.0.1:9000");
  EXPECT_FALSE(test::must(settings_from("")).metrics);
}

TEST_F(SettingsFile, NobodyIsVisibleOrRelaysForStrangersUnlessAsked) {
  const Settings usual = test::must(settings_from("relay = true"));
  EXPECT_FALSE(usual.visible_nearby || usual.engine.discovery_parts.lists_relay);
  EXPECT_TRUE(usual.engine.discovery_parts.uses_listed_relays);

  const Settings asked =
      test::must(settings_from("relay = true\nlist_relay = true\nuse_listed_relays = false\nvisible_nearby = "
                               "true\ndevice_name = 'Zoë'"));
  EXPECT_TRUE(asked.visible_nearby && asked.engine.discovery_parts.lists_relay);
  EXPECT_FALSE(asked.engine.discovery_parts.uses_listed_relays);
  EXPECT_EQ(asked.device_name, "Zoë");
  EXPECT_THAT(test::error_of(settings_from("device_name = '" + std::string(65, 'x') + "'")).message,
              testing::HasSubstr("up to 64 bytes"));
}

TEST_F(SettingsFile, OnlyARelayCanBeListed) {
  EXPECT_THAT(test::error_of(change_settings_file(path, {{"list_relay", true}})).message,
              testing::HasSubstr("turn relay on too"));
  EXPECT_THAT(test::must(change_settings_file(path, {{"list_relay", true}, {"relay", true}})),
              testing::SizeIs(2));
}

TEST_F(SettingsFile, ItMayBeSavedAsWindowsSavesIt) {
  const std::string text = "# limits\r\nstop_ratio = 2\r\n";
  std::string wide = "\xff\xfe";
  for (const char letter : text) wide += {letter, '\0'};
  for (const std::string& saved : {text, "\xef\xbb\xbf" + text, wide})
    EXPECT_EQ(test::must(settings_from(saved)).stop.ratio, 2);
}

TEST_F(SettingsFile, AMistakeNamesItsLineAndKey) {
  const std::vector<std::pair<const char*, const char*>> mistakes{
      {"\nup-limit = '1M'", "line 2: up-limit: there is no such setting; did you mean up_limit?"},
      {"\r\n\r\nup_limit = 'fast'", "line 3: up_limit: 'fast' is not a rate"},
      {"# a rate\nup_limit = 2M", "line 2: up_limit: "},
      {"# R\xe9glages", "(save the file as UTF-8)"},
      {"background = 'yes'", "line 1: background: it must be true or false"},
      {"listen = ['a']", "line 1: listen: it takes one value"},
      {"stop_ratio = 1\nstop_ratio = 2", "line 2: stop_ratio: "},
      {"stop_ratio = -1", "line 1: stop_ratio: "},
      {"[network]\nlisten = '[::]:1'", "line 1: network: the file has no sections"},
      {"watch_folder = 'a'\ndownload_folder = 'a/'", "cannot be the download folder"}};
  for (const auto& [text, words] : mistakes)
    EXPECT_THAT(test::error_of(settings_from(text)).message, testing::HasSubstr(words));
}

TEST_F(SettingsFile, AChangeKeepsCommentsAndAWrongOneChangesNothing) {
  test::write_file(path, "# mine\nwatch_folder = \"né\"  # there\npeers = [\n  'a:1',\n]\nbackground = true");
  test::must(change_settings_file(
      path, {{"watch_folder", std::string("a \"b\"")}, {"peers", std::nullopt}, {"stop_ratio", 2.5}}));
  const std::string changed =
      "# mine\nwatch_folder = \"a \\\"b\\\"\"  # there\nbackground = true\nstop_ratio = 2.5\n";
  EXPECT_EQ(saved_text(), changed);
  EXPECT_THAT(
      test::error_of(change_settings_file(path, {{"background", false}, {"up_limit", std::string("x")}}))
          .message,
      testing::StartsWith("up_limit: "));
  EXPECT_EQ(saved_text(), changed);
}

TEST(FindLinks, TakesWrappedAndBareLinksAndNamesTheLineOfADamagedOne) {
  const auto link = [](std::uint8_t number) { return storage::format_link({ContentId{{number}}}); };
  const LinkList list = find_links("# " + link(1) + "\nGet <" + link(2) + ">, " + link(3).substr(0, 30) +
                                   "\n> " + link(3).substr(30) + " with spate: it works\n" +
                                   link(4).substr(0, 30) + "\n" + link(5) + "\n" + link(6).substr(6));
  EXPECT_THAT(list.links, testing::ElementsAre(link(2), link(3), link(5), link(6)));
  EXPECT_THAT(list.problems, testing::ElementsAre(testing::StartsWith("line 4: ")));
}

}  // namespace
}  // namespace spate::app
