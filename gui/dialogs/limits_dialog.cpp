#include "gui/dialogs/limits_dialog.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>

#include "gui/client/rpc_client.hpp"
#include "gui/dialogs/quantity_field.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

LimitsDialog::LimitsDialog(QWidget* parent, RpcClient& rpc, const Share& share)
    : QDialog(parent),
      rpc_(rpc),
      key_(share.key),
      down_(new QuantityField(QuantityField::Kind::kRate, tr("Download limit"), tr("No limit"))),
      up_(new QuantityField(QuantityField::Kind::kRate, tr("Upload limit"), tr("No limit"))),
      banner_(new Banner(tr("What is wrong with the limits"))) {
  setWindowTitle(tr("Limits of One Share"));
  setWindowModality(Qt::WindowModal);
  down_->set_value(share.limits.down);
  up_->set_value(share.limits.up);
  QLabel* name = elided_heading(1.1);
  name->setText(Wording::name(share));
  auto* form = new QFormLayout;
  form->addRow(tr("&Download limit:"), down_);
  form->addRow(tr("&Upload limit:"), up_);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  connect(buttons, &QDialogButtonBox::accepted, this, &LimitsDialog::save);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(16, 16, 16, 16);
  column->setSpacing(10);
  column->addWidget(name);
  column->addLayout(form);
  column->addWidget(muted_label(tr("The limits for all shares, in Settings, apply as well.")));
  column->addWidget(banner_);
  column->addStretch();
  column->addWidget(buttons);
  resize(60 * fontMetrics().horizontalAdvance('0'), 13 * fontMetrics().height());
}

void LimitsDialog::save() {
  QJsonObject parameters{{"share", key_}};
  for (const auto& [name, field] : {std::pair(u"down", down_), std::pair(u"up", up_)}) {
    const auto rate = field->value();
    if (!rate) {
      field->setFocus();
      return banner_->say(Tone::kBad, rate.error());
    }
    parameters[QStringView(name)] = qRound64(*rate);
  }
  rpc_.call("limit", parameters, this, [this](const Reply& reply) {
    if (reply) return accept();
    banner_->say(Tone::kBad, Wording::sentence(reply.error()));
  });
}

}  // namespace spate::gui
