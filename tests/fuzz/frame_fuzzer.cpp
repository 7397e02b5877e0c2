// Frames and messages. What parses must survive a round trip, and a member then says it to a live node.
#include "net/protocol/crypto/share_proof.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/sim/world/puppet.hpp"
#include "tests/sim/world/stage.hpp"

namespace spate::fuzz {

using namespace net;

template <typename Item>
Bytes encode(const std::vector<Item>& items, void (*write)(const Item&, Bytes&)) {
  Bytes bytes;
  for (const Item& item : items) write(item, bytes);
  return bytes;
}

std::vector<Bytes> seeds() {
  const Address address{Ip::parse("192.0.2.1").value(), 1};
  const Bytes reaching = encode<Message>({{{}, message::Seen{address, address.ip}},
                                          {{}, message::Register{}},
                                          {{}, message::Registered{}},
                                          {{}, message::Call{CallId{1}, {1}}},
                                          {Channel{1}, message::Introduce{CallId{2}, address}},
                                          {{}, message::Ring{{CallId{3}, address, Circuit{4}}}},
                                          {{}, message::Ringing{{CallId{5}, address, Circuit{6}}}},
                                          {{}, message::Ready{CallId{1}}},
                                          {{}, message::Answer{CallId{5}}}},
                                         write_message);
  const Channel one{1};
  const Bytes chunk = encode<Message>({{one, message::Have{{kHeadBlock, 4}}},
                                       {one, message::Request{LaneId{1}, BlockIndex{1}, false, Esi{0}, 5}},
                                       {one, message::Partial{BlockIndex{2}, {Esi{7}, 9}}},
                                       {one, message::Keeps{{BlockIndex{1}, 2}, {Esi{5000}, 260000}}},
                                       {one, message::Damaged{{BlockIndex{1}, 2}, true}},
                                       {one, message::Peers{{address}, {{address.ip, 2}}}}},
                                      write_message);
  const Bytes handing = encode<Message>(
      {{{}, message::Post{{}, {1}}},
       {{}, message::CodeStart{{topic_of({}), {}}}},
       {{}, message::CodeReply{{topic_of({}), {}}}},
       {{}, message::CodeProof{topic_of({})}},
       {{}, message::CodeResult{topic_of({}), 0, 3, {1}}},
       {{}, message::AskName{}},
       {{}, message::Name{{'a'}}},
       {{}, message::Offer{{}, {'b'}}},
       {{}, message::OfferReply{}},
       {one, message::AskDone{}},
       {one, message::Done{}},
       {one, message::DoneHeard{}},
       {one, message::Attributes{2, 0, {1}}},
       {one, message::AskAttributes{1}},
       {one, message::AskSliceHashes{1, BlockIndex{1}, SliceLevel::kFine, {SliceIndex{2}, 3}}},
       {one, message::SliceHashes{0, Bytes(kSliceHashSize)}},
       {one, message::Version{1, {2}}}},
      write_message);
  const Bytes symbol(kSymbolSize);
  return {encode<Frame>({frame::Ack{{{5, 9}, {1, 2}}}, frame::Control{0, chunk}, frame::Ping{},
                         frame::Symbol{Channel{1}, LaneId{1}, 0, symbol}},
                        write_frame),
          encode<Frame>({frame::Control{0, handing}, frame::Ping{}}, write_frame),
          encode<Frame>({frame::Control{0, reaching}, frame::Ping{}, frame::Close{}}, write_frame)};
}

std::vector<Message> messages_in(const frame::Control& control) {
  std::vector<Message> messages;
  std::vector<Message> again;
  if (!parse_messages(control.messages, messages)) return {};
  const Bytes written = encode(messages, write_message);
  require(parse_messages(written, again) && encode(again, write_message) == written);
  return messages;
}

/// Puts in the numbers that no input could guess: the call that the node has made last, and a real callee.
void make_plausible(Message::Body& body, const sim::Puppet& member, const sim::Host& other) {
  CallId last{};
  for (const Message& message : member.messages) {
    if (const auto* const call = std::get_if<message::Call>(&message.body)) last = call->call;
    if (const auto* const introduce = std::get_if<message::Introduce>(&message.body)) last = introduce->call;
  }
  if (auto* const ringing = std::get_if<message::Ringing>(&body)) ringing->call = last;
  if (auto* const answer = std::get_if<message::Answer>(&body)) answer->call = last;
  if (auto* const call = std::get_if<message::Call>(&body); call != nullptr && call->callee[0] == 1) {
    call->callee = short_id_of(other.key());
  }
  if (auto* const introduce = std::get_if<message::Introduce>(&body);
      introduce != nullptr && introduce->callee) {
    introduce->callee = other.address();
  }
}

/// The node has half of the share, so it both serves and fetches. It is a relay, with another member
/// registered there, and it takes the speaker for its own relay and for its link's. A Ping lets time pass,
/// and a Close ends the speaker's session.
void say_as_member(const std::vector<Frame>& frames) {
  static const sim::Content content(12'000, 3000);
  sim::Stage stage(1, content);
  sim::Host& host = stage.add_receiver({.node = {.has_tcp = true}, .relaying = RelayLimits{}}, {});
  host.kill();
  host.have = BlockSet::range(0, 2);
  host.start();
  sim::Puppet member(stage.world, host.address());
  member.say(member.join(content.secret()));
  const sim::Host& other = stage.add_receiver({.relays = {host.address()}}, {&host});
  stage.world.run_for(20ms);
  host.node().set_relays(stage.world.now(), {member.address()});
  host.call(member.address(), PeerKey{});
  HandoverControl& handovers = host.node().handovers();
  handovers.set_visible("host");
  const auto offer = handovers.offer_code(stage.world.now(), {}, "link", [](CodeState, int) {});
  const auto request = handovers.request_code({}, [](const CodeOutcome&) {});
  request->add_address(member.address(), PeerAddresses::Origin::kUser);
  stage.world.run_for(20ms);
  for (const Frame& frame : frames) {
    if (const auto* const control = std::get_if<frame::Control>(&frame)) {
      for (Message& message : messages_in(*control)) {
        make_plausible(message.body, member, other);
        member.say(message.body, std::min(message.channel, Channel{1}));
      }
    } else if (std::holds_alternative<frame::Close>(frame)) {
      member.hang_up();
    } else if (const auto* const first = std::get_if<frame::Symbol>(&frame)) {
      frame::Symbol symbol = *first;
      for (int count = 0; count < 4; ++count, ++symbol.offset) member.send_symbol(symbol);
    }
    stage.world.run_for(std::holds_alternative<frame::Ping>(frame) ? 300ms : 30ms);
  }
}

void run(ByteView input) {
  std::vector<Frame> frames;
  if (!parse_frames(input, frames)) return;
  require(encode(frames, write_frame) == Bytes(input.begin(), input.end()));
  const auto has_messages = [](const Frame& frame) {
    const auto* const control = std::get_if<frame::Control>(&frame);
    return control != nullptr && !messages_in(*control).empty();
  };
  if (std::ranges::count_if(frames, has_messages) > 0 && frames.size() <= 32) say_as_member(frames);
}

}  // namespace spate::fuzz
