#include "gui/window/sharer.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "gui/client/advice.hpp"
#include "gui/client/connection.hpp"
#include "gui/client/share_order.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/dialogs/nearby_dialog.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/dialogs/share_dialog.hpp"
#include "gui/dialogs/text_dialogs.hpp"
#include "gui/models/preferences.hpp"
#include "gui/models/share_model.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

ShareKey newest_key(const ShareModel& shares) {
  return shares.shares().empty() ? 0 : std::ranges::max_element(shares.shares(), {}, &Share::key)->key;
}

}  // namespace

Sharer::Sharer(QWidget& window, Connection& connection, ShareModel& shares, const Preferences& preferences)
    : QObject(&window), window_(window), connection_(connection), shares_(shares), preferences_(preferences) {
  connect(&connection, &Connection::offer_answered, this,
          [this](ShareKey key, const QString& name, bool accepted) {
            const QString news = accepted ? tr("“%1” has accepted.") : tr("“%1” has declined.");
            report({accepted ? Tone::kGood : Tone::kWarning, news.arg(Wording::shorten(name)), key});
          });
}

bool Sharer::prefers_private() const { return preferences_.is_on(Preferences::Switch::kPrivateLinks); }

void Sharer::share_paths(const QByteArrayList& paths) {
  if (paths.size() == 1) share(order_for(paths), Then::kShowLink);
  if (paths.size() > 1) ask_what_to_share(order_for(paths), Then::kShowLink);
}

void Sharer::ask_what_to_share(QJsonObject order, Then then) {
  if (!order.contains(u"private")) order["private"] = prefers_private();
  auto* dialog = new ShareDialog(&window_, order, !connection_.is_remote(), then == Then::kShowCode);
  connect(dialog, &ShareDialog::ordered, this, [this, then](const QList<QJsonObject>& orders) {
    for (const QJsonObject& each : orders) share(each, orders.size() == 1 ? then : Then::kNothing);
  });
  present(dialog);
}

// Anyone who guessed a short text could work out its link, so a text is always private.
void Sharer::ask_for_text(const QString& text) {
  TextDialogs::ask(&window_, text, [this](const QString& entered) {
    share({{"text", entered}, {"private", true}}, Then::kShowLink);
  });
}

void Sharer::show_link(const Share& share) {
  shares_.insert_if_new(share);
  Q_EMIT added(share.key);
  present(new LinkDialog(&window_, connection_, shares_, share.key));
}

// The answer to `add` comes only once the link is ready. It may name another share than the one that was
// hashed, if the content turns out to be shared already. Until it comes, the dialog only shows the progress
// of the newest share.
void Sharer::share(QJsonObject order, Then then) {
  struct Progress {
    QPointer<LinkDialog> dialog;
    QMetaObject::Connection watch;
  };
  const auto progress = std::make_shared<Progress>();
  const auto open_dialog = [this, progress, then](ShareKey key) {
    progress->dialog = new LinkDialog(&window_, connection_, shares_, key);
    if (then == Then::kShowCode) progress->dialog->show_code(false);
    present(progress->dialog);
  };
  if (then != Then::kNothing) {
    progress->watch = connect(
        &shares_, &ShareModel::updated, this, [this, progress, open_dialog, newest = newest_key(shares_)] {
          const Share* newcomer = shares_.find(newest_key(shares_));
          if (newcomer == nullptr || newcomer->key <= newest || !newcomer->shared_from_here) return;
          disconnect(std::exchange(progress->watch, {}));
          open_dialog(newcomer->key);
          Q_EMIT added(newcomer->key);
        });
  }
  if (!order.contains(u"private")) order["private"] = prefers_private();
  order["wait"] = true;
  connection_.rpc().call("add", order, this, [this, progress, open_dialog, order, then](const Reply& reply) {
    const bool dialog_is_due = disconnect(std::exchange(progress->watch, {}));
    if (!reply) {
      if (progress->dialog != nullptr) progress->dialog->close();
      return refuse(order, then, reply.error());
    }
    const Share answer = read_share(*reply);
    shares_.insert_if_new(answer);
    Q_EMIT added(answer.key);
    if (dialog_is_due) open_dialog(answer.key);
    if (progress->dialog == nullptr) return;
    progress->dialog->set_share(answer.key);
    // Only now is it certain which share the code is for.
    if (then == Then::kShowCode) progress->dialog->show_code(true);
  });
}

void Sharer::refuse(const QJsonObject& order, Then then, const QString& reason) {
  const auto change = [this, order, then] {
    if (order.contains(u"text")) return ask_for_text(order[u"text"].toString());
    ask_what_to_share(order, then == Then::kNothing ? Then::kShowLink : then);
  };
  Q_EMIT told({Tone::kBad, tr("Not shared. %1").arg(Wording::sentence(Advice::with_field_names(reason))), 0,
               tr("Change…"), change});
}

void Sharer::show_nearby() {
  if (nearby_ != nullptr && nearby_->isVisible()) {
    nearby_->raise();
    return nearby_->activateWindow();
  }
  nearby_ = new NearbyDialog(&window_, connection_);
  connect(nearby_, &NearbyDialog::send_requested, this, &Sharer::send_to);
  connect(nearby_, &NearbyDialog::settings_requested, this, &Sharer::settings_requested);
  present(nearby_);
}

void Sharer::send_to(const Device& device, const QByteArrayList& paths) {
  QJsonObject order = order_for(paths);
  order["private"] = true;
  order["wait"] = true;
  report({Tone::kActive, tr("Reading the files for “%1”…").arg(device.name)});
  connection_.rpc().call("add", order, this, [this, device](const Reply& reply) {
    if (!reply) return report({Tone::kBad, tr("Not shared. %1").arg(Wording::sentence(reply.error()))});
    const Share share = read_share(*reply);
    shares_.insert_if_new(share);
    Q_EMIT added(share.key);
    offer(device, share.key);
  });
}

void Sharer::offer(const Device& device, ShareKey key) {
  report({Tone::kActive, tr("Waiting for “%1” to accept.").arg(device.name), key});
  connection_.rpc().call(
      "send", {{"share", key}, {"device", device.id}}, this, [this, device, key](const Reply& reply) {
        if (reply) return;
        report({Tone::kBad, tr("Not sent to “%1”. %2").arg(device.name, Wording::sentence(reply.error())),
                key, tr("Try Again"), [this, device, key] { offer(device, key); }});
      });
}

void Sharer::report(const Message& message) {
  if (nearby_ != nullptr) nearby_->report(message.tone, message.text);
  Q_EMIT told(message);
}

}  // namespace spate::gui
