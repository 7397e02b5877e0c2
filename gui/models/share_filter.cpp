#include "gui/models/share_filter.hpp"

#include <algorithm>

#include "gui/look/roles.hpp"
#include "gui/models/share_model.hpp"
#include "gui/text/wording.hpp"
#include "storage/link/link.hpp"

namespace spate::gui {

bool is_in_group(const Share& share, Group group) {
  const bool is_active = share.is_running() && share.phase != Phase::kWaiting;
  switch (group) {
    case Group::kFetching:
      return is_active && !share.is_serving() && !share.shared_from_here;
    case Group::kSeeding:
      return is_active && (share.is_serving() || share.shared_from_here);
    case Group::kPaused:
      return share.phase == Phase::kPaused;
    case Group::kNeedsAttention:
      return share.needs_attention();
    case Group::kAll:
      break;
  }
  return true;
}

// The C locale's collator cannot ignore case or compare numbers by value.
ShareFilter::ShareFilter(ShareModel& shares)
    : shares_(shares), collator_(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale()) {
  collator_.setNumericMode(true);
  collator_.setCaseSensitivity(Qt::CaseInsensitive);
  setSortRole(kSortRole);
  QSortFilterProxyModel::setSourceModel(&shares);
}

void ShareFilter::set_group(Group group) {
  group_ = group;
  invalidate();
}

void ShareFilter::set_search(const QString& text) {
  const Result<storage::Link> link = storage::parse_link(text.toStdString());
  words_ = link ? QStringList{QString::fromStdString(to_hex(link->id.bytes))}
                : text.split(' ', Qt::SkipEmptyParts);
  invalidate();
}

bool ShareFilter::filterAcceptsRow(int row, const QModelIndex& /*parent*/) const {
  constexpr int kFewestIdDigits = 6;
  const Share& share = shares_.at(row);
  return is_in_group(share, group_) && std::ranges::all_of(words_, [&](const QString& word) {
           return Wording::name(share).contains(word, Qt::CaseInsensitive) ||
                  (word.size() >= kFewestIdDigits && share.id.startsWith(word, Qt::CaseInsensitive));
         });
}

bool ShareFilter::lessThan(const QModelIndex& left, const QModelIndex& right) const {
  if (left.column() != ShareModel::kName) return QSortFilterProxyModel::lessThan(left, right);
  return collator_(Wording::name(shares_.at(left.row())), Wording::name(shares_.at(right.row())));
}

}  // namespace spate::gui
