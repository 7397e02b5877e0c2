#include "gui/models/file_tree.hpp"

#include <algorithm>
#include <utility>

#include "app/text/natural_order.hpp"

namespace spate::gui {

FileTree::FileTree(std::vector<Entry> entries) {
  nodes_.reserve(entries.size());
  std::vector<int> open_folders;
  for (Entry& entry : entries) {
    const int index = size();
    while (!open_folders.empty() && open_folders.back() != entry.parent) open_folders.pop_back();
    if (entry.index != index || (index > 0 && open_folders.empty())) break;
    if (entry.kind == Entry::Kind::kFolder) open_folders.push_back(index);
    nodes_.push_back({.entry = std::move(entry), .end = index + 1});
    if (index == 0) continue;
    std::vector<int>& siblings = node(nodes_.back().entry.parent).children;
    nodes_.back().row = static_cast<int>(siblings.size());
    siblings.push_back(index);
  }
  for (int index = size() - 1; index >= 0; --index) {
    Node& child = node(index);
    if (child.children.empty()) {
      child.leaves = 1;
      child.ticked_leaves = child.entry.wanted ? 1 : 0;
      child.ticked_size = child.entry.wanted ? child.entry.size : 0;
    }
    if (index == 0) break;
    Node& parent = node(child.entry.parent);
    parent.end = std::max(parent.end, child.end);
    parent.leaves += child.leaves;
    parent.ticked_leaves += child.ticked_leaves;
    parent.ticked_size += child.ticked_size;
  }
}

Qt::CheckState FileTree::check_state(int index) const {
  const Node& at = (*this)[index];
  if (at.ticked_leaves == 0) return Qt::Unchecked;
  return at.ticked_leaves == at.leaves ? Qt::Checked : Qt::PartiallyChecked;
}

double FileTree::progress(int index) const {
  const Entry& entry = (*this)[index].entry;
  return entry.size == 0 ? 1
                         : std::min(1.0, static_cast<double>(entry.done) / static_cast<double>(entry.size));
}

QString FileTree::path(int index) const {
  QString below;
  for (; index != 0; index = (*this)[index].entry.parent) below.prepend('/' + (*this)[index].entry.name);
  return below;
}

std::vector<int> FileTree::ticked_entries() const {
  std::vector<int> entries;
  for (int index = 0; index < size();) {
    const Qt::CheckState state = check_state(index);
    if (state == Qt::Checked) entries.push_back(index);
    index = state == Qt::PartiallyChecked ? index + 1 : (*this)[index].end;
  }
  return entries;
}

void FileTree::tick(int index, bool ticked) {
  const Node& top = node(index);
  const int more_leaves = (ticked ? top.leaves : 0) - top.ticked_leaves;
  const qint64 more_size = (ticked ? top.entry.size : 0) - top.ticked_size;
  for (int inside = index; inside < top.end; ++inside) {
    Node& each = node(inside);
    each.ticked_leaves = ticked ? each.leaves : 0;
    each.ticked_size = ticked ? each.entry.size : 0;
  }
  while (index != 0) {
    index = node(index).entry.parent;
    node(index).ticked_leaves += more_leaves;
    node(index).ticked_size += more_size;
  }
}

void FileTree::sort(Order order, Qt::SortOrder direction) {
  const auto value_of = [&](int index) -> double {
    if (order == Order::kProgress) return progress(index);
    if (order == Order::kPriority) return static_cast<int>(node(index).entry.priority);
    return order == Order::kSize ? static_cast<double>(node(index).entry.size) : 0;
  };
  std::vector<double> values;
  std::vector<std::string> names;
  for (int index = 0; index < size(); ++index) {
    values.push_back(value_of(index));
    names.push_back(order == Order::kName
                        ? app::natural_key(node(index).entry.name.toCaseFolded().toStdString())
                        : std::string());
  }
  const auto precedes = [&](int left, int right) {
    const auto a = static_cast<std::size_t>(direction == Qt::AscendingOrder ? left : right);
    const auto b = static_cast<std::size_t>(direction == Qt::AscendingOrder ? right : left);
    if (values[a] != values[b]) return values[a] < values[b];
    const int by_name = names[a].compare(names[b]);
    return by_name == 0 ? left < right : by_name < 0;
  };
  for (Node& folder : nodes_) {
    std::vector<int>& children = folder.children;
    const auto files = std::partition(children.begin(), children.end(), [this](int child) {
      return node(child).entry.kind == Entry::Kind::kFolder;
    });
    std::stable_sort(children.begin(), files, precedes);
    std::stable_sort(files, children.end(), precedes);
    for (int row = 0; const int child : children) node(child).row = row++;
  }
}

}  // namespace spate::gui
