#include "net/protocol/wire/message.hpp"

#include <type_traits>
#include <utility>

namespace spate::net {
namespace {

// Each message lists its fields once, in `fields` below. FieldWriter and FieldReader walk that list in
// the two directions, so the encoder and the parser cannot disagree.

class FieldWriter {
 public:
  explicit FieldWriter(Bytes& out) : out_(out) {}

  template <typename Number>
  void number(Number value, std::uint64_t /*most*/) {
    out_.varint(static_cast<std::uint64_t>(value));
  }
  void array(ByteView value) { out_.bytes(value); }
  void blob(const Bytes& value) {
    out_.varint(value.size());
    out_.bytes(value);
  }
  void ip(const std::optional<Ip>& value) {
    const ByteView bytes = value ? value->bytes() : ByteView{};
    out_.varint(bytes.size());
    out_.bytes(bytes);
  }
  void address(const std::optional<Address>& value) {
    ip(value ? std::optional(value->ip) : std::nullopt);
    out_.fixed(value ? value->port : 0, 2);
  }
  void addresses(const std::vector<Address>& list) {
    out_.varint(list.size());
    for (const Address& item : list) address(item);
  }
  /// Whether the fields that may be left off the end are there.
  [[nodiscard]] static bool goes_on(bool has_more) { return has_more; }
  void require(bool /*condition*/) {}

 private:
  ByteWriter out_;
};

class FieldReader {
 public:
  explicit FieldReader(ByteReader& in) : in_(&in) {}

  template <typename Number>
  void number(Number& value, std::uint64_t most) {
    value = static_cast<Number>(in_->varint(most));
  }
  void array(MutableBytes value) { std::ranges::copy(in_->bytes(value.size()), value.begin()); }
  void blob(Bytes& value) {
    const ByteView bytes = in_->bytes(in_->varint());
    value.assign(bytes.begin(), bytes.end());
  }
  void ip(std::optional<Ip>& value) {
    const ByteView bytes = in_->bytes(in_->varint());
    // Other sizes are kept for kinds of address that a later version may add.
    if (bytes.size() == 4 || bytes.size() == 16) value = Ip::from_bytes(bytes);
  }
  void address(std::optional<Address>& value) {
    std::optional<Ip> host;
    ip(host);
    const auto port = static_cast<std::uint16_t>(in_->fixed(2));
    if (host) value = Address{*host, port};
  }
  void addresses(std::vector<Address>& list) {
    for (std::uint64_t left = in_->varint(message::Peers::kMaxAddresses); left > 0; --left) {
      std::optional<Address> item;
      address(item);
      if (item) list.push_back(*item);
    }
  }
  [[nodiscard]] bool goes_on(bool /*has_more*/) const { return in_->remaining() > 0; }
  void require(bool condition) {
    if (!condition) in_->reject();
  }

