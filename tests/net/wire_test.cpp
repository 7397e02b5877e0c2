#include <gtest/gtest.h>

#include <random>
#include <set>

#include "net/protocol/api/block_set.hpp"
#include "net/protocol/base/protocol.hpp"
#include "net/protocol/wire/datagram.hpp"
#include "net/protocol/wire/frame.hpp"

namespace spate::net {
namespace {

Bytes encoded(const Message& message) {
  Bytes bytes;
  write_message(message, bytes);
  return bytes;
}

Bytes encoded(const Frame& frame) {
  Bytes bytes;
  write_frame(frame, bytes);
  return bytes;
}

bool parses_as_messages(const Bytes& bytes) {
  std::vector<Message> messages;
  return parse_messages(bytes, messages);
}

bool parses_as_frames(ByteView bytes) {
  std::vector<Frame> frames;
  return parse_frames(bytes, frames);
}

// These are the bytes that other clients depend on. A change here needs a new protocol version.
TEST(Wire, EachMessageHasTheDocumentedBytesAndReadsBack) {
  const Address address = *Address::parse("192.0.2.1:7474");
  const std::vector<std::pair<Message::Body, std::string>> cases{
      {message::Pace{300, true}, "010503ac0201"},
      {message::Join{}, "020540" + std::string(128, '0')},
      {message::Refuse{}, "030500"},
      {message::Leave{}, "040500"},
      {message::Have{{BlockIndex{2}, 9, {0x81, 0x01}}}, "0505050209028101"},
      {message::Taken{{BlockIndex{2}, 1}}, "060503020100"},
      {message::Lack{BlockIndex{7}}, "07050107"},
      {message::Partial{BlockIndex{7}, {Esi{100}, 3, {5}}}, "0805050764030105"},
      {message::Request{LaneId{1}, BlockIndex{2}, false, Esi{1000}, 64, 3}, "090507010200e8074003"},
      {message::Stop{LaneId{1}, 10}, "0a0502010a"},
      {message::Finished{LaneId{1}, 10}, "0b0502010a"},
      {message::Wait{}, "0c0500"},
      {message::Go{}, "0d0500"},
      {message::AskPeers{}, "0e0500"},
      {message::Peers{{address}}, "0f05080104c00002011d32"},
      {message::Peers{{}, {address}}, "0f0509000104c00002011d32"},
      {message::Seen{address, Ip::parse("10.0.0.2")}, "10050c04c00002011d32040a000002"},
      {message::Register{}, "110500"},
      {message::Registered{ResultCode::kFull}, "12050102"},
      {message::Call{CallId{9}, {1, 2}}, "13050d090102" + std::string(20, '0')},
      {message::Introduce{CallId{9}, address}, "1405080904c00002011d32"},
      {message::Ring{{CallId{9}, address, Circuit{300}}}, "15050a0904c00002011d32ac02"},
      {message::Ringing{{CallId{9}}}, "1605050900000000"},
      {message::Ready{CallId{9}}, "17050109"},
      {message::Answer{CallId{9}, ResultCode::kAbsent}, "1805020903"},
      {message::Keeps{{BlockIndex{1}, 3}, {Esi{4096}, 260000}}, "1905080103008020a0ef0f"},
      {message::Damaged{{BlockIndex{7}, 2}, true}, "1a050407020001"},
      {message::Post{{}, {7}}, "1b0522" + std::string(64, '0') + "0107"},
      {message::CodeStart{}, "1c0540" + std::string(128, '0')},
      {message::CodeReply{}, "1d0540" + std::string(128, '0')},
      {message::CodeProof{}, "1e0540" + std::string(128, '0')},
      {message::CodeResult{{}, 1, 2, {7}}, "1f0524" + std::string(64, '0') + "01020107"},
      {message::AskName{}, "200500"},
      {message::Name{{'a'}}, "2105020161"},
      {message::Offer{{}, {'a'}}, "220522" + std::string(64, '0') + "0161"},
      {message::OfferReply{{}, true}, "230521" + std::string(64, '0') + "01"},
      {message::AskDone{}, "240500"},
      {message::Done{true}, "25050101"},
      {message::DoneHeard{}, "260500"},
      {message::Attributes{481, 480, {7}}, "270506e103e0030107"},
      {message::AskAttributes{480}, "280502e003"},
      {message::AskSliceHashes{7, BlockIndex{2}, SliceLevel::kMedium, {SliceIndex{16}, 3, {5}}},
       "29050707020110030105"},
      {message::SliceHashes{7, {1, 2, 3, 4, 5, 6}}, "2a05080706010203040506"},
      {message::Version{300, {7}, {}}, "2b0544ac020107" + std::string(128, '0')},
  };
  std::set<std::size_t> types;
  for (const auto& [body, hex] : cases) {
    types.insert(body.index());
    const Bytes bytes = encoded(Message{Channel{5}, body});
    EXPECT_EQ(to_hex(bytes), hex);
    std::vector<Message> parsed;
    ASSERT_TRUE(parse_messages(bytes, parsed) && parsed.size() == 1) << hex;
    EXPECT_EQ(encoded(parsed[0]), bytes);
    EXPECT_FALSE(parses_as_messages({bytes.begin(), bytes.end() - 1})) << hex;
  }
  EXPECT_EQ(types.size(), std::variant_size_v<Message::Body>);
}

TEST(Wire, EachFrameHasTheDocumentedBytesAndReadsBack) {
  const Bytes data(kSymbolSize, 0xaa);
  const std::vector<std::pair<Frame, std::string>> cases{
      {frame::Ping{}, "01"},
      {frame::Ack{{{8, 10}, {2, 5}}, 0x01020304, 100us}, "020102030464020a020103"},
      {frame::Control{3, as_view("ab")}, "0303026162"},
      {frame::Symbol{Channel{1}, LaneId{2}, 258, data}, "0401020102" + to_hex(data)},
      {frame::Challenge{9}, "050000000000000009"},
      {frame::Response{9}, "060000000000000009"},
      {frame::Close{}, "07"},
  };
  for (const auto& [frame, hex] : cases) {
    const Bytes bytes = encoded(frame);
    EXPECT_EQ(to_hex(bytes), hex);
    std::vector<Frame> parsed;
    ASSERT_TRUE(parse_frames(bytes, parsed) && parsed.size() == 1) << hex;
    EXPECT_EQ(encoded(parsed[0]), bytes);
    for (std::size_t size = 1; size < bytes.size(); ++size) {
      EXPECT_FALSE(parses_as_frames(ByteView(bytes).first(size)));
    }
  }
}

TEST(Wire, UnknownMessagesAndLaterFieldsAreSkipped) {
  std::vector<Message> parsed;
  ASSERT_TRUE(parse_messages(Bytes{99, 1, 2, 0xff, 0xff, 7, 1, 3, 42, 0xff, 0xff}, parsed));
  ASSERT_EQ(parsed.size(), 1U);
  EXPECT_EQ(std::get<message::Lack>(parsed[0].body).block, BlockIndex{42});
}

TEST(Wire, MessagesOutOfRangeAreRejected) {
  const std::vector<Message::Body> bodies{
      message::Lack{BlockIndex{kMaxBlockCount}},
      message::Have{{BlockIndex{1}, kMaxBlockCount}},
      message::Have{{BlockIndex{0}, 9, {0xff}}},
      message::Request{.first = Esi{codec::kEsiCount - 1}, .count = 2},
      message::Request{.count = kMaxLaneLength + 1},
      message::Peers{std::vector<Address>(message::Peers::kMaxAddresses + 1)},
      message::Peers{std::vector<Address>(message::Peers::kMaxAddresses), std::vector<Address>(1)},
  };
  for (const Message::Body& body : bodies) {
    EXPECT_FALSE(parses_as_messages(encoded(Message{{}, body}))) << body.index();
  }
}

TEST(Wire, AnAckMayNotReachBelowZero) {
  EXPECT_TRUE(parses_as_frames(Bytes{2, 0, 0, 0, 0, 0, 2, 3, 1, 0, 0}));
  EXPECT_FALSE(parses_as_frames(Bytes{2, 0, 0, 0, 0, 0, 2, 3, 2, 0, 0}));
  EXPECT_FALSE(parses_as_frames(Bytes{2, 0, 0, 0, 0, 0, 1, 3, 4}));
  EXPECT_FALSE(parses_as_frames(Bytes{2, 0, 0, 0, 0, 0, 0}));
}

TEST(Wire, AShortHelloIsNotADatagram) {
  Bytes hello(kHelloSize, 1);
  EXPECT_TRUE(parse_header(hello));
  hello.pop_back();
  EXPECT_FALSE(parse_header(hello));
}

TEST(Wire, AHandshakeLeavesRoomForARelaysHeader) {
  Bytes datagram(kMaxSessionDatagramSize + 1);
  stamp_header(DatagramType::kToRelay, 0x01020304, datagram);
  EXPECT_EQ(to_hex(ByteView(datagram).first(6)), "060102030400");
  EXPECT_TRUE(parse_header(datagram));
  stamp_header(DatagramType::kFinish, 0, datagram);
  EXPECT_FALSE(parse_header(datagram));
}

TEST(Wire, OnlyAPacketMayBeAsLongAsABundle) {
  Bytes datagram(kMaxBundleSize);
  stamp_header(DatagramType::kToRelay, 0, datagram);
  EXPECT_FALSE(parse_header(datagram));
  stamp_header(DatagramType::kPacket, 0, datagram);
  EXPECT_TRUE(parse_header(datagram));
  datagram.push_back(0);
  EXPECT_FALSE(parse_header(datagram));
}

TEST(Wire, ALongPacketMayNotHoldManyFramesOrALongChunk) {
  EXPECT_TRUE(parses_as_frames(Bytes(128, 1)));
  EXPECT_FALSE(parses_as_frames(Bytes(129, 1)));
  EXPECT_TRUE(parses_as_frames(encoded(Frame{frame::Control{0, Bytes(1200)}})));
  EXPECT_FALSE(parses_as_frames(encoded(Frame{frame::Control{0, Bytes(1201)}})));
}

TEST(BlockSet, AnySetSurvivesBeingSentAsRuns) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    BlockSet set;
    for (std::uint32_t stretch = 0, block = 0; stretch < 6; ++stretch) {
      const auto one_in = std::array{1U, 2U, 300U, 100'000U}[random() % 4];
      for (const auto end = block + random() % 9000; block < end; ++block) {
        if (random() % one_in == 0) set.insert(BlockIndex{block});
      }
    }
    BlockSet copy;
    for (const message::BlockRun& run : set.to_runs()) {
      std::vector<Message> parsed;
      ASSERT_TRUE(parse_messages(encoded(Message{{}, message::Have{run}}), parsed)) << "seed " << seed;
      std::get<message::Have>(parsed[0].body).for_each([&](BlockIndex block) { copy.insert(block); });
    }
    ASSERT_EQ(copy.size(), set.size()) << "seed " << seed;
    set.for_each([&](BlockIndex block) { ASSERT_TRUE(copy.contains(block)) << "seed " << seed; });
  }
}

TEST(BlockSet, ASeedOfAnySizeNeedsOneRun) {
  const std::vector<message::BlockRun> runs = BlockSet::range(0, 100'000).to_runs();
  ASSERT_EQ(runs.size(), 1U);
  EXPECT_LT(encoded(Message{{}, message::Have{runs[0]}}).size(), 10U);
}

TEST(Address, ReadsBackWhatItPrintsAndNothingElse) {
  for (const char* text : {"192.0.2.1:7474", "[2001:db8::1]:1", "[::]:0"}) {
    EXPECT_EQ(Address::parse(text).value().to_string(), text);
  }
  for (const char* text :
       {"", "192.0.2.1", "192.0.2.1:", "192.0.2.1:65536", "::1:80", "[192.0.2.1]:1", "a:1"}) {
    EXPECT_FALSE(Address::parse(text)) << text;
  }
}

}  // namespace
}  // namespace spate::net
