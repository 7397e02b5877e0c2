#include "net/protocol/versions/record_keeper.hpp"

#include <utility>

namespace spate::net {
namespace {

constexpr double kVisitsPerSecond = 0.2;
constexpr double kVisitBurst = 4;
constexpr Duration kVisitPeriod = 60s;
/// For a link that has no record in the DHT, or one older than ours.
constexpr Duration kShortVisitPeriod = 10s;
/// Nodes forget an item after about two hours.
constexpr Duration kRecordRenewalPeriod = 30min;

constexpr Duration kLongestVisit = 15s;
constexpr Duration kWaitForRecordPut = 2s;
constexpr Duration kVisitTick = 50ms;

}  // namespace

RecordKeeper::RecordKeeper(DhtClient& client, Random& random)
    : client_(&client), random_(&random), budget_(kVisitsPerSecond, kVisitBurst) {}

void RecordKeeper::add(const ShareSecret& link, const PublicKey& publisher) {
  links_[link] = {publisher};
  deadline_ = {};
}

void RecordKeeper::remove(const ShareSecret& link) {
  links_.erase(link);
  visits_.remove_if([&](const Visit& visit) { return visit.link == link; });
}

void RecordKeeper::keep(const ShareSecret& link, const DhtItem& record) {
  Link& kept = links_.at(link);
  kept.record = record;
  if (kept.found < record.sequence && kept.next_visit != kNever) kept.next_visit = deadline_ = {};
}

std::vector<RecordKeeper::Finding> RecordKeeper::advance(TimePoint now) {
  std::vector<Finding> findings;
  if (now < deadline_) return findings;
  begin_visits(now);
  visits_.remove_if([&](Visit& visit) {
    if (!advance_visit(now, visit, findings)) return false;
    Link& link = links_.at(visit.link);
    const bool is_behind = link.found == 0 || (link.record && link.found < link.record->sequence);
    link.next_visit = now + (is_behind ? kShortVisitPeriod : kVisitPeriod);
    if (link.next_renewal == kNever) link.next_renewal = now + kRecordRenewalPeriod;
    return true;
  });

  TimePoint next_visit = kNever;
  for (const auto& [secret, link] : links_) next_visit = std::min(next_visit, link.next_visit);
  deadline_ = std::max(next_visit, budget_.time_of(1));
  if (!visits_.empty()) deadline_ = now + kVisitTick;
  return findings;
}

void RecordKeeper::begin_visits(TimePoint now) {
  while (!links_.empty() && budget_.level(now) >= 1) {
    auto& [secret, link] =
        *std::ranges::min_element(links_, {}, [](const auto& item) { return item.second.next_visit; });
    if (now < link.next_visit) return;
    budget_.take(now, 1);
    link.next_visit = kNever;
    link.found = 0;
    visits_.push_back({secret, Lookup(*client_, *random_, link.publisher), now + kLongestVisit});
  }
}

bool RecordKeeper::advance_visit(TimePoint now, Visit& visit, std::vector<Finding>& findings) {
  Link& link = links_.at(visit.link);
  for (DhtItem& item : visit.lookup.advance(now)) {
    if (item.sequence <= link.found) continue;
    link.found = item.sequence;
    findings.push_back({visit.link, std::move(item)});
  }
  if (now >= visit.ends) return true;
  if (visit.put != 0) {
    if (visit.lookup.is_stored()) link.found = std::max(link.found, visit.put);
    return visit.lookup.is_stored();
  }
  if (!visit.lookup.is_settled()) return false;
  if (visit.lookup.holder_count() == 0) return true;

  findings.push_back({visit.link});
  if (!link.record || link.found > link.record->sequence) return true;
  if (link.found == link.record->sequence && now < link.next_renewal) return true;
  visit.lookup.put(now, *link.record);
  visit.put = link.record->sequence;
  visit.ends = now + kWaitForRecordPut;
  link.next_renewal = now + kRecordRenewalPeriod;
  return false;
}

}  // namespace spate::net
