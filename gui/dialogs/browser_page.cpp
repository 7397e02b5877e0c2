#include "gui/dialogs/browser_page.hpp"

#include <QCheckBox>

#include "gui/client/rpc_client.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

BrowserPage::BrowserPage(RpcClient& rpc)
    : AddressPanel(tr("Address for a browser"), tr("The address as a QR code"), tr("Copy &Address")),
      rpc_(rpc),
      switch_(new QCheckBox(tr("Let a &browser on this network fetch it"))),
      refusal_(new Banner(tr("Why browsers are not served"))) {
  auto* warning = new Banner(tr("Warning"));
  warning->say(Tone::kWarning, tr("This way is not encrypted. Others on the network could read the files."));
  add_above(switch_);
  add_above(warning);
  add_above(refusal_);
  connect(switch_, &QCheckBox::clicked, this, &BrowserPage::turn);
}

void BrowserPage::set_share(const Share& share) {
  key_ = share.key;
  if (is_turning_) return;
  switch_->setEnabled(!share.link.isEmpty() && !share.fraction);
  switch_->setChecked(share.browser_url.has_value());
  set_address(share.browser_url.value_or(QString()));
}

void BrowserPage::turn(bool on) {
  is_turning_ = true;
  rpc_.call("http", {{"share", key_}, {"on", on}}, this, [this, on](const Reply& reply) {
    is_turning_ = false;
    refusal_->say(Tone::kBad, reply ? QString() : Wording::sentence(reply.error()));
    if (reply) return set_share(read_share(*reply));
    switch_->setChecked(!on);
  });
}

}  // namespace spate::gui
