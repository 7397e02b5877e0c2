#include "net/protocol/crypto/cpace.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "net/protocol/base/random.hpp"

namespace spate::net {
namespace {

Bytes published_bytes(const nlohmann::json& hex) {
  const std::string digits = hex;
  Bytes bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2)
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(digits.substr(at, 2), nullptr, 16)));
  return bytes;
}

template <std::size_t Size>
std::array<std::uint8_t, Size> published_array(const nlohmann::json& hex) {
  const Bytes bytes = published_bytes(hex);
  return ByteReader(bytes).array<Size>();
}

TEST(Cpace, PassesThePublishedVectors) {
  const char* const folder = std::getenv("SPATE_VECTORS");
  std::ifstream file(std::string(folder != nullptr ? folder : "") + "/cpace.json");
  if (!file) GTEST_SKIP() << "SPATE_VECTORS does not name a folder that holds cpace.json";
  const nlohmann::json all = nlohmann::json::parse(file);
  const nlohmann::json& vector = all.at("G_Coffee25519");
  std::map<std::string, Bytes> in;
  for (const char* name : {"PRS", "CI", "sid", "ADa", "ADb"}) in[name] = published_bytes(vector.at(name));
  const Cpace::Inputs inputs{in["PRS"], in["CI"], in["sid"], in["ADa"], in["ADb"]};
  const Cpace initiator(Role::kInitiator, inputs, {published_array<32>(vector.at("ya"))});
  const Cpace responder(Role::kResponder, inputs, {published_array<32>(vector.at("yb"))});
  EXPECT_EQ(initiator.point(), published_array<32>(vector.at("Ya")));
  EXPECT_EQ(responder.point(), published_array<32>(vector.at("Yb")));
  EXPECT_EQ(initiator.finish(responder.point()), published_array<64>(vector.at("ISK_IR")));
  EXPECT_EQ(responder.finish(initiator.point()), published_array<64>(vector.at("ISK_IR")));
  for (const char* invalid : {"Invalid Y1", "Invalid Y2"})
    EXPECT_FALSE(initiator.finish(published_array<32>(all.at("G_Coffee25519_points").at(invalid))));
}

bool cpace_agrees(const Cpace::Inputs& first, const Cpace::Inputs& second) {
  Random random = Random::from_seed(1);
  const Cpace initiator(Role::kInitiator, first, {random.array<32>()});
  const Cpace responder(Role::kResponder, second, {random.array<32>()});
  return initiator.finish(responder.point()).value() == responder.finish(initiator.point()).value();
}

TEST(Cpace, AgreesOnlyOnTheSamePasswordInTheSameSession) {
  const Cpace::Inputs inputs{.password = as_view("four words"), .session_id = as_view("one")};
  EXPECT_TRUE(cpace_agrees(inputs, inputs));
  EXPECT_FALSE(cpace_agrees(inputs, {.password = as_view("four wards"), .session_id = inputs.session_id}));
  EXPECT_FALSE(cpace_agrees(inputs, {.password = inputs.password, .session_id = as_view("two")}));
}

TEST(Cpace, RefusesTheNeutralElementAndWhatIsNoPoint) {
  const Cpace side(Role::kInitiator, {as_view("four words")}, {Random::from_seed(1).array<32>()});
  Cpace::Point point{};
  EXPECT_FALSE(side.finish(point));
  point.fill(0xff);
  EXPECT_FALSE(side.finish(point));
}

}  // namespace
}  // namespace spate::net
