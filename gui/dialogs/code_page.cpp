#include "gui/dialogs/code_page.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <utility>

#include "gui/client/short_codes.hpp"
#include "gui/dialogs/copy_button.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

CodePage::CodePage(ShortCodes& codes)
    : codes_(codes),
      words_(heading_label({}, 2)),
      time_left_(muted_label()),
      news_(new Banner(tr("What has become of the code"))),
      request_(plain_button({}, this, [this] { codes_.request(key_); })),
      copy_(new CopyButton(tr("Co&py Code"), [this] { return words_->text(); })),
      cancel_(plain_button(tr("&End This Code"), this, [this] { codes_.cancel(key_); })) {
  words_->setAccessibleDescription(tr("The code"));
  words_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  words_->setAlignment(Qt::AlignCenter);
  time_left_->setAlignment(Qt::AlignCenter);
  auto* buttons = new QHBoxLayout;
  buttons->addStretch();
  for (QPushButton* button : {request_, copy_, cancel_}) buttons->addWidget(button);
  buttons->addStretch();
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(14, 14, 14, 14);
  column->setSpacing(8);
  column->addWidget(
      muted_label(tr("A code is a few words to read out or type. The receiver enters them under "
                     "Open Link. It works once, and ends after three wrong tries.")));
  column->addStretch();
  column->addWidget(words_);
  column->addWidget(time_left_);
  column->addWidget(news_);
  column->addLayout(buttons);
  column->addStretch();

  connect(&codes, &ShortCodes::changed, this, &CodePage::refresh);
  countdown_.callOnTimeout(this, &CodePage::refresh);
  countdown_.start(std::chrono::seconds(1));
}

void CodePage::set_share(const Share& share) {
  key_ = share.key;
  has_link_ = !share.link.isEmpty();
  refresh();
}

void CodePage::request_when_ready() {
  wants_code_ = true;
  refresh();
}

void CodePage::refresh() {
  using State = CodeStatus::State;
  if (has_link_ && std::exchange(wants_code_, false)) return codes_.request(key_);
  const CodeStatus code = codes_.status(key_);
  const std::chrono::duration<double> left = code.expiry.remainingTimeAsDuration();
  words_->setText(code.is_usable() ? code.words : QString());
  time_left_->setText(tr("It expires in %1.").arg(Units::duration(left.count())));
  for (QWidget* part : std::initializer_list<QWidget*>{words_, time_left_, copy_, cancel_})
    part->setVisible(code.is_usable());
  const bool went_well = code.state == State::kUsed || code.state == State::kDelivered;
  news_->say(went_well ? Tone::kGood : Tone::kWarning, Wording::news(code));
  request_->setText(code.state == State::kNone ? tr("&Make a Code") : tr("&Make a New Code"));
  request_->setHidden(code.is_usable());
  request_->setEnabled(has_link_ && code.state != State::kRequested);
}

}  // namespace spate::gui
