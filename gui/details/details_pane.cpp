#include "gui/details/details_pane.hpp"

#include <QBoxLayout>
#include <QSortFilterProxyModel>
#include <QTabWidget>
#include <utility>

#include "gui/client/connection.hpp"
#include "gui/details/blocks_tab.hpp"
#include "gui/details/files_tab.hpp"
#include "gui/details/info_tab.hpp"
#include "gui/details/problem_banner.hpp"
#include "gui/look/roles.hpp"
#include "gui/look/table_view.hpp"
#include "gui/models/peer_model.hpp"
#include "gui/models/share_model.hpp"

namespace spate::gui {

DetailsPane::DetailsPane(Connection& connection, const ShareModel& shares)
    : connection_(connection),
      shares_(shares),
      problem_banner_(new ProblemBanner(!connection.is_remote(),
                                        [this](Remedy remedy) { Q_EMIT remedy_chosen(key_, remedy); })),
      tabs_(new QTabWidget),
      blocks_(new BlocksTab(connection.rpc())),
      peer_model_(new PeerModel),
      files_(new FilesTab(connection.rpc(), !connection.is_remote())),
      info_(new InfoTab),
      poller_(connection.rpc(), "details", RateLog::kInterval * 4 / 5, [this](const Reply& reply) {
        if (reply) take_details(*reply);
      }) {
  auto* sorted_peers = new QSortFilterProxyModel;
  sorted_peers->setSourceModel(peer_model_);
  sorted_peers->setSortRole(kSortRole);
  auto* peers = new TableView(tr("Peers"), *sorted_peers, {30, 14, 14, 13, 10, 13, 10, 13});
  peers->set_placeholder(tr("No peers are connected."));
  peers->set_optional_columns(
      {PeerModel::kRepair, PeerModel::kRoundTrip, PeerModel::kLoss, PeerModel::kSent});
  peers->setIconSize({11, 11});
  sorted_peers->setParent(peers);
  peer_model_->setParent(peers);

  blocks_->setBackgroundRole(QPalette::Base);
  blocks_->setAutoFillBackground(true);
  tabs_->setAccessibleName(tr("Details of the selected share"));
  tabs_->setDocumentMode(true);
  tabs_->addTab(blocks_, tr("Blocks"));
  tabs_->addTab(peers, tr("Peers"));
  tabs_->addTab(files_, tr("Files"));
  tabs_->addTab(info_, tr("Info"));

  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(problem_banner_->inset());
  column->addWidget(tabs_, 1);

  sampler_.setInterval(RateLog::kInterval);
  sampler_.callOnTimeout(this, &DetailsPane::sample_rates);
  sampler_.start();
  connect(files_, &FilesTab::open_requested, this,
          [this](const QString& path) { Q_EMIT open_requested(key_, path); });
  connect(&shares, &ShareModel::updated, this, &DetailsPane::refresh);
  connect(&connection, &Connection::state_changed, this, &DetailsPane::refresh);
}

void DetailsPane::select(ShareKey key) {
  if (std::exchange(key_, key) == key) return;
  show_peers({});
  blocks_->set_samples(rates_.samples(key));
  refresh();
}

void DetailsPane::refresh() {
  const Share* share = connection_.is_open() ? shares_.find(key_) : nullptr;
  blocks_->set_share(share);
  files_->set_share(share);
  problem_banner_->set_share(share);
  info_->widget()->setVisible(share != nullptr);
  if (share == nullptr) {
    poller_.stop();
    show_peers({});
    return;
  }
  info_->set_share(*share);
  if (isVisible()) poller_.ask({{"share", key_}});
}

// Pausing closes every connection, but that does not mean that the peers have left.
void DetailsPane::take_details(const QJsonObject& details) {
  if (read_share(details[u"share"].toObject()).phase != Phase::kPaused)
    return show_peers(read_peers(details[u"peers"]));
  std::vector<Peer> peers = peers_;
  for (Peer& peer : peers) {
    peer.is_paused = peer.is_paused || std::exchange(peer.connected, false);
    peer.rate = peer.up_rate = 0;
  }
  show_peers(std::move(peers));
}

void DetailsPane::show_peers(std::vector<Peer> peers) {
  peers_ = std::move(peers);
  peer_model_->set_peers(peers_);
  blocks_->set_peers(peers_);
}

void DetailsPane::sample_rates() {
  // While the pane is hidden, its peers' rates are out of date.
  rates_.record(shares_.shares(), isVisible() ? key_ : 0, peers_);
  if (isVisible()) blocks_->set_samples(rates_.samples(key_));
}

}  // namespace spate::gui
