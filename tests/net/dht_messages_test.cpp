// What Spate reads from the DHT: bencoding, replies, items, and the notes in them.
#include <gmock/gmock.h>

#include "net/protocol/dht/bencode.hpp"
#include "net/protocol/dht/mailbox.hpp"
#include "net/protocol/meeting/note.hpp"

namespace spate::net {
namespace {

TEST(Bencoding, FindsValuesInNestedDictionaries) {
  const Bencoded value = Bencoded::parse(as_view("d1:ali1ed0:0:ee1:bd1:ni-7e1:s2:hiee")).value();
  EXPECT_EQ(value["b"]["n"].integer(), -7);
  EXPECT_EQ(as_text(value["b"]["s"].string().value()), "hi");
  EXPECT_FALSE(value["b"]["s"].integer());
  EXPECT_FALSE(value["c"]["n"].integer());
}

TEST(Bencoding, RefusesAnythingButOneWholeValue) {
  for (const char* text : {"", "e", "d", "i1", "ie", "3:ab", "-1:a", "i1ei2e", "i99999999999999999999e"})
    EXPECT_FALSE(Bencoded::parse(as_view(text))) << text;
  EXPECT_FALSE(Bencoded::parse(as_view(std::string(100'000, 'l'))));
}

TEST(DhtQuery, SaysThatWeAreReadOnly) {
  DhtId id{};
  id.fill('i');
  EXPECT_EQ(as_text(krpc::write_query(0x74747474, id, krpc::Ping{})),
            "d1:ad2:id20:iiiiiiiiiiiiiiiiiiiie1:q4:ping2:roi1e1:t4:tttt1:y1:qe");
}

TEST(DhtReply, GivesOurAddressAndWholeNodesOnly) {
  const std::string id(20, 'i');
  const krpc::Reply reply = krpc::parse_reply(as_view("d2:ip6:AAAAAA1:rd2:id20:" + id + "5:nodes30:" + id +
                                                      "BBBBBBrest5:token2:toe1:t4:tttt1:y1:re"))
                                .value();
  EXPECT_EQ(reply.seen, Address::parse("65.65.65.65:16705"));
  ASSERT_EQ(reply.nodes.size(), 1U);
  EXPECT_EQ(reply.nodes[0].address, Address::parse("66.66.66.66:16962"));
  EXPECT_EQ(as_text(reply.token), "to");
  EXPECT_FALSE(krpc::parse_reply(krpc::write_query(1, {}, krpc::Ping{})));
}

TEST(DhtItem, IsAuthenticOnlyAsItWasSigned) {
  const DhtItem item = DhtItem::make(Signer(Secret{{1}}), 5, {1, 2, 3});
  EXPECT_TRUE(item.is_authentic());
  EXPECT_FALSE((DhtItem{item.key, 6, item.value, item.signature}.is_authentic()));
  EXPECT_FALSE((DhtItem{item.key, 5, {1, 2}, item.signature}.is_authentic()));
}

TEST(MailboxValue, IsReadUpToTheFirstMalformedNote) {
  EXPECT_THAT(split_notes(Bytes{1, 7, 2, 8, 9, 5, 1}), testing::ElementsAre(Bytes{7}, Bytes{8, 9}));
}

TEST(SealedNote, OpensOnlyWholeAndWithItsSubject) {
  const Address v6 = Address::parse("[2001:db8::1]:7474").value();
  const Note note{
      Note::Kind::kCall, {1}, CallId{2}, 3, {NatKind::kPicksPorts, v6.ip, {4, 5, 6}, {v6, v6}}, v6, true};
  const NoteKey key(ShareSecret{{1}});
  Bytes sealed = key.seal(note);
  EXPECT_LE(sealed.size(), Mailbox::kMaxNoteSize);
  EXPECT_EQ(key.open(sealed), note);
  EXPECT_FALSE(NoteKey(ShareSecret{{2}}).open(sealed));
  sealed.back() ^= 1U;
  EXPECT_FALSE(key.open(sealed));
}

}  // namespace
}  // namespace spate::net
