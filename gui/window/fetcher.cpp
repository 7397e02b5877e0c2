#include "gui/window/fetcher.hpp"

#include "gui/client/connection.hpp"
#include "gui/client/request.hpp"
#include "gui/dialogs/batch_dialog.hpp"
#include "gui/dialogs/fetch_dialog.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/models/share_model.hpp"

namespace spate::gui {

Fetcher::Fetcher(QWidget& window, Connection& connection, ShareModel& shares)
    : QObject(&window), window_(window), connection_(connection), shares_(shares) {
  connect(&connection, &Connection::offered, this, &Fetcher::take_offer);
}

void Fetcher::open(QStringList links) {
  if (links.isEmpty()) return;
  if (links.size() == 1 && links_in(links.front()).isEmpty()) return open_one(links.front());
  if (single_ != nullptr && single_->isVisible() && !single_->has_choices()) {
    if (!single_->link().isEmpty() && !links.contains(single_->link())) links.prepend(single_->link());
    single_->reject();
  }
  if (batch_ == nullptr || !batch_->isVisible()) {
    if (links.size() == 1) return open_one(links.front());
    batch_ = new BatchDialog(&window_, connection_);
    connect(batch_, &BatchDialog::added, this, &Fetcher::announce);
    present(batch_);
  }
  batch_->append(links);
  batch_->raise();
}

void Fetcher::open_one(const QString& link) {
  auto* dialog = new FetchDialog(&window_, connection_, shares_, link);
  connect(dialog, &FetchDialog::added, this, &Fetcher::announce);
  connect(dialog, &FetchDialog::several_links_entered, this, [this, dialog](const QStringList& links) {
    dialog->reject();
    open(links);
  });
  single_ = dialog;
  present(dialog);
}

// Anybody on the network can make offers, so only one is on show, and only a few wait.
void Fetcher::take_offer(const Offer& offer) {
  constexpr std::size_t kMostOffers = 8;
  if (offers_.size() == kMostOffers) return answer(offer, false);
  offers_.push_back(offer);
  if (offers_.size() == 1) show_next_offer();
}

void Fetcher::show_next_offer() {
  auto* dialog = new FetchDialog(&window_, connection_, shares_, offers_.front());
  connect(dialog, &FetchDialog::added, this, &Fetcher::announce);
  connect(dialog, &QDialog::finished, this, [this, dialog](int result) {
    dialog->disconnect(this);
    answer(offers_.front(), result == QDialog::Accepted);
    offers_.pop_front();
    if (!offers_.empty()) show_next_offer();
  });
  present(dialog);
  Q_EMIT offer_shown(offers_.front().sender);
}

// The answer only informs the sender, and fails if they have given up meanwhile.
void Fetcher::answer(const Offer& offer, bool accept) {
  connection_.rpc().call("reply", {{"offer", offer.id}, {"accept", accept}}, this,
                         [](const Reply& /*reply*/) {});
}

void Fetcher::announce(const Share& share) {
  shares_.insert_if_new(share);
  Q_EMIT added(share.key);
}

}  // namespace spate::gui
