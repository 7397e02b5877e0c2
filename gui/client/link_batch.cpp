#include "gui/client/link_batch.hpp"

#include <algorithm>
#include <memory>

#include "storage/link/link.hpp"

namespace spate::gui {

LinkBatch::LinkBatch(const std::filesystem::path& socket) {
  // If this fails, each call fails too, and its item says so.
  [[maybe_unused]] const auto opened = rpc_.open(socket);
}

void LinkBatch::append(const QString& text) {
  const Result<storage::Link> link = storage::parse_link(text.toStdString());
  const std::size_t index = items_.size();
  if (link) {
    const QString id = QString::fromStdString(to_hex(link->id.bytes));
    if (std::ranges::count(items_, id, &Item::id) > 0) return;
    items_.push_back({.link = QString::fromStdString(storage::format_link(*link)), .id = id});
    rpc_.call("preview", {{"link", items_.back().link}}, this, [this, index](const Reply& reply) {
      items_[index].is_listed = reply && !reply->value(u"preview").toBool();
      follow(index, reply);
    });
  } else {
    items_.push_back({.name = text.simplified(), .problem = QString::fromStdString(link.error().message)});
  }
  Q_EMIT changed(index);
}

void LinkBatch::follow(std::size_t index, const Reply& share) {
  Item& item = items_[index];
  const Share preview = read_share(share.value_or(QJsonObject()));
  item.key = preview.key;
  item.is_stalled = !preview.stall.isEmpty();
  if (item.is_listed) {
    item.name = preview.name;
    item.size = preview.size;
  } else if (!share || preview.phase == Phase::kFailed) {
    item.problem = share ? preview.message : share.error();
  } else if (preview.phase == Phase::kLocating || preview.name.isEmpty()) {
    QTimer::singleShot(std::chrono::milliseconds(250), this, [this, index] { poll(index); });
  } else {
    read_root(index);
  }
  Q_EMIT changed(index);
}

void LinkBatch::poll(std::size_t index) {
  rpc_.call("details", {{"share", items_[index].key}}, this, [this, index](const Reply& reply) {
    follow(index, reply ? Reply(reply->value(u"share").toObject()) : reply);
  });
}

void LinkBatch::read_root(std::size_t index) {
  rpc_.call("files", {{"share", items_[index].key}, {"count", 1}}, this, [this, index](const Reply& reply) {
    if (!reply) return follow(index, reply);
    if (const std::vector<Entry> entries = read_entries(reply->value(u"entries")); !entries.empty()) {
      items_[index].name = entries.front().name;
      items_[index].size = entries.front().size;
    }
    check(index, [] {});
  });
}

void LinkBatch::set_folder(const QString& folder) {
  folder_ = folder;
  check_folder([] {});
}

void LinkBatch::check_folder(const std::function<void()>& done) {
  const auto left = std::make_shared<std::size_t>(items_.size() + 1);
  const auto count_down = [left, done] {
    if (--*left == 0) done();
  };
  for (std::size_t index = 0; index < items_.size(); ++index) check(index, count_down);
  count_down();
}

void LinkBatch::check(std::size_t index, const std::function<void()>& done) {
  const Item& item = items_[index];
  if (item.key == 0 || item.name.isEmpty() || item.is_listed) return done();
  rpc_.call("clash", {{"share", item.key}, {"output", folder_}}, this,
            [this, index, done, folder = folder_](const Reply& reply) {
              if (folder == folder_)
                items_[index].destination = reply ? read_destination(*reply) : Destination();
              Q_EMIT changed(index);
              done();
            });
}

void LinkBatch::add(std::size_t index, const QString& on_clash, const std::function<void()>& done) {
  QJsonObject parameters{{"link", items_[index].link}, {"output", folder_}};
  if (!on_clash.isEmpty()) parameters[on_clash] = true;
  rpc_.call("add", parameters, this, [this, index, done](const Reply& reply) {
    items_[index].is_listed = reply.has_value();
    items_[index].problem = reply ? QString() : reply.error();
    if (reply) Q_EMIT added(read_share(*reply));
    Q_EMIT changed(index);
    done();
  });
}

}  // namespace spate::gui
