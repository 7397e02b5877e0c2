#include "gui/details/files_tab.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QJsonArray>
#include <QPushButton>
#include <algorithm>
#include <utility>

#include "gui/client/rpc_client.hpp"
#include "gui/look/labels.hpp"
#include "gui/look/table_view.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

FilesTab::FilesTab(RpcClient& rpc, bool is_local)
    : rpc_(rpc),
      listing_(rpc),
      model_(new FileModel),
      view_(new TableView(tr("Files"), *model_, {40, 14, 26, 12})),
      changes_(new Banner(tr("Changes to the choice of files"))),
      apply_(changes_->add_button(tr("Apply"), [this] { apply(); })),
      refusal_(new Banner(tr("What is wrong with the priority"))) {
  refusal_->add_close_button();
  changes_->add_button(tr("Revert"), [this] { list_again(); });
  model_->setParent(view_);
  view_->setRootIsDecorated(true);
  view_->setSelectionMode(QAbstractItemView::ExtendedSelection);
  make_actions(is_local);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(view_, 1);
  column->addWidget(changes_->inset());
  column->addWidget(refusal_->inset());

  refresh_.setInterval(std::chrono::seconds(1));
  refresh_.callOnTimeout(this, &FilesTab::refresh_visible_rows);
  connect(model_, &FileModel::ticks_changed, this, &FilesTab::offer_to_apply);
  connect(&listing_, &FileListing::progressed, view_, &TableView::set_placeholder);
  connect(&listing_, &FileListing::finished, this, &FilesTab::show_listing);
  connect(&listing_, &FileListing::failed, this,
          [this](const QString& reason) { view_->set_placeholder(Wording::sentence(reason)); });
}

void FilesTab::make_actions(bool is_local) {
  open_ = new QAction(tr("&Open"), this);
  open_->setVisible(is_local);
  open_->setShortcuts({Qt::Key_Return, Qt::Key_Enter});
  open_->setShortcutContext(Qt::WidgetShortcut);
  connect(open_, &QAction::triggered, this, [this] {
    const QModelIndex row = view_->currentIndex();
    if (row.isValid()) Q_EMIT open_requested(model_->tree().path(FileModel::entry_of(row)));
  });
  view_->addAction(open_);
  for (const auto& [title, name] :
       {std::pair(tr("&High Priority"), "high"), std::pair(tr("&Normal Priority"), "normal"),
        std::pair(tr("&Low Priority"), "low")}) {
    priorities_.append(new QAction(title, this));
    connect(priorities_.back(), &QAction::triggered, this, [this, priority = name] { prioritize(priority); });
  }
  view_->addActions(priorities_);
  view_->setContextMenuPolicy(Qt::ActionsContextMenu);
  connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &FilesTab::enable_actions);
  // A double click on a folder expands it.
  connect(view_, &QAbstractItemView::doubleClicked, this, [this, is_local](const QModelIndex& row) {
    const int entry = FileModel::entry_of(row);
    if (is_local && !share_.fraction && model_->tree()[entry].entry.kind != Entry::Kind::kFolder)
      Q_EMIT open_requested(model_->tree().path(entry));
  });
}

void FilesTab::enable_actions() {
  const bool has_choice = view_->selectionModel()->hasSelection() && !share_.fraction;
  open_->setEnabled(has_choice);
  for (QAction* action : std::as_const(priorities_))
    action->setEnabled(has_choice && !share_.has_finished_files());
}

void FilesTab::prioritize(const QString& priority) {
  QJsonArray entries;
  const QItemSelection ranges = view_->selectionModel()->selection();
  for (const QItemSelectionRange& range : ranges) {
    for (int row = range.top(); row <= range.bottom(); ++row)
      entries.append(FileModel::entry_of(model_->index(row, 0, range.parent())));
  }
  const QJsonObject choice{{"share", share_.key}, {"entries", entries}, {"priority", priority}};
  rpc_.call("prioritize", choice, calls_.get(), [this](const Reply& reply) {
    refusal_->say(Tone::kBad, reply ? QString() : Wording::sentence(reply.error()));
    refresh_visible_rows();
  });
}

