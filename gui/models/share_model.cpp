#include "gui/models/share_model.hpp"

#include <QSet>
#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "gui/look/icons.hpp"
#include "gui/look/roles.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

QString share_text(const Share& share, int column) {
  switch (column) {
    case ShareModel::kName:
      return Wording::name(share);
    case ShareModel::kSize:
      return share.size == 0 && !share.is_serving() ? QString() : Units::size(share.size);
    case ShareModel::kProgress:
      return Units::progress(share.progress());
    case ShareModel::kStatus:
      return Wording::status(share);
    case ShareModel::kRate:
      return Units::rate_if_any(share.rate);
    case ShareModel::kUpRate:
      return Units::rate_if_any(share.up_rate);
    case ShareModel::kTimeLeft:
      return share.time_left ? Units::duration(*share.time_left) : QString();
    case ShareModel::kPeers:
      return share.peers == 0 ? QString() : Units::number(share.peers);
    case ShareModel::kHealth:
      return share.copies ? Units::ratio(*share.copies) : QString();
    case ShareModel::kRatio:
      return Units::ratio(share.ratio);
    default:
      return Units::date(share.added);
  }
}

QVariant share_sort_value(const Share& share, int column) {
  switch (column) {
    case ShareModel::kName:
      return Wording::name(share);
    case ShareModel::kSize:
      return share.size;
    case ShareModel::kProgress:
      return share.progress();
    case ShareModel::kStatus:
      // The queue sorts in its own order.
      return (qint64{static_cast<int>(share.phase)} << 32) +
             (share.phase == Phase::kQueued ? share.queue_position.value_or(0) : share.stall.size());
    case ShareModel::kRate:
      return share.rate;
    case ShareModel::kUpRate:
      return share.up_rate;
    case ShareModel::kTimeLeft:
      return share.time_left.value_or(std::numeric_limits<double>::max());
    case ShareModel::kPeers:
      return share.peers;
    case ShareModel::kHealth:
      return share.copies.value_or(-1);
    case ShareModel::kRatio:
      return share.ratio;
    default:
      return share.key;  // Keys grow with time, and distinguish shares added in one second.
  }
}

QVariant share_alignment(int column) {
  return column_alignment(column != ShareModel::kName && column != ShareModel::kStatus);
}

}  // namespace

void ShareModel::replace(const std::vector<Share>& shares) {
  QHash<ShareKey, int> gone = rows_;
  for (const Share& share : shares) gone.remove(share.key);
  update(shares, {gone.keyBegin(), gone.keyEnd()});
}

void ShareModel::update(const std::vector<Share>& changed, const std::vector<ShareKey>& removed) {
  std::vector<const Share*> added;
  int first = rowCount();
  int last = -1;
  for (const Share& share : changed) {
    const int row = rows_.value(share.key, -1);
    if (row < 0) {
      added.push_back(&share);
      continue;
    }
    shares_[static_cast<std::size_t>(row)] = share;
    shares_[static_cast<std::size_t>(row)].overall_down_limit = overall_down_limit_;
    first = std::min(first, row);
    last = std::max(last, row);
  }
  // One signal covers all the rows, because a sorted view may sort again on each signal.
  if (last >= 0) Q_EMIT dataChanged(index(first, 0), index(last, kColumns - 1));
  if (!added.empty()) {
    beginInsertRows({}, rowCount(), rowCount() + static_cast<int>(added.size()) - 1);
    for (const Share* share : added) {
      rows_.insert(share->key, rowCount());
      shares_.emplace_back(*share).overall_down_limit = overall_down_limit_;
    }
    endInsertRows();
  }
  remove(removed);
  Q_EMIT updated();
}

void ShareModel::insert_if_new(const Share& share) {
  if (find(share.key) == nullptr) update({share}, {});
}

void ShareModel::remove(const std::vector<ShareKey>& keys) {
  if (keys.empty()) return;
  const QSet<ShareKey> doomed(keys.begin(), keys.end());
  for (int end = rowCount(); end > 0;) {
    int begin = end;
    while (begin > 0 && doomed.contains(at(begin - 1).key)) --begin;
    if (begin < end) {
      beginRemoveRows({}, begin, end - 1);
      for (int row = begin; row < end; ++row) rows_.remove(at(row).key);
      shares_.erase(shares_.begin() + begin, shares_.begin() + end);
      for (int row = begin; row < rowCount(); ++row) rows_[at(row).key] = row;
      endRemoveRows();
    }
    end = begin - 1;
  }
}

void ShareModel::forget_rates() {
  std::vector<Share> idle = shares_;
  for (Share& share : idle) {
    share.rate = share.up_rate = 0;
    share.peers = 0;
    share.time_left.reset();
    share.copies.reset();
  }
  update(idle, {});
}

void ShareModel::set_overall_down_limit(double limit) {
  if (std::exchange(overall_down_limit_, limit) != limit) update(std::vector(shares_), {});
}

const Share* ShareModel::find(ShareKey key) const {
  const int row = rows_.value(key, -1);
  return row < 0 ? nullptr : &at(row);
}

int ShareModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(shares_.size());
}

int ShareModel::columnCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : kColumns; }

QVariant ShareModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const Share& share = at(index.row());
  const int column = index.column();
  switch (role) {
    case Qt::DisplayRole:
      return share_text(share, column);
    case Qt::DecorationRole:
      return column == kName ? share_icon(share) : QVariant();
    case Qt::ToolTipRole:
      return Wording::tooltip(column == kName ? Wording::name(share) + '\n' + share.path
                                              : Wording::explanation(share));
    case Qt::TextAlignmentRole:
      return share_alignment(column);
    case kSortRole:
      return share_sort_value(share, column);
    case kProgressRole:
      return column == kProgress ? share.progress() : QVariant();
    case kToneRole:
      return static_cast<int>(tone_of(share));
    default:
      return {};
  }
}

QVariant ShareModel::headerData(int section, Qt::Orientation orientation, int role) const {
  constexpr std::array<const char*, kColumns> kTitles{
      QT_TR_NOOP("Name"),   QT_TR_NOOP("Size"),  QT_TR_NOOP("Progress"),  QT_TR_NOOP("Status"),
      QT_TR_NOOP("Down"),   QT_TR_NOOP("Up"),    QT_TR_NOOP("Time left"), QT_TR_NOOP("Peers"),
      QT_TR_NOOP("Health"), QT_TR_NOOP("Ratio"), QT_TR_NOOP("Added")};
  if (orientation != Qt::Horizontal || section < 0 || section >= kColumns) return {};
  if (role == Qt::TextAlignmentRole) return share_alignment(section);
  if (role == Qt::ToolTipRole && section == kHealth)
    return tr("How many copies are online, counted by the rarest block");
  return role == Qt::DisplayRole ? tr(kTitles[static_cast<std::size_t>(section)]) : QVariant();
}

}  // namespace spate::gui
