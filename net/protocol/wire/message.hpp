// Control messages: all that peers say to each other, apart from symbols. They arrive once and in order.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "net/protocol/base/address.hpp"
#include "storage/base/mirror_part.hpp"
#include "storage/base/short_peer_id.hpp"
#include "storage/base/slices.hpp"

namespace spate::net {

/// Stands for a share within a session. Each end numbers its own from 1, never reuses a number, and
/// labels what it sends with its own.
enum class Channel : std::uint32_t {};

/// Stands for a request within a channel. The receiver numbers them, and never reuses a number.
enum class LaneId : std::uint32_t {};

/// Stands for one attempt to reach a peer through a third. The caller picks it at random.
enum class CallId : std::uint32_t {};

/// What a relay or an introducer says to a request. Any other value is a refusal too.
enum class ResultCode : std::uint8_t { kGranted, kNotARelay, kFull, kAbsent };

inline constexpr std::uint32_t kMaxLaneLength = 8192;
inline constexpr std::size_t kMaxDeviceNameSize = 64;

namespace message {

/// Sent on channel 0: how the sender wants symbols sent to it.
struct Pace {
  std::uint64_t bytes_per_second = 0;  ///< Zero for no limit.
  bool background = false;
};

/// Opens a channel. A peer that holds the same share answers with a Join of its own.
struct Join {
  Digest topic{};
  Digest proof{};
};

/// Answers a Join, on that Join's channel. An unknown topic and a wrong proof look the same.
struct Refuse {};

struct Leave {};

/// A run of blocks, ESIs or slices: `count` in a row, or those of the `count` whose bits are set.
template <typename Number>
struct Run {
  static constexpr std::uint32_t kMaxBitmapCount = 4096;

  Number first{};
  std::uint32_t count = 0;
  Bytes bitmap;  ///< Empty, or one bit a number from the low bit of the first byte.

  /// `numbers` ascend, are not empty, and span at most kMaxBitmapCount.
  [[nodiscard]] static Run of(std::span<const Number> numbers) {
    Run run{numbers.front(), to_number(numbers.back()) - to_number(numbers.front()) + 1};
    if (numbers.size() == run.count) return run;
    run.bitmap.resize((run.count + 7) / 8);
    for (const Number number : numbers) {
      const std::uint32_t bit = to_number(number) - to_number(run.first);
      run.bitmap[bit / 8] |= static_cast<std::uint8_t>(1U << (bit % 8));
    }
    return run;
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::uint32_t i = 0; i < count; ++i) {
      if (bitmap.empty() || ((bitmap[i / 8] >> (i % 8)) & 1) != 0) visit(Number{to_number(first) + i});
    }
  }
};

using BlockRun = Run<BlockIndex>;
using EsiRun = Run<Esi>;
using SliceRun = Run<SliceIndex>;

/// The sender has verified these blocks, and can make any symbol of them.
struct Have : BlockRun {};

/// A seed has handed these blocks to somebody else, so its uplink is better spent on others.
struct Taken : BlockRun {};

/// Takes back a Have, a Keeps or a Partial.
struct Lack {
  BlockIndex block{};
};

/// The sender holds these symbols of a block that it cannot decode, and will pass them on.
struct Partial {
  BlockIndex block{};
  EsiRun esis;
};

/// Asks for a lane: `count` symbols, each sent once.
struct Request {
  LaneId lane{};
  BlockIndex block{};
  bool second_hand = false;  ///< Asks for what a Partial offered, in place of fresh symbols.
  Esi first{};
  std::uint32_t count = 0;
  std::uint32_t rank = 0;  ///< Lanes of lower rank are served first.
};

/// Shortens a lane to `count` symbols.
struct Stop {
  LaneId lane{};
  std::uint32_t count = 0;
};

/// No more of a lane will be sent. So its receiver knows what was lost, even at the lane's end.
struct Finished {
  LaneId lane{};
  std::uint32_t sent = 0;
};

/// The source is busy: go on with the blocks already begun, but ask for no others until Go.
struct Wait {};
struct Go {};

struct AskPeers {};

struct Peers {
  static constexpr std::size_t kMaxAddresses = 16;  ///< In both lists together.

