// Previews several links at once, and adds those that the user wants.
#pragma once

#include <QTimer>
#include <filesystem>
#include <vector>

#include "gui/client/records.hpp"
#include "gui/client/rpc_client.hpp"

namespace spate::gui {

/// Like Preview, it has its own connection, whose end ends the previews.
class LinkBatch : public QObject {
  Q_OBJECT

 public:
  struct Item {
    QString link;  ///< Empty if the text is not a valid link.
    QString id;
    ShareKey key = 0;  ///< That of its preview.
    QString name;      ///< Empty until the manifest has arrived.
    qint64 size = 0;
    bool is_listed = false;  ///< The daemon already has it.
    bool is_stalled = false;
    Destination destination;
    QString problem;
  };

  explicit LinkBatch(const std::filesystem::path& socket);

  /// A link that is in the batch already is skipped.
  void append(const QString& text);
  void set_folder(const QString& folder);
  /// Asks again what each item would meet in the folder, and then calls `done`.
  void check_folder(const std::function<void()>& done);
  /// Adds an item as a download into the folder. `on_clash` is the parameter that settles a clash, or empty.
  void add(std::size_t index, const QString& on_clash, const std::function<void()>& done);

  [[nodiscard]] const std::vector<Item>& items() const { return items_; }

 Q_SIGNALS:
  void changed(std::size_t index);
  void added(const spate::gui::Share& share);

 private:
  void follow(std::size_t index, const Reply& share);
  void poll(std::size_t index);
  void read_root(std::size_t index);
  void check(std::size_t index, const std::function<void()>& done);

  RpcClient rpc_;
  std::vector<Item> items_;
  QString folder_;
};

}  // namespace spate::gui
