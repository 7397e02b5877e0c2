#include "app/cli/arguments/link_words.hpp"

#include <gmock/gmock.h>

#include "storage/link/link.hpp"
#include "tests/support/results.hpp"

namespace spate::app::cli {
namespace {

std::vector<storage::Link> links_among(const std::vector<std::string>& words) {
  std::vector<storage::Link> links;
  for (const std::string& text : test::must(split_links(words, "hint")))
    links.push_back(test::must(storage::parse_link(text)));
  return links;
}

TEST(SplitLinks, JoinsALinkThatIsBrokenAnywhereBesideAnother) {
  const storage::Link one{.id = {{1}}, .hints = {{"192.0.2.1", 7474}}};
  const storage::Link two{.id = {{2}}};
  const std::string text = storage::format_link(one);
  const std::string other = storage::format_link(two);
  for (std::size_t cut = 1; cut < text.size(); ++cut) {
    EXPECT_THAT(links_among({text.substr(0, cut), text.substr(cut), other}), testing::ElementsAre(one, two))
        << cut;
    EXPECT_THAT(links_among({other, ">", text.substr(0, cut), ">", text.substr(cut)}),
                testing::ElementsAre(two, one))
        << cut;
  }
}

TEST(SplitLinks, TakesAQuotedSentenceOrTheDigitsAlone) {
  const storage::Link link{.id = {{1}}};
  const std::string text = storage::format_link(link);
  EXPECT_THAT(links_among({"Get it with spate: it is at <" + text + ">, thanks"}),
              testing::ElementsAre(link));
  EXPECT_THAT(links_among({text.substr(text.find(':') + 1)}), testing::ElementsAre(link));
}

TEST(SplitLinks, KeepsApartPublishedLinksThatBeganWithTheSameContent) {
  const storage::Link one{.versions = VersionKeys{{1}}};
  const storage::Link two{.versions = VersionKeys{{2}}};
  EXPECT_THAT(links_among({storage::format_link(one), storage::format_link(two), storage::format_link(one)}),
              testing::ElementsAre(one, two));
}

TEST(SplitLinks, MergesTheAddressesOfLinksToOneShare) {
  const std::vector<storage::AddressHint> hints{{"192.0.2.1", 1}, {"192.0.2.2", 2}};
  EXPECT_THAT(
      links_among({storage::format_link({.hints = {hints[0]}}), storage::format_link({.hints = {hints[1]}})}),
      testing::ElementsAre(storage::Link{.hints = hints}));
}

TEST(SplitLinks, DoesNotQuoteAStrayWordThatMayBeMostOfALink) {
  const std::string text = storage::format_link({.id = {{1}}});
  const std::string nearly = text.substr(7);
  const std::vector words{text, nearly};
  EXPECT_THAT(test::error_of(split_links(words, "hint")).message, testing::Not(testing::HasSubstr(nearly)));
}

}  // namespace
}  // namespace spate::app::cli