  std::vector<Address> addresses;
  /// Members behind a NAT. Ask for an introduction before writing to one.
  std::vector<Address> translated;
};

/// Sent on channel 0, as is all below but Introduce: the two ends of the session, as the sender sees them.
struct Seen {
  std::optional<Address> you;
  std::optional<Ip> me;
};

/// Asks a relay to pass on calls for the sender's short peer id, for as long as the session lasts.
struct Register {};

/// Answers a Register. A relay also sends it unasked, when it ceases to be one.
struct Registered {
  ResultCode result{};
};

/// Asks a relay for a peer that is registered there.
struct Call {
  CallId call{};
  ShortPeerId callee{};
};

/// Asks a member, on the share's channel, for another that it has told of.
struct Introduce {
  CallId call{};
  std::optional<Address> callee;
};

/// How the other party to a call may be reached.
struct Party {
  CallId call{};
  std::optional<Address> address;
  Circuit circuit = Circuit::kNone;
};

/// To the callee, who opens its NAT to the caller, and then says Ready.
struct Ring : Party {};

/// To the caller, who opens its NAT to the callee, and waits for the Answer.
struct Ringing : Party {};

struct Ready {
  CallId call{};
};

/// Ends a Call or an Introduce. With ResultCode::kGranted, the callee is ready for a Hello.
struct Answer {
  CallId call{};
  ResultCode result{};
};

/// The sender is a mirror. Of these blocks, and of all that it has named before, it keeps this part, and
/// answers for it.
struct Keeps {
  BlockRun blocks;
  MirrorPart part;
};

/// The sender's files have changed, so it cannot serve these blocks, and it is not fetching them either.
struct Damaged {
  BlockRun blocks;
  bool salvageable = false;  ///< They are packs, and the sender serves the files in them that are intact.
};

/// Sent on channel 0, as is all below up to OfferReply: asks our relay to put a note in a mailbox in the DHT.
struct Post {
  Digest mailbox{};  ///< The mailbox's secret.
  Bytes note;
};

/// One side's part of the key exchange for a short code. The topic is that of the code's meeting place.
struct CodePoint {
  Digest topic{};
  std::array<std::uint8_t, 32> point{};
};

struct CodeStart : CodePoint {};
struct CodeReply : CodePoint {};

struct CodeProof {
  Digest topic{};
  Digest proof{};
};

/// Answers a CodeProof, or refuses a CodeStart.
struct CodeResult {
  Digest topic{};
  std::uint8_t verdict = 0;  ///< A CodeVerdict.
  std::uint8_t tries_left = 0;
  Bytes link;  ///< Sealed, and only for a proof that is right.
};

/// Only a host that is visible nearby answers it, and only to its local network.
struct AskName {};

struct Name {
  Bytes name;
};

/// Offers a share to a nearby device. `name` is the sender's.
struct Offer {
  Digest share{};
  Bytes name;
};

struct OfferReply {
  Digest share{};
  bool is_accepted = false;
};

/// Send me a Done when your download has finished.
struct AskDone {};

struct Done {
  bool is_whole = false;  ///< Otherwise the sender chose only some of the files.
};

/// Answers a Done, so that its sender knows that it can leave.
struct DoneHeard {};

/// A piece of the share's attributes, which are `size` bytes in all.
struct Attributes {
  static constexpr std::size_t kMaxSize = std::size_t{32} << 20U;
  static constexpr std::size_t kMaxPieceSize = 480;

  std::uint32_t size = 0;
  std::uint32_t offset = 0;
  Bytes bytes;
};

/// Send me the next 64 pieces, from this byte on.
struct AskAttributes {
  std::uint32_t offset = 0;
};

/// Only for a peer that has set the feature bit for it.
struct AskSliceHashes {
  /// How many a channel may have unanswered.
  static constexpr std::size_t kMaxOpen = 128;

  std::uint32_t number = 0;  ///< The answer repeats it.
  BlockIndex block{};
  SliceLevel level{};
  SliceRun slices;
};

struct SliceHashes {
  std::uint32_t number = 0;
  Bytes hashes;  ///< Empty if the sender declines.
};

/// In a version swarm: the newest record that the sender has. The fields are those of its DHT item.
struct Version {
  static constexpr std::size_t kMaxValueSize = 400;

  std::int64_t sequence = 0;
  Bytes value;
  std::array<std::uint8_t, 64> signature{};
};

}  // namespace message

struct Message {
  /// An alternative's position, counted from 1, is its type on the wire. Add new ones at the end.
  using Body = std::variant<
      message::Pace, message::Join, message::Refuse, message::Leave, message::Have, message::Taken,
      message::Lack, message::Partial, message::Request, message::Stop, message::Finished, message::Wait,
      message::Go, message::AskPeers, message::Peers, message::Seen, message::Register, message::Registered,
      message::Call, message::Introduce, message::Ring, message::Ringing, message::Ready, message::Answer,
      message::Keeps, message::Damaged, message::Post, message::CodeStart, message::CodeReply,
      message::CodeProof, message::CodeResult, message::AskName, message::Name, message::Offer,
      message::OfferReply, message::AskDone, message::Done, message::DoneHeard, message::Attributes,
      message::AskAttributes, message::AskSliceHashes, message::SliceHashes, message::Version>;

  Channel channel{};
  Body body;
};

void write_message(const Message& message, Bytes& out);

/// Appends the messages of a chunk, and fails if one is malformed. It skips types that it does not know
/// and fields after those that it does, which is how later versions can add both.
[[nodiscard]] bool parse_messages(ByteView chunk, std::vector<Message>& messages);

}  // namespace spate::net
