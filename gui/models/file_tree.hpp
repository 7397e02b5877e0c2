// A share's entries, and which of them are ticked. Entries are numbered depth first, so a folder's contents
// are a contiguous range, and no operation needs recursion or more than one pass.
#pragma once

#include <vector>

#include "gui/client/records.hpp"

namespace spate::gui {

class FileTree {
 public:
  struct Node {
    Entry entry;
    std::vector<int> children;  ///< In the order shown.
    int row = 0;                ///< Its place among its parent's children.
    int end = 0;                ///< The first entry that is not inside it.
    int leaves = 0;             ///< The files, symlinks and empty folders at or below it.
    int ticked_leaves = 0;
    qint64 ticked_size = 0;
  };

  enum class Order { kName, kSize, kProgress, kPriority };

  FileTree() = default;
  /// The tree ends before the first entry that breaks the depth-first numbering.
  explicit FileTree(std::vector<Entry> entries);

  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
  [[nodiscard]] const Node& operator[](int index) const { return nodes_[static_cast<std::size_t>(index)]; }
  [[nodiscard]] Qt::CheckState check_state(int index) const;
  [[nodiscard]] double progress(int index) const;
  /// Returns the path below the root, which starts with a slash. It is empty for the root.
  [[nodiscard]] QString path(int index) const;
  /// Returns the smallest set of entries that covers exactly what is ticked.
  [[nodiscard]] std::vector<int> ticked_entries() const;

  /// Ticks or unticks an entry and everything inside it.
  void tick(int index, bool ticked);
  void set_done(int index, qint64 done) { node(index).entry.done = done; }
  void set_priority(int index, Entry::Priority priority) { node(index).entry.priority = priority; }
  /// Folders come first, and numbers in names are compared by value.
  void sort(Order order, Qt::SortOrder direction);

 private:
  [[nodiscard]] Node& node(int index) { return nodes_[static_cast<std::size_t>(index)]; }

  std::vector<Node> nodes_;
};

}  // namespace spate::gui
