#include <gmock/gmock.h>

#include "app/cli/arguments/parser.hpp"
#include "app/text/values.hpp"
#include "tests/support/results.hpp"

namespace spate::app::cli {
namespace {

using namespace std::chrono_literals;
using test::must;
using testing::ElementsAre;
using testing::HasSubstr;

template <typename Chosen>
Chosen parsed_as(const std::vector<std::string>& arguments) {
  return std::get<Chosen>(must(parse_arguments(arguments).command));
}

std::string usage_error_of(const std::vector<std::string>& arguments) {
  const Error error = test::error_of(parse_arguments(arguments).command);
  EXPECT_EQ(error.kind, Error::Kind::kUsage);
  return error.message;
}

TEST(ParseRate, ReadsBytesAndBitsInBothKindsOfPrefix) {
  const std::vector<std::pair<const char*, double>> rates{
      {"500K", 5e5},   {"2M", 2e6},       {"2m", 2e6},       {"1.5MiB/s", 1.5 * 1048576},
      {"64Ki", 65536}, {"20Mbit", 2.5e6}, {"20Mbps", 2.5e6}, {"1 Gbit/s", 125e6},
      {"3MB", 3e6},    {"4000", 4000}};
  for (const auto& [text, bytes] : rates) EXPECT_EQ(must(parse_rate(text)).bytes_per_second(), bytes) << text;
}

TEST(ParseRate, RefusesWhatIsNotARateOrIsAmbiguous) {
  for (const char* text :
       {"", "fast", "M", "-5M", "0", "1.2.3M", "5X", "20Mb", "nan", "1e9", "2MM", "9999999G"}) {
    EXPECT_FALSE(parse_rate(text)) << text;
  }
}

TEST(ParsePeer, TakesANameOrAnAddressOfEitherFamily) {
  EXPECT_THAT(must(parse_peer("seed-1.example.org:80")), testing::FieldsAre("seed-1.example.org", 80));
  EXPECT_THAT(must(parse_peer("192.0.2.1:65535")), testing::FieldsAre("192.0.2.1", 65535));
  EXPECT_THAT(must(parse_peer("[2001:db8::1]:7")), testing::FieldsAre("2001:db8::1", 7));
  for (const char* text :
       {"", "host", "host:", ":80", "host:0", "host:65536", "::1:80", "[host]:80", "a b:80"}) {
    EXPECT_FALSE(parse_peer(text)) << text;
  }
}

TEST(ParseArguments, ShareTakesTheNetworkFlags) {
  const auto share = parsed_as<ShareCommand>(
      {"share", "--peer", "a:1", "photos", "--private", "--peer", "[::1]:2", "--state", "s", "--listen",
       "127.0.0.1:9", "--up-limit", "2M", "--down-limit=8Mbit", "--background", "--no-discovery"});
  EXPECT_EQ(share.request.path, "photos");
  EXPECT_TRUE(share.request.is_private);
  EXPECT_THAT(share.request.peers, ElementsAre(testing::FieldsAre("a", 1), testing::FieldsAre("::1", 2)));
  EXPECT_EQ(share.engine.state, "s");
  EXPECT_EQ(share.engine.listen, net::Address::parse("127.0.0.1:9"));
  EXPECT_EQ(share.engine.limits,
            (net::Limits{net::Bandwidth::from_megabits(16), net::Bandwidth::from_megabits(8), true}));
}

TEST(ParseArguments, APathMayLookLikeACommandOrAFlag) {
  EXPECT_EQ(parsed_as<ShareCommand>({"share", "get"}).request.path, "get");
  EXPECT_EQ(parsed_as<ShareCommand>({"share", "[a,b]"}).request.path, "[a,b]");
  EXPECT_EQ(parsed_as<ShareCommand>({"share", "--", "--json"}).request.path, "--json");
  EXPECT_FALSE(parse_arguments({"share", "--", "--json"}).json);
}

TEST(ParseArguments, GetWritesHereAndWaitsForEverByDefault) {
  const auto get = parsed_as<GetCommand>({"get", "spate:abc"});
  EXPECT_EQ(get.fetch.request.goal, FetchRequest::Goal::kFiles);
  EXPECT_EQ(get.fetch.request.output, ".");
  EXPECT_EQ(get.fetch.timeout, std::nullopt);
  EXPECT_FALSE(get.seed || get.fetch.request.overwrite || get.fetch.request.repair_only ||
               get.fetch.request.sequential);
}

TEST(ParseArguments, GetTakesItsFlagsAndJoinsALinkThatTheShellSplit) {
  const auto get =
      parsed_as<GetCommand>({"get", "--only", "[ab]", "spate:abc", "def", "-o", "out", "ghi", "--only", "*.c",
                             "--seed", "--overwrite", "--sequential", "--repair-only", "--timeout", "2.5"});
  EXPECT_EQ(get.fetch.request.link, "spate:abc def ghi");
  EXPECT_EQ(get.fetch.request.output, "out");
  EXPECT_THAT(get.fetch.request.only, ElementsAre("[ab]", "*.c"));
  EXPECT_EQ(get.fetch.timeout, 2500ms);
  EXPECT_TRUE(get.seed && get.fetch.request.overwrite && get.fetch.request.repair_only &&
              get.fetch.request.sequential);
}

TEST(ParseArguments, StdoutStreamsAndSharesTheOutputWithNothing) {
  const FetchRequest request = parsed_as<GetCommand>({"get", "x", "--stdout"}).fetch.request;
  EXPECT_EQ(request.goal, FetchRequest::Goal::kStream);
  EXPECT_EQ(request.stream, 1);
  EXPECT_THAT(usage_error_of({"get", "x", "--stdout", "--json"}), HasSubstr("excludes"));
}

TEST(ParseArguments, LsAndVerifyWantOnlyTheManifestAndGiveUpByDefault) {
  const Fetch list = parsed_as<ListCommand>({"ls", "x"}).fetch;
  const Fetch verify = parsed_as<VerifyCommand>({"verify", "x", "-o", "there"}).fetch;
  for (const Fetch& fetch : {list, verify}) {
    EXPECT_EQ(fetch.request.goal, FetchRequest::Goal::kManifest);
    EXPECT_EQ(fetch.timeout, 15s);
  }
  EXPECT_EQ(verify.request.output, "there");
}

TEST(ParseArguments, AMistakeNamesItselfAndTheHelpToRead) {
  EXPECT_EQ(usage_error_of({}), "a command is needed; see `spate --help`");
  EXPECT_EQ(usage_error_of({"codec"}), "a command is needed; see `spate codec --help`");
  EXPECT_EQ(usage_error_of({"get"}), "LINK is required; see `spate get --help`");
  EXPECT_THAT(usage_error_of({"fetch"}), HasSubstr("not expected: fetch"));
  EXPECT_THAT(usage_error_of({"broadcast", "a", "b", "--group", "239.74.0.1:7400", "--rate", "5M"}),
              HasSubstr("not expected: b"));
  EXPECT_EQ(usage_error_of({"share"}), "PATH is required; see `spate share --help`");
  EXPECT_THAT(usage_error_of({"share", "a", "-"}), HasSubstr("cannot be shared with other paths"));
  EXPECT_THAT(usage_error_of({"get", "x", "--sed"}), HasSubstr("not expected: --sed"));
  EXPECT_THAT(usage_error_of({"get", "x", "--up-limit", "fast"}),
              HasSubstr("--up-limit: 'fast' is not a rate"));
  EXPECT_THAT(usage_error_of({"get", "x", "--timeout", "nan"}), HasSubstr("--timeout: 'nan'"));
  EXPECT_THAT(usage_error_of({"share", "a", "--listen", "7474"}), HasSubstr("--listen: '7474'"));
  EXPECT_THAT(usage_error_of({"codec", "decode", "--code", "rs", "--symbol-size", "1", "--length", "1"}),
              HasSubstr("'rs' is not a known code"));
}

TEST(ParseArguments, NoticesJsonEvenInAWrongCommand) {
  EXPECT_TRUE(parse_arguments({"get", "--json"}).json);
  EXPECT_FALSE(parse_arguments({"get", "x"}).json);
}

TEST(ParseArguments, HelpIsForTheNamedCommand) {
  EXPECT_THAT(parsed_as<TextCommand>({"--help"}).text, HasSubstr("verify"));
  EXPECT_THAT(parsed_as<TextCommand>({"codec", "decode", "-h"}).text,
              testing::AllOf(HasSubstr("spate codec decode"), HasSubstr("--length")));
  EXPECT_THAT(parsed_as<TextCommand>({"--version"}).text, testing::MatchesRegex("spate [0-9.]+\n"));
}

}  // namespace
}  // namespace spate::app::cli
