#include "gui/details/blocks_tab.hpp"

#include <QBoxLayout>
#include <algorithm>
#include <utility>

#include "gui/charts/block_map_view.hpp"
#include "gui/charts/legend.hpp"
#include "gui/charts/rate_graph.hpp"

namespace spate::gui {

BlocksTab::BlocksTab(RpcClient& rpc)
    : map_(new BlockMapView),
      tile_legend_(new TileLegend),
      graph_(new RateGraph),
      source_legend_(new SourceLegend),
      poller_(rpc, "blocks", std::chrono::milliseconds(300), [this](const Reply& reply) {
        if (reply) show_map(read_block_map(*reply));
      }) {
  auto* left = new QVBoxLayout;
  left->setSpacing(8);
  left->addWidget(map_, 1);
  left->addWidget(tile_legend_);
  auto* right = new QVBoxLayout;
  right->setSpacing(8);
  right->addWidget(graph_, 1);
  right->addWidget(source_legend_);
  auto* columns = new QHBoxLayout(this);
  columns->setContentsMargins(14, 12, 14, 10);
  columns->setSpacing(24);
  columns->addLayout(left, 7);
  columns->addLayout(right, 3);

  connect(map_, &BlockMapView::resized, this, &BlocksTab::poll);
  connect(source_legend_, &SourceLegend::pointed_at, map_, &BlockMapView::set_highlight);
  connect(source_legend_, &SourceLegend::pointed_at, graph_, &RateGraph::set_highlight);
}

void BlocksTab::set_share(const Share* share) {
  const ShareKey key = share == nullptr ? 0 : share->key;
  if (std::exchange(key_, key) != key) show_map({});
  if (share == nullptr) {
    map_->set_placeholder(tr("The blocks of the selected share appear here."));
  } else if (share->phase == Phase::kHashing) {
    map_->set_placeholder(tr("The blocks appear once the files have been read."));
  } else if (!share->is_running()) {
    map_->set_placeholder(tr("The blocks appear once the share is resumed."));
  } else if (share->name.isEmpty()) {
    map_->set_placeholder(tr("The blocks appear once a peer has sent the list of files."));
  } else {
    map_->set_placeholder(share->size == 0 ? tr("There are no blocks to show.") : QString());
  }
  poll();
}

void BlocksTab::set_peers(const std::vector<Peer>& peers) {
  peers_ = peers;
  map_->set_peers(peers);
  source_legend_->set_sources(map_->map().total(), peers_);
}

void BlocksTab::set_samples(std::deque<RateSample> samples) { graph_->set_samples(std::move(samples)); }

void BlocksTab::poll() {
  if (key_ == 0 || !isVisible()) return poller_.stop();
  poller_.ask({{"share", key_}, {"cells", map_->legible_cells()}});
}

void BlocksTab::show_map(BlockMap map) {
  const bool has_unwanted = std::ranges::any_of(map.cells, [](const Cell& cell) { return cell.need == 0; });
  source_legend_->set_sources(map.total(), peers_);
  map_->set_map(std::move(map));
  tile_legend_->set_caption(map_->caption(), map_->shows_beads(), has_unwanted);
}

}  // namespace spate::gui