void FilesTab::set_share(const Share* share) {
  const Share before = std::exchange(share_, share == nullptr ? Share() : *share);
  // In the other phases, `size` is not that of the chosen files.
  const bool settled =
      share_.phase == Phase::kFetching || share_.is_serving() || share_.phase == Phase::kPaused;
  // Each version has other entries, and those of one that is arriving are known once it is being fetched.
  const auto version_of = [](const Share& one) {
    if (!one.version) return QString();
    const bool has_turned = one.version->arriving > 0 && one.phase != Phase::kLocating;
    return has_turned ? QString::number(one.version->arriving) : one.version->id;
  };
  if (share_.key != before.key || version_of(share_) != version_of(before)) {
    listing_.cancel();
    calls_ = std::make_unique<QObject>();
    unanswered_ = 0;
    model_->reset({}, false);
    changes_->clear();
    refusal_->clear();
    view_->set_placeholder(share == nullptr ? QString() : tr("The files are not known yet."));
    chosen_size_ = share_.size;
    stale_ = true;
  } else if (model_->tree().size() == 0) {
    stale_ = stale_ || share_.phase != before.phase;
  } else if (settled && changes_->isHidden() && std::exchange(chosen_size_, share_.size) != share_.size) {
    stale_ = true;
  }
  enable_actions();
  list_if_stale();
}

void FilesTab::showEvent(QShowEvent* /*event*/) {
  refresh_.start();
  list_if_stale();
  refresh_visible_rows();
}

void FilesTab::list_if_stale() {
  if (!stale_ || !isVisible() || share_.name.isEmpty() || share_.phase == Phase::kHashing) return;
  stale_ = false;
  listing_.start(share_.key);
}

void FilesTab::show_listing() {
  if (model_->tree().size() > 0) {
    changes_->clear();
    return model_->refresh(listing_.take());
  }
  model_->reset(listing_.take(), !share_.shared_from_here && !share_.fraction);
  view_->expand(model_->index(0, 0));
  view_->set_placeholder(tr("The files appear once the share is running."));
}

// Only the visible rows are requested, so the cost does not grow with the size of the share.
void FilesTab::refresh_visible_rows() {
  constexpr int kLargestGap = 32;
  if (unanswered_ > 0 || listing_.is_busy()) return;
  std::vector<int> entries;
  for (QModelIndex row = view_->indexAt({1, 1});
       row.isValid() && view_->visualRect(row).top() < view_->viewport()->height();
       row = view_->indexBelow(row)) {
    entries.push_back(FileModel::entry_of(row));
  }
  std::ranges::sort(entries);
  for (std::size_t first = 0, last = 0; first < entries.size(); first = ++last) {
    while (last + 1 < entries.size() && entries[last + 1] - entries[last] <= kLargestGap) ++last;
    const QJsonObject run{
        {"share", share_.key}, {"offset", entries[first]}, {"count", entries[last] - entries[first] + 1}};
    ++unanswered_;
    rpc_.call("files", run, calls_.get(), [this](const Reply& reply) {
      --unanswered_;
      if (reply) model_->update_progress(read_entries(reply->value(u"entries")));
    });
  }
}

void FilesTab::offer_to_apply() {
  apply_->setEnabled(model_->has_ticks());
  changes_->say(Tone::kActive, model_->has_ticks()
                                   ? tr("Fetch %1? Files that have been fetched stay.").arg(model_->summary())
                                   : tr("Tick at least one file, or else pause or remove the share."));
}

void FilesTab::apply() {
  const QJsonObject choice{{"share", share_.key}, {"entries", model_->ticked_entries()}};
  rpc_.call("select", choice, calls_.get(), [this](const Reply& reply) {
    if (!reply) return changes_->say(Tone::kBad, Wording::sentence(reply.error()));
    changes_->clear();
  });
}

void FilesTab::list_again() {
  stale_ = true;
  list_if_stale();
}

}  // namespace spate::gui
