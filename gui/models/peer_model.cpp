#include "gui/models/peer_model.hpp"

#include <QGuiApplication>
#include <QPalette>
#include <algorithm>
#include <array>

#include "gui/look/roles.hpp"
#include "gui/look/theme.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

double repair_fraction(const Peer& peer) {
  return peer.symbols == 0 ? 0 : static_cast<double>(peer.repair_symbols) / static_cast<double>(peer.symbols);
}

QString size_of_symbols(qint64 symbols) { return symbols == 0 ? QString() : Units::symbols(symbols); }

QVariant peer_sort_value(const Peer& peer, int column) {
  const std::array<QVariant, PeerModel::kColumns> values{
      peer.address, peer.rate,    peer.up_rate,          peer.round_trip,
      peer.loss,    peer.symbols, repair_fraction(peer), peer.symbols_sent};
  return values[static_cast<std::size_t>(column)];
}

}  // namespace

void PeerModel::set_peers(const std::vector<Peer>& peers) {
  for (int row = rowCount() - 1; row >= 0; --row) {
    const auto place = peers_.begin() + row;
    if (std::ranges::binary_search(peers, place->source, {}, &Peer::source)) continue;
    beginRemoveRows({}, row, row);
    peers_.erase(place);
    endRemoveRows();
  }
  for (int row = 0; const Peer& peer : peers) {
    const auto place = peers_.begin() + row;
    if (place != peers_.end() && place->source == peer.source) {
      *place = peer;
    } else {
      beginInsertRows({}, row, row);
      peers_.insert(place, peer);
      endInsertRows();
    }
    ++row;
  }
  if (!peers_.empty()) Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, kColumns - 1));
}

int PeerModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(peers_.size());
}

int PeerModel::columnCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : kColumns; }

QString PeerModel::text(const Peer& peer, int column) {
  switch (column) {
    case kAddress:
      if (!peer.connected && !peer.is_paused) return tr("%1 (has left)").arg(Wording::name(peer));
      return peer.fraction
                 ? tr("%1 (a mirror of %2)").arg(Wording::name(peer), Units::percent(*peer.fraction))
                 : Wording::name(peer);
    case kRate:
      return Units::rate_if_any(peer.rate);
    case kUpRate:
      return Units::rate_if_any(peer.up_rate);
    case kRoundTrip:
      return peer.connected ? Units::round_trip(peer.round_trip) : QString();
    case kLoss:
      return peer.connected ? Units::percent(peer.loss, 1) : QString();
    case kReceived:
      return size_of_symbols(peer.symbols);
    case kRepair:
      return peer.symbols == 0 ? QString() : Units::percent(repair_fraction(peer));
    default:
      return size_of_symbols(peer.symbols_sent);
  }
}

QVariant PeerModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const Peer& peer = peers_[static_cast<std::size_t>(index.row())];
  switch (role) {
    case Qt::DisplayRole:
      return text(peer, index.column());
    case Qt::DecorationRole:
      return index.column() == kAddress ? source_colour(peer.source, QGuiApplication::palette()) : QVariant();
    case Qt::ForegroundRole:
      return peer.connected ? QVariant() : muted_colour(QGuiApplication::palette());
    case Qt::TextAlignmentRole:
      return column_alignment(index.column() != kAddress);
    case kSortRole:
      return peer_sort_value(peer, index.column());
    default:
      return {};
  }
}

QVariant PeerModel::headerData(int section, Qt::Orientation orientation, int role) const {
  constexpr std::array<const char*, kColumns> kTitles{
      QT_TR_NOOP("Address"), QT_TR_NOOP("Down"),     QT_TR_NOOP("Up"),     QT_TR_NOOP("Round trip"),
      QT_TR_NOOP("Loss"),    QT_TR_NOOP("Received"), QT_TR_NOOP("Repair"), QT_TR_NOOP("Sent")};
  if (orientation != Qt::Horizontal || section < 0 || section >= kColumns) return {};
  if (role == Qt::TextAlignmentRole) return column_alignment(section != kAddress);
  if (role == Qt::ToolTipRole && section == kRepair) return tr("How much of what it sent was repair data");
  if (role == Qt::ToolTipRole && section == kLoss) return tr("How much of what it sends is lost on the way");
  return role == Qt::DisplayRole ? tr(kTitles[static_cast<std::size_t>(section)]) : QVariant();
}

}  // namespace spate::gui