 private:
  ByteReader* in_;
};

template <typename Actual, typename Kind>
concept IsA = std::is_base_of_v<Kind, std::remove_const_t<Actual>>;

template <typename Body>
concept Fieldless = std::is_empty_v<Body>;

constexpr std::uint64_t kLastBlock = kMaxBlockCount - 1;

void fields(auto& /*io*/, Fieldless auto& /*body*/) {}

void fields(auto& io, IsA<message::Pace> auto& pace) {
  io.number(pace.bytes_per_second, UINT64_MAX);
  io.number(pace.background, 1);
}

void fields(auto& io, IsA<message::Join> auto& join) {
  io.array(join.topic);
  io.array(join.proof);
}

void run_fields(auto& io, auto& run, std::uint32_t end, std::uint32_t longest) {
  io.number(run.first, end - 1);
  io.number(run.count, std::min(longest, end - to_number(run.first)));
  io.blob(run.bitmap);
  io.require(run.bitmap.empty() ||
             (run.count <= run.kMaxBitmapCount && run.bitmap.size() == (run.count + 7) / 8));
}

void fields(auto& io, IsA<message::BlockRun> auto& run) {
  run_fields(io, run, kMaxBlockCount, kMaxBlockCount);
}

void fields(auto& io, IsA<message::Lack> auto& lack) { io.number(lack.block, kLastBlock); }

void fields(auto& io, IsA<message::Partial> auto& partial) {
  io.number(partial.block, kLastBlock);
  run_fields(io, partial.esis, codec::kEsiCount, message::EsiRun::kMaxBitmapCount);
}

void fields(auto& io, IsA<message::Request> auto& request) {
  io.number(request.lane, UINT32_MAX);
  io.number(request.block, kLastBlock);
  io.number(request.second_hand, 1);
  io.number(request.first, codec::kEsiCount - 1);
  io.number(request.count, std::min(kMaxLaneLength, codec::kEsiCount - to_number(request.first)));
  io.number(request.rank, UINT32_MAX);
}

void fields(auto& io, IsA<message::Stop> auto& stop) {
  io.number(stop.lane, UINT32_MAX);
  io.number(stop.count, kMaxLaneLength);
}

void fields(auto& io, IsA<message::Finished> auto& finished) {
  io.number(finished.lane, UINT32_MAX);
  io.number(finished.sent, kMaxLaneLength);
}

void fields(auto& io, IsA<message::Peers> auto& peers) {
  io.addresses(peers.addresses);
  if (io.goes_on(!peers.translated.empty())) io.addresses(peers.translated);
  io.require(peers.addresses.size() + peers.translated.size() <= message::Peers::kMaxAddresses);
}

void fields(auto& io, IsA<message::Seen> auto& seen) {
  io.address(seen.you);
  io.ip(seen.me);
}

void fields(auto& io, IsA<message::Registered> auto& registered) { io.number(registered.result, UINT8_MAX); }

void fields(auto& io, IsA<message::Call> auto& call) {
  io.number(call.call, UINT32_MAX);
  io.array(call.callee);
}

void fields(auto& io, IsA<message::Introduce> auto& introduce) {
  io.number(introduce.call, UINT32_MAX);
  io.address(introduce.callee);
}

void fields(auto& io, IsA<message::Party> auto& party) {
  io.number(party.call, UINT32_MAX);
  io.address(party.address);
  io.number(party.circuit, UINT32_MAX);
}

void fields(auto& io, IsA<message::Ready> auto& ready) { io.number(ready.call, UINT32_MAX); }

void fields(auto& io, IsA<message::Answer> auto& answer) {
  io.number(answer.call, UINT32_MAX);
  io.number(answer.result, UINT8_MAX);
}

void fields(auto& io, IsA<message::Keeps> auto& keeps) {
  fields(io, keeps.blocks);
  io.number(keeps.part.first, MirrorPart::kMostFirst);
  io.number(keeps.part.millionths, MirrorPart::kWhole);
  io.require(to_number(keeps.part.first) >= MirrorPart::kLeastFirst && keeps.part.millionths > 0);
}

void fields(auto& io, IsA<message::Damaged> auto& damaged) {
  fields(io, damaged.blocks);
  io.number(damaged.salvageable, 1);
}

void fields(auto& io, IsA<message::Post> auto& post) {
  io.array(post.mailbox);
  io.blob(post.note);
}

void fields(auto& io, IsA<message::CodePoint> auto& step) {
  io.array(step.topic);
  io.array(step.point);
}

void fields(auto& io, IsA<message::CodeProof> auto& step) {
  io.array(step.topic);
  io.array(step.proof);
}

void fields(auto& io, IsA<message::CodeResult> auto& result) {
  io.array(result.topic);
  io.number(result.verdict, UINT8_MAX);
  io.number(result.tries_left, UINT8_MAX);
  io.blob(result.link);
}

void fields(auto& io, IsA<message::Name> auto& name) {
  io.blob(name.name);
  io.require(name.name.size() <= kMaxDeviceNameSize);
}

void fields(auto& io, IsA<message::Offer> auto& offer) {
  io.array(offer.share);
  io.blob(offer.name);
  io.require(offer.name.size() <= kMaxDeviceNameSize);
}

void fields(auto& io, IsA<message::OfferReply> auto& reply) {
  io.array(reply.share);
  io.number(reply.is_accepted, 1);
}

void fields(auto& io, IsA<message::Done> auto& done) { io.number(done.is_whole, 1); }

void fields(auto& io, IsA<message::Attributes> auto& piece) {
  io.number(piece.size, message::Attributes::kMaxSize);
  io.number(piece.offset, piece.size);
  io.blob(piece.bytes);
  // Every piece but the last is full, so that a sender cannot spin them out.
  io.require(!piece.bytes.empty() &&
             piece.bytes.size() ==
                 std::min<std::size_t>(message::Attributes::kMaxPieceSize, piece.size - piece.offset));
}

void fields(auto& io, IsA<message::AskAttributes> auto& ask) {
  io.number(ask.offset, message::Attributes::kMaxSize);
}

void fields(auto& io, IsA<message::AskSliceHashes> auto& ask) {
  io.number(ask.number, UINT32_MAX);
  io.number(ask.block, kLastBlock);
  io.number(ask.level, static_cast<std::uint64_t>(SliceLevel::kFine));
  run_fields(io, ask.slices, kMaxBlockSize / slice_size(SliceLevel::kFine), SliceQuery::kMaxSpan);
}

void fields(auto& io, IsA<message::SliceHashes> auto& answer) {
  io.number(answer.number, UINT32_MAX);
  io.blob(answer.hashes);
}

void fields(auto& io, IsA<message::Version> auto& version) {
  io.number(version.sequence, INT64_MAX);
  io.blob(version.value);
  io.array(version.signature);
  io.require(version.value.size() <= message::Version::kMaxValueSize);
}

/// An empty message of each type, by position.
template <std::size_t... Position>
std::array<Message::Body, sizeof...(Position)> blank_bodies(std::index_sequence<Position...> /*all*/) {
  return {Message::Body(std::in_place_index<Position>)...};
}

}  // namespace

void write_message(const Message& message, Bytes& out) {
  Bytes body;
  FieldWriter field_writer(body);
  std::visit([&](const auto& known) { fields(field_writer, known); }, message.body);

  ByteWriter writer(out);
  writer.varint(message.body.index() + 1);
  writer.varint(static_cast<std::uint32_t>(message.channel));
  writer.varint(body.size());
  writer.bytes(body);
}

bool parse_messages(ByteView chunk, std::vector<Message>& messages) {
  static const auto blanks = blank_bodies(std::make_index_sequence<std::variant_size_v<Message::Body>>());
  ByteReader in(chunk);
  while (in.remaining() > 0) {
    const std::uint64_t type = in.varint();
    const auto channel = static_cast<Channel>(in.varint(UINT32_MAX));
    ByteReader body(in.bytes(in.varint()));
    if (!in.ok()) return false;
    if (type == 0 || type > blanks.size()) continue;

    Message message{channel, blanks[type - 1]};
    FieldReader field_reader(body);
    std::visit([&](auto& known) { fields(field_reader, known); }, message.body);
    if (!body.ok()) return false;
    messages.push_back(std::move(message));
  }
  return true;
}

}  // namespace spate::net
