#include "gui/dialogs/network_dialog.hpp"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>
#include <algorithm>
#include <array>

#include "gui/client/advice.hpp"
#include "gui/look/icons.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/daemon_words.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

Tone tone_of_finding(const QJsonValue& finding) {
  const QString grade = finding[u"verdict"].toString();
  if (grade == u"good") return Tone::kGood;
  if (grade == u"warning") return Tone::kWarning;
  return grade == u"bad" ? Tone::kBad : Tone::kNeutral;
}

}  // namespace

NetworkDialog::NetworkDialog(QWidget* parent, RpcClient& rpc)
    : QDialog(parent),
      summary_(new Banner(tr("Summary"))),
      list_(new QScrollArea),
      poller_(rpc, "network", std::chrono::seconds(2), [this](const Reply& reply) { show_findings(reply); }) {
  setWindowTitle(tr("Network"));
  list_->setAccessibleName(tr("Findings"));
  list_->setWidgetResizable(true);
  list_->setBackgroundRole(QPalette::Base);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  auto* column = new QVBoxLayout(this);
  column->addWidget(summary_);
  column->addWidget(list_, 1);
  column->addWidget(buttons);
  resize(84 * fontMetrics().horizontalAdvance('0'), 34 * fontMetrics().height());
  summary_->say(Tone::kActive, tr("Looking…"));
  poller_.ask();
}

void NetworkDialog::show_findings(const Reply& reply) {
  const QJsonArray findings = reply ? reply->value(u"findings").toArray() : QJsonArray();
  Tone worst = Tone::kGood;
  for (const auto& finding : findings) worst = std::max(worst, tone_of_finding(finding));
  if (!reply) {
    summary_->say(Tone::kBad, Wording::sentence(reply.error()));
  } else {
    summary_->say(worst, worst == Tone::kGood ? tr("All that is turned on works.")
                         : worst == Tone::kWarning
                             ? tr("Spate works here, but some peers may be out of reach.")
                             : tr("Something does not work here."));
  }
  if (findings == findings_) return;
  findings_ = findings;
  list_->setWidget(make_page(findings));
}

QWidget* NetworkDialog::make_page(const QJsonArray& findings) {
  const std::array grade_names{tr("Off"), QString(), tr("Works"), tr("Warning"), tr("Does not work")};
  const QHash<QString, QString> titles{{"port", tr("UDP")},
                                       {"tcp", tr("TCP")},
                                       {"local", tr("Local network")},
                                       {"dht", tr("DHT")},
                                       {"mapping", tr("Port mapping")},
                                       {"relay", tr("Relay")},
                                       {"relaying", tr("Relaying for others")},
                                       {"reach", tr("Connections from outside")}};
  auto* page = new QWidget;
  auto* grid = new QGridLayout(page);
  grid->setContentsMargins(14, 14, 14, 14);
  grid->setHorizontalSpacing(12);
  grid->setVerticalSpacing(2);
  grid->setColumnStretch(1, 1);
  int row = 0;
  for (const QJsonValue finding : findings) {
    const Tone grade = tone_of_finding(finding);
    auto* mark = new QLabel;
    mark->setPixmap(tone_icon(grade).pixmap(20));
    mark->setAccessibleName(grade_names[static_cast<std::size_t>(grade)]);
    mark->setToolTip(mark->accessibleName());
    grid->addWidget(mark, row, 0, 2, 1, Qt::AlignTop);
    const QString topic = finding[u"topic"].toString();
    const QString text = Wording::sentence(finding[u"text"].toString());
    const QString advice = Wording::sentence(Advice::reword(finding[u"advice"].toString()));
    for (QLabel* line : {heading_label(titles.value(topic, topic)), plain_label(DaemonWords::translate(text)),
                         muted_label(DaemonWords::translate(advice))}) {
      line->setTextInteractionFlags(Qt::TextSelectableByMouse);
      grid->addWidget(line, row++, 1);
      if (line->text().isEmpty()) line->hide();
    }
    grid->setRowMinimumHeight(row++, 10);
  }
  grid->setRowStretch(row, 1);
  return page;
}

}  // namespace spate::gui
