// What comes from the DHT: the input as a node's reply, as a mailbox's value, and as a note.
#include "net/protocol/dht/bencode.hpp"
#include "net/protocol/dht/mailbox.hpp"
#include "net/protocol/meeting/note.hpp"
#include "tests/fuzz/target.hpp"

namespace spate::fuzz {

using namespace net;

std::vector<Bytes> seeds() {
  const Address address = Address::parse("192.0.2.1:1").value();
  const Note note{
      Note::Kind::kCall, {1}, CallId{2}, 3, {NatKind::kSamePort, address.ip, {4, 5, 6}, {address}}, address};
  const DhtItem item = DhtItem::make(Signer(Secret{{1}}), 1, {1, 2});
  std::string reply = "d2:ip6:AAAAAA1:rd2:id" + bencode(DhtId{});
  reply += "1:k" + bencode(item.key) + "5:nodes" + bencode(Bytes(26)) + "6:nodes6" + bencode(Bytes(38));
  reply +=
      "3:seqi1e3:sig" + bencode(item.signature) + "5:token1:t1:v" + bencode(item.value) + "e1:t4:tttt1:y1:re";
  return {write_note(note), Bytes(reply.begin(), reply.end())};
}

void run(ByteView input) {
  if (const std::optional<krpc::Reply> reply = krpc::parse_reply(input)) {
    require(reply->nodes.size() <= krpc::Reply::kMaxNodes);
    if (reply->item) {
      require(reply->item->value.size() <= DhtItem::kMaxSize);
      require(Bencoded::parse(krpc::write_query(1, reply->id, krpc::Put{*reply->item, reply->token}))
                  .has_value());
    }
  }
  for (const Bytes& sealed : split_notes(input)) require(!NoteKey(ShareSecret{}).open(sealed));
  if (const std::optional<Note> note = parse_note(input)) require(parse_note(write_note(*note)) == note);
}

}  // namespace spate::fuzz
