#include "gui/models/file_model.hpp"

#include <QJsonArray>
#include <utility>

#include "gui/look/icons.hpp"
#include "gui/look/roles.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

FileModel::FileModel()
    : icons_{glyph_icon(Glyph::kFile, Tone::kNeutral), glyph_icon(Glyph::kFolder, Tone::kActive),
             glyph_icon(Glyph::kLink, Tone::kNeutral)} {}

void FileModel::reset(std::vector<Entry> entries, bool tickable) {
  beginResetModel();
  tree_ = FileTree(std::move(entries));
  tree_.sort(order_, direction_);
  tickable_ = tickable;
  endResetModel();
}

void FileModel::refresh(std::vector<Entry> entries) {
  if (std::ssize(entries) != tree_.size()) return reset(std::move(entries), tickable_);
  Q_EMIT layoutAboutToBeChanged();
  for (int entry = 0; const Entry& fresh : entries) {
    tree_.set_done(entry, fresh.done);
    tree_.set_priority(entry, fresh.priority);
    if (tree_[entry].children.empty()) tree_.tick(entry, fresh.wanted);
    ++entry;
  }
  Q_EMIT layoutChanged();
}

void FileModel::update_progress(const std::vector<Entry>& entries) {
  for (const Entry& entry : entries) {
    if (entry.index < 0 || entry.index >= tree_.size()) continue;
    const Entry& known = tree_[entry.index].entry;
    if (known.done == entry.done && known.priority == entry.priority) continue;
    tree_.set_priority(entry.index, entry.priority);
    tree_.set_done(entry.index, entry.done);
    Q_EMIT dataChanged(index_of(entry.index, kProgress), index_of(entry.index, kPriority));
  }
}

QJsonArray FileModel::ticked_entries() const {
  QJsonArray entries;
  for (const int entry : tree_.ticked_entries()) entries.append(entry);
  return entries;
}

QString FileModel::summary() const {
  if (tree_.size() == 0) return {};
  const FileTree::Node& root = tree_[0];
  const QString size = Units::size(root.ticked_size);
  if (root.ticked_leaves < root.leaves) {
    return tr("%L1 of %Ln files, %2", nullptr, root.leaves).arg(root.ticked_leaves).arg(size);
  }
  return (root.leaves == 1 ? tr("1 file, %1") : tr("%Ln files, %1", nullptr, root.leaves)).arg(size);
}

QModelIndex FileModel::index_of(int entry, int column) const {
  return createIndex(tree_[entry].row, column, static_cast<quintptr>(entry));
}

QModelIndex FileModel::index(int row, int column, const QModelIndex& parent) const {
  if (row < 0 || row >= rowCount(parent) || column < 0 || column >= kColumns) return {};
  const int entry = parent.isValid() ? tree_[entry_of(parent)].children[static_cast<std::size_t>(row)] : 0;
  return createIndex(row, column, static_cast<quintptr>(entry));
}

QModelIndex FileModel::parent(const QModelIndex& index) const {
  if (!index.isValid() || entry_of(index) == 0) return {};
  return index_of(tree_[entry_of(index)].entry.parent);
}

int FileModel::rowCount(const QModelIndex& parent) const {
  if (!parent.isValid()) return tree_.size() > 0 ? 1 : 0;
  return parent.column() == kName ? static_cast<int>(tree_[entry_of(parent)].children.size()) : 0;
}

int FileModel::columnCount(const QModelIndex& /*parent*/) const { return kColumns; }

Qt::ItemFlags FileModel::flags(const QModelIndex& index) const {
  if (!index.isValid()) return {};
  const Qt::ItemFlags usual = Qt::ItemIsEnabled | Qt::ItemIsSelectable;
  return tickable_ && index.column() == kName ? usual | Qt::ItemIsUserCheckable : usual;
}

QVariant FileModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  if (role == Qt::TextAlignmentRole) return column_alignment(index.column() != kName);
  if (index.column() == kName) return name_data(entry_of(index), role);
  if (index.column() == kProgress) return progress_data(entry_of(index), role);
  if (role != Qt::DisplayRole) return {};
  const Entry& entry = tree_[entry_of(index)].entry;
  if (index.column() == kSize) return Units::size(entry.size);
  if (entry.priority == Entry::Priority::kNormal) return {};
  return entry.priority == Entry::Priority::kHigh ? tr("High") : tr("Low");
}

QVariant FileModel::name_data(int entry, int role) const {
  if (role == Qt::DisplayRole) return tree_[entry].entry.name;
  if (role == Qt::ToolTipRole) return Wording::tooltip(tree_[entry].entry.name);
  if (role == Qt::DecorationRole) return icons_[static_cast<std::size_t>(tree_[entry].entry.kind)];
  return role == Qt::CheckStateRole && tickable_ ? static_cast<int>(tree_.check_state(entry)) : QVariant();
}

QVariant FileModel::progress_data(int entry, int role) const {
  const double progress = tree_.progress(entry);
  if (tree_[entry].ticked_leaves == 0 && progress < 1) {
    return role == Qt::DisplayRole ? tr("Not wanted") : QVariant();
  }
  if (role == kProgressRole) return progress;
  if (role == kToneRole) return static_cast<int>(progress < 1 ? Tone::kActive : Tone::kGood);
  return role == Qt::DisplayRole ? Units::progress(progress) : QVariant();
}

bool FileModel::setData(const QModelIndex& index, const QVariant& value, int role) {
  if (role != Qt::CheckStateRole || !flags(index).testFlag(Qt::ItemIsUserCheckable)) return false;
  int entry = entry_of(index);
  tree_.tick(entry, value.toInt() != Qt::Unchecked);
  // When several cells change, a view repaints everything visible. So the entries inside a folder, of which
  // there may be thousands, need no signals of their own.
  for (;; entry = tree_[entry].entry.parent) {
    Q_EMIT dataChanged(index_of(entry), index_of(entry, kProgress));
    if (entry == 0) break;
  }
  Q_EMIT ticks_changed();
  return true;
}

QVariant FileModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  if (role == Qt::TextAlignmentRole) return column_alignment(section != kName);
  if (role != Qt::DisplayRole) return {};
  if (section == kPriority) return tr("Priority");
  return section == kName ? tr("Name") : section == kSize ? tr("Size") : tr("Progress");
}

void FileModel::sort(int column, Qt::SortOrder direction) {
  order_ = column == kSize       ? FileTree::Order::kSize
           : column == kPriority ? FileTree::Order::kPriority
           : column == kProgress ? FileTree::Order::kProgress
                                 : FileTree::Order::kName;
  direction_ = direction;
  Q_EMIT layoutAboutToBeChanged();
  tree_.sort(order_, direction_);
  const QModelIndexList before = persistentIndexList();
  for (const QModelIndex& old : before) changePersistentIndex(old, index_of(entry_of(old), old.column()));
  Q_EMIT layoutChanged();
}

}  // namespace spate::gui
