#include "gui/dialogs/fetch_dialog.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QJsonArray>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <algorithm>
#include <utility>

#include "app/text/advice.hpp"
#include "gui/client/advice.hpp"
#include "gui/client/connection.hpp"
#include "gui/client/request.hpp"
#include "gui/dialogs/destination_banner.hpp"
#include "gui/dialogs/fetch_options.hpp"
#include "gui/dialogs/folder_field.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/look/icons.hpp"
#include "gui/look/table_view.hpp"
#include "gui/models/file_model.hpp"
#include "gui/models/share_model.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"
#include "storage/link/link.hpp"

namespace spate::gui {
namespace {

/// A published link is known by its keys, and an ordinary one may be that of a version.
bool has_link(const Share& share, const storage::Link& link) {
  const QString id = QString::fromStdString(to_hex(link.id.bytes));
  if (!link.versions) return id == (share.version ? share.version->id : share.id);
  return id == share.id &&
         storage::parse_link(share.link.toStdString()).value_or(storage::Link()).versions == link.versions;
}

}  // namespace

FetchDialog::FetchDialog(QWidget* parent, Connection& connection, const ShareModel& shares,
                         const QString& link)
    : FetchDialog(parent, connection, shares, link, nullptr) {}

FetchDialog::FetchDialog(QWidget* parent, Connection& connection, const ShareModel& shares,
                         const Offer& offer)
    : FetchDialog(parent, connection, shares, offer.link, &offer) {}

FetchDialog::FetchDialog(QWidget* parent, Connection& connection, const ShareModel& shares,
                         const QString& link, const Offer* offer)
    : QDialog(parent),
      connection_(connection),
      shares_(shares),
      is_offer_(offer != nullptr),
      preview_(connection.socket()),
      link_(new QLineEdit(link.simplified(), this)),
      banner_(new Banner(tr("Status of the link"))),
      add_peer_(banner_->add_button(tr("Add a Peer…"),
                                    [this] {
                                      ask_for_peer(this, [this](const QString& peer) {
                                        peers_ = {peer};
                                        look_into_link();
                                        if (!code_.words.isEmpty()) go_on();
                                      });
                                    })),
      correct_(banner_->add_button(tr("Use That"), [this] { link_->setText(QString(code_.suggestion)); })),
      try_again_(banner_->add_button(tr("Try Again"), [this] { look_into_link(); })),
      model_(new FileModel),
      files_(new TableView(tr("Files to fetch"), *model_, {40, 14})),
      summary_(muted_label()),
      folder_(new FolderField(tr("Folder to save in"), !connection.is_remote())),
      obstacle_(new DestinationBanner),
      options_(new FetchOptions(!connection.is_remote())),
      fetch_(new QPushButton(glyph_icon(Glyph::kDown), {})) {
  model_->setParent(files_);
  folder_->edit().setText(connection.info().download_folder);
  lay_out(offer);
  follow_preview();
  folder_settled_.setSingleShot(true);
  folder_settled_.callOnTimeout(this, [this] { check_destination({}); });
  const auto choice_changed = [this] {
    has_choices_ = true;
    check_.reset();
    destination_ = {};
    folder_settled_.start(std::chrono::milliseconds(200));
    show_choice();
  };
  connect(options_, &FetchOptions::changed, this, choice_changed);
  connect(model_, &FileModel::ticks_changed, this, choice_changed);
  connect(&folder_->edit(), &QLineEdit::textChanged, this, choice_changed);
  connect(link_, &QLineEdit::textChanged, this, &FetchDialog::look_into_link);
  connect(&connection, &Connection::state_changed, this, &FetchDialog::look_into_link);
  connect(obstacle_, &DestinationBanner::keep_both_chosen, this, [this] { fetch("keep_both"); });
  connect(obstacle_, &DestinationBanner::replace_chosen, this, [this] { fetch("overwrite"); });
  connect(obstacle_, &DestinationBanner::another_folder_chosen, folder_, &FolderField::choose);
  look_into_link();
}

bool FetchDialog::has_choices() const { return has_choices_ || !peers_.isEmpty(); }

void FetchDialog::done(int result) {
  disconnect(&connection_, nullptr, this, nullptr);
  folder_settled_.stop();
  check_.reset();
  preview_.stop();
  QDialog::done(result);
}

void FetchDialog::lay_out(const Offer* offer) {
  files_->setRootIsDecorated(true);
  files_->setFrameShape(QFrame::StyledPanel);
  files_->hideColumn(FileModel::kProgress);
  files_->hideColumn(FileModel::kPriority);
  auto* top = new QFormLayout;
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton(fetch_, QDialogButtonBox::AcceptRole);
  if (offer == nullptr) {
    setWindowTitle(tr("Open a Link or a Code"));
    link_->setAccessibleName(tr("Link or code"));
    link_->setPlaceholderText(tr("Paste a link that starts with spate:, or type the words of a code"));
    link_->setCursorPosition(0);
    top->addRow(tr("&Link or code:"), link_);
  } else {
    // An offer comes unasked, so keys that were meant for something else must not accept it.
    setWindowTitle(tr("Files from a Nearby Device"));
    setAttribute(Qt::WA_ShowWithoutActivating);
    link_->hide();
    fetch_->setAutoDefault(false);
    buttons->button(QDialogButtonBox::Cancel)->setText(tr("Decline"));
    top->addRow(heading_label(tr("“%1” wants to send you files").arg(Wording::shorten(offer->sender)), 1.25));
    top->addRow(muted_label(
        tr("The device at %1 chose that name itself. Accept only what you expect.").arg(offer->address)));
  }
  auto* bottom = new QFormLayout;
  bottom->addRow(connection_.is_remote() ? tr("&Save on %1 in:").arg(connection_.info().host.toHtmlEscaped())
                                         : tr("&Save in:"),
                 folder_);
  connect(buttons, &QDialogButtonBox::accepted, this, &FetchDialog::go_on);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(16, 16, 16, 16);
  column->setSpacing(8);
  column->addLayout(top);
  column->addWidget(banner_);
  column->addWidget(files_, 1);
  column->addWidget(summary_);
  column->addLayout(bottom);
  column->addWidget(obstacle_);
  column->addWidget(options_);
  column->addWidget(buttons);
  (is_offer_ ? buttons->button(QDialogButtonBox::Cancel) : fetch_)->setDefault(true);
  resize(96 * fontMetrics().horizontalAdvance('0'), 36 * fontMetrics().height());
}

void FetchDialog::follow_preview() {
  connect(&preview_, &Preview::waiting, this, &FetchDialog::show_waiting);
  connect(&preview_, &Preview::failed, this, &FetchDialog::show_failure);
  connect(&preview_, &Preview::redeemed, this, [this](const QString& link) {
    has_choices_ = true;  // The code cannot be used again.
    link_->setText(link);
    link_->setCursorPosition(0);
  });
  connect(&preview_.listing(), &FileListing::progressed, files_, &TableView::set_placeholder);
  connect(&preview_.listing(), &FileListing::finished, this, &FetchDialog::show_files);
}

void FetchDialog::look_into_link() {
  if (const QStringList links = links_in(link_->text()); links.size() > 1 && !is_offer_) {
    Q_EMIT several_links_entered(links);
    return;
  }
  check_.reset();
  preview_.stop();
  is_busy_ = false;
  destination_ = {};
  model_->reset({}, true);
  banner_->clear();
  for (QWidget* button : {add_peer_, correct_, try_again_}) button->hide();
  files_->set_placeholder(tr("The files that the link leads to will appear here."));
  const Result<storage::Link> link = storage::parse_link(link_->text().toStdString());
  valid_link_ = link ? QString::fromStdString(storage::format_link(*link)) : QString();
  code_ = link || is_offer_ ? TypedCode() : read_code(link_->text());
  options_->set_published(link && link->versions);
  const auto listed = std::ranges::find_if(
      shares_.shares(), [&](const Share& share) { return link && has_link(share, *link); });
  already_listed_ = listed != shares_.shares().end();
  listed_fraction_ = already_listed_ ? listed->fraction : std::nullopt;

  if (!connection_.is_open()) {
    banner_->say(Tone::kBad, tr("There is no connection to the daemon. This goes on when it is back."));
  } else if (already_listed_) {
    banner_->say(Tone::kActive, tr("“%1” is already in the list.").arg(Wording::short_name(*listed)));
  } else if (link) {
    files_->set_placeholder(tr("Asking peers for the list of files…"));
  } else {
    explain_link(Advice::reword(QString::fromStdString(app::with_advice(link.error()))));
  }
  if (link && connection_.is_open()) preview_.start(request());
  show_choice();
}

void FetchDialog::explain_link(const QString& error) {
  const QString text = link_->text().trimmed();
  if (text.isEmpty() || !code_.words.isEmpty()) return;
  if (!code_.suggestion.isEmpty()) {
    correct_->show();
    return banner_->say(Tone::kWarning, tr("That is not a code. Did you mean “%1”?").arg(code_.suggestion));
  }
  if (code_.is_code) return banner_->say(Tone::kWarning, Wording::sentence(code_.problem));
  if (text.contains(u"spate:", Qt::CaseInsensitive))
    return banner_->say(Tone::kBad, Wording::link_error(error));
  banner_->say(Tone::kActive,
               tr("That is not yet a link or a code. A link starts with spate:, and a code is four words."));
}

void FetchDialog::show_waiting(const Share& share) {
  if (already_listed_) return;
  add_peer_->setVisible(!share.stall.isEmpty());
  banner_->say(Tone::kWarning, Wording::explanation(share));
  if (share.stall.isEmpty() || is_offer_) return;
  files_->set_placeholder(
      tr("Still asking for the list of files. Fetch waits for a peer, and then takes them all."));
}

void FetchDialog::show_failure(const QString& reason) {
  is_busy_ = false;
  files_->set_placeholder({});
  banner_->say(Tone::kBad, Wording::sentence(reason));
  // The address that was added may be the cause.
  add_peer_->setVisible(!std::exchange(peers_, {}).isEmpty() || code_.is_code);
  try_again_->setVisible(!code_.is_code);
  show_choice();
}

void FetchDialog::show_files() {
  if (!already_listed_) banner_->clear();
  add_peer_->hide();
  model_->reset(preview_.listing().take(), !already_listed_);
  files_->expand(model_->index(0, 0));
  check_destination({});
  show_choice();
}

bool FetchDialog::saves_files() const { return !already_listed_ && !options_->is_mirror(); }

void FetchDialog::show_choice() {
  const bool has_files = model_->tree().size() > 0;
  summary_->setText(
      destination_.free_space
          ? tr("%1. Free space: %2.").arg(model_->summary(), Units::size(*destination_.free_space))
          : model_->summary());
  obstacle_->set_destination(destination_, has_files ? model_->tree()[0].ticked_size : 0);
  obstacle_->setDisabled(is_busy_);
  options_->setEnabled(!already_listed_);
  folder_->setEnabled(saves_files());
  files_->setEnabled(!options_->is_mirror());
  const bool has_code = !code_.words.isEmpty();
  fetch_->setText(is_offer_         ? tr("Accept")
                  : has_code        ? tr("&Use Code")
                  : already_listed_ ? tr("S&how")
                                    : tr("&Fetch"));
  // An offer cannot be accepted unseen.
  const bool is_chosen = has_files ? !saves_files() || model_->has_ticks() : !is_offer_;
  fetch_->setEnabled(connection_.is_open() && !is_busy_ && (has_code || !valid_link_.isEmpty()) &&
                     is_chosen && !destination_.has_clash && destination_.is_writable);
}

void FetchDialog::check_destination(const std::function<void()>& if_clear) {
  folder_settled_.stop();
  if (!saves_files() || !model_->has_ticks() || !folder_->path().startsWith('/')) {
    if (if_clear) if_clear();
    return;
  }
  QJsonObject question = placement();
  question["share"] = preview_.key();
  if (!options_->name().isEmpty()) question["as"] = options_->name();
  check_ = std::make_unique<QObject>();
  preview_.rpc().call("clash", question, check_.get(), [this, if_clear](const Reply& reply) {
    // If the daemon cannot tell, the download goes ahead, and stops by itself before it overwrites anything.
    destination_ = reply ? read_destination(*reply) : Destination();
    show_choice();
    if (if_clear && !destination_.has_clash && destination_.is_writable) if_clear();
  });
}

void FetchDialog::go_on() {
  if (code_.words.isEmpty()) return check_destination([this] { fetch({}); });
  // A code allows few tries, so it is looked up only when the user says that it is whole.
  is_busy_ = true;
  add_peer_->hide();
  banner_->say(Tone::kActive, tr("Looking for the sender of that code…"));
  show_choice();
  preview_.redeem({{"code", code_.words}, {"peers", QJsonArray::fromStringList(peers_)}});
}

void FetchDialog::fetch(const QString& on_clash) {
  QJsonObject parameters = request();
  if (saves_files()) {
    if (!folder_->path().startsWith('/')) {
      folder_->setFocus();
      return banner_->say(Tone::kBad, tr("Give the whole path of a folder to save in, starting with /."));
    }
    const QJsonObject place = placement();
    for (auto field = place.begin(); field != place.end(); ++field) parameters[field.key()] = field.value();
    if (!on_clash.isEmpty()) parameters[on_clash] = true;
  }
  if (listed_fraction_) parameters["fraction"] = *listed_fraction_;
  if (!already_listed_) options_->add_to(parameters);
  is_busy_ = true;
  show_choice();
  preview_.rpc().call("add", parameters, this, [this](const Reply& reply) {
    if (!reply) {
      is_busy_ = false;
      show_choice();
      return banner_->say(Tone::kBad, Wording::sentence(Advice::with_field_names(reply.error())));
    }
    Q_EMIT added(read_share(*reply));
    accept();
  });
}

QJsonObject FetchDialog::request() const {
  return {{"link", valid_link_}, {"peers", QJsonArray::fromStringList(peers_)}};
}

QJsonObject FetchDialog::placement() const {
  QJsonObject place{{"output", folder_->path()}};
  if (model_->tree().size() > 0 && model_->tree().check_state(0) != Qt::Checked)
    place["entries"] = model_->ticked_entries();
  return place;
}

}  // namespace spate::gui
