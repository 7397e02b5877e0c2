#include "net/protocol/dht/mailbox.hpp"

namespace spate::net {
namespace {

/// This leaves room for the rest of a Put in one datagram.
constexpr std::size_t kMailboxSize = 900;
constexpr std::size_t kNotesRemembered = 128;

constexpr Duration kShortestPutGap = 400ms;
constexpr Duration kWaitForPut = 1500ms;
/// Nodes come and go, so the search is repeated: soon if it found no holder.
constexpr Duration kSearchPeriod = 10min;
constexpr Duration kSearchPeriodWithoutHolders = 4s;

}  // namespace

std::vector<Bytes> split_notes(ByteView value) {
  std::vector<Bytes> notes;
  for (ByteReader in(value); in.remaining() > 0;) {
    const ByteView note = in.bytes(in.u8());
    if (note.empty()) break;
    notes.emplace_back(note.begin(), note.end());
  }
  return notes;
}

Mailbox::Mailbox(DhtClient& client, Random& random, const Secret& secret)
    : client_(&client), random_(&random), signer_(secret), lookup_(client, random, signer_.key()) {}

void Mailbox::post(Bytes note, TimePoint until) {
  remember(note);
  own_.push_back({std::move(note), until});
  must_put_ = true;
}

bool Mailbox::remember(const Bytes& note) {
  if (std::ranges::find(seen_, note) != seen_.end()) return false;
  seen_.push_back(note);
  if (seen_.size() > kNotesRemembered) seen_.pop_front();
  return true;
}

std::vector<Bytes> Mailbox::advance(TimePoint now) {
  std::erase_if(own_, [&](const OwnNote& note) { return now >= note.until; });
  renew_search(now);
  std::vector<Bytes> news;
  for (const DhtItem& item : lookup_.advance(now)) read(item, news);
  deadline_ = std::min(deadline_, lookup_.next_deadline());
  has_read_ = has_read_ || lookup_.is_settled();

  if (!own_.empty() && lookup_.is_settled() && is_reachable() && !has_posted()) {
    if (now >= put_at_ + (must_put_ ? kShortestPutGap : kWaitForPut)) put(now);
    deadline_ = std::min(deadline_, put_at_ + (must_put_ ? kShortestPutGap : kWaitForPut));
  }
  if (poll_period_) {
    if (now >= polled_at_ + *poll_period_) {
      if (has_read_) lookup_.poll(now);
      polled_at_ = now;
    }
    deadline_ = std::min(deadline_, polled_at_ + *poll_period_);
  }
  return news;
}

void Mailbox::renew_search(TimePoint now) {
  if (!searched_at_) searched_at_ = now;
  const Duration period =
      lookup_.is_settled() && !is_reachable() ? kSearchPeriodWithoutHolders : kSearchPeriod;
  if (now >= *searched_at_ + period) {
    lookup_ = Lookup(*client_, *random_, signer_.key());
    searched_at_ = now;
  }
  deadline_ = now + kSearchPeriodWithoutHolders;
}

void Mailbox::read(const DhtItem& item, std::vector<Bytes>& news) {
  std::vector<Bytes> notes = split_notes(item.value);
  for (const Bytes& note : notes) {
    if (remember(note)) news.push_back(note);
  }
  if (item.sequence < sequence_) return;
  must_put_ = must_put_ || std::ranges::any_of(own_, [&](const OwnNote& own) {
                return std::ranges::find(notes, own.bytes) == notes.end();
              });
  sequence_ = item.sequence;
  latest_ = std::move(notes);
}

void Mailbox::put(TimePoint now) {
  for (const OwnNote& own : own_) {
    std::erase(latest_, own.bytes);
    latest_.push_back(own.bytes);
  }
  std::size_t size = 0;
  const auto too_old = std::find_if(latest_.rbegin(), latest_.rend(), [&](const Bytes& note) {
    return (size += 1 + note.size()) > kMailboxSize;
  });
  latest_.erase(latest_.begin(), too_old.base());

  Bytes value;
  for (const Bytes& note : latest_) {
    ByteWriter(value).u8(static_cast<std::uint8_t>(note.size()));
    ByteWriter(value).bytes(note);
  }
  if (sequence_ < INT64_MAX) ++sequence_;
  lookup_.put(now, DhtItem::make(signer_, sequence_, std::move(value)));
  must_put_ = false;
  put_at_ = now;
}

}  // namespace spate::net
