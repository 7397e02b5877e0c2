#include "app/daemon/watch_folder.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/text/advice.hpp"
#include "app/text/text_file.hpp"
#include "app/text/units.hpp"
#include "storage/os/durable.hpp"
#include "storage/os/system.hpp"

namespace spate::app {
namespace {

/// True for files that were already read, hidden files, and the temporary files of editors and browsers.
bool is_ignored(const std::string& name) {
  constexpr std::array kEndings{".added", ".failed", ".part", ".crdownload", ".tmp", ".swp", "~"};
  return name.starts_with('.') ||
         std::ranges::any_of(kEndings, [&](const char* ending) { return name.ends_with(ending); });
}

}  // namespace

class WatchFolder::Scanner {
 public:
  explicit Scanner(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// Returns each file only once. An unreadable folder is reported once, until it has been readable again.
  std::vector<Found> scan() {
    std::error_code error;
    if (!std::exchange(was_made_, true)) std::filesystem::create_directories(folder_, error);
    const auto names = storage::open_base(folder_).and_then(
        [](const auto& base) { return storage::list_folder(base.get(), SIZE_MAX); });
    const bool was_readable = std::exchange(is_readable_, names.has_value());
    if (!names)
      return was_readable ? std::vector<Found>{{folder_, storage::cannot("watch", folder_, names.error())}}
                          : std::vector<Found>{};

    std::vector<Found> found;
    std::map<std::string, FileState> states;
    for (const std::string& name : *names) {
      const std::filesystem::path path = folder_ / name;
      if (is_ignored(name)) continue;
      const auto status = storage::status_of_target(path);
      if (!status || !status->is_file()) continue;
      FileState& state = states[name] = {status->changed, status->size};
      const auto last = states_.find(name);
      if (last == states_.end() || last->second.changed != state.changed || last->second.size != state.size)
        continue;
      state.was_read = true;
      if (!last->second.was_read) found.push_back({path, read_text_file(path).map(find_links)});
    }
    states_ = std::move(states);
    return found;
  }

 private:
  struct FileState {
    std::int64_t changed = 0;
    std::uint64_t size = 0;
    bool was_read = false;
  };

  std::filesystem::path folder_;
  bool was_made_ = false;
  bool is_readable_ = true;
  std::map<std::string, FileState> states_;
};

WatchFolder::WatchFolder(net::Loop& loop, Log& log, std::filesystem::path folder, Add add)
    : log_(&log),
      add_(std::move(add)),
      scanner_(std::make_shared<Scanner>(std::move(folder))),
      timer_(loop, [this] { scan(); }),
      tasks_(loop) {
  timer_.repeat(std::chrono::seconds(1));
  scan();
}

void WatchFolder::scan() {
  if (std::exchange(is_scanning_, true)) return;
  tasks_.run(
      worker_, [scanner = scanner_] { return scanner->scan(); },
      [this](const std::vector<Found>& all) {
        is_scanning_ = false;
        for (const Found& found : all) add_links(found);
      });
}

void WatchFolder::add_links(const Found& found) {
  if (!found.list) return log_->write(LogLevel::kWarning, with_advice(found.list.error()));
  const std::size_t links = found.list->links.size();
  if (links == 0 && found.list->problems.empty())
    return log_->write(LogLevel::kWarning, found.path.string() + " holds no link");

  const auto problems = std::make_shared<std::vector<std::string>>(found.list->problems);
  const auto left = std::make_shared<std::size_t>(links + 1);
  const auto count_down = [=, this, path = found.path, post = tasks_.poster()](const Result<>& added) {
    if (!added) problems->push_back(with_advice(added.error()));
    if (--*left == 0) post([=, this] { mark_as_read(path, links, *problems); });
  };
  for (const std::string& link : found.list->links) add_(link, count_down);
  count_down({});
}

void WatchFolder::mark_as_read(const std::filesystem::path& path, std::size_t links,
                               const std::vector<std::string>& problems) {
  log_->write(LogLevel::kInfo, fmt::format("{}: read {}", path.string(), count_of(links, "link")));
  for (const std::string& problem : problems)
    log_->write(LogLevel::kWarning, fmt::format("{}: {}", path.string(), problem));
  const auto job = [path, name = path.string() + (problems.empty() ? ".added" : ".failed")]() -> Result<> {
    // If a power cut undid the rename, the links would be added again, even ones that were removed since.
    const storage::SystemResult<> moved = storage::rename_durably(path, name);
    return moved ? Result<>() : storage::cannot("rename", path, moved.error());
  };
  tasks_.run(worker_, job, [this](const Result<>& renamed) {
    if (!renamed) log_->write(LogLevel::kWarning, with_advice(renamed.error()));
  });
}

}  // namespace spate::app
