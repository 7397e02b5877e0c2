#include "app/engine/fetch/file_destination.hpp"

#include <utility>

#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"
#include "storage/files/zeros.hpp"

namespace spate::app {
namespace {

using namespace std::chrono_literals;

constexpr net::Duration kCheckpointPeriod = 2s;

/// If another program damages the files this many times with no progress in between, it will probably go on
/// doing so, and the download fails.
constexpr int kMostRecoveries = 5;

/// Attributes that cannot be stored are still applied, so a failure does not end the download.
void give_attributes(storage::Download& files, const Bytes& attributes) {
  if (!attributes.empty()) std::ignore = files.set_attributes(attributes);
}

std::uint64_t bytes_found_in(const storage::Download& files, const storage::Manifest& manifest) {
  std::uint64_t found = files.done();
  for (std::uint32_t number = to_number(manifest.first_content_block());
       found > 0 && number < manifest.block_count(); ++number) {
    const BlockIndex block{number};
    if (files.state(block) == storage::BlockState::kWhole && storage::is_zero_block(manifest, block))
      found -= std::min<std::uint64_t>(found, manifest.block_size(block));
  }
  return found;
}

}  // namespace

FileDestination::FileDestination(Setup setup, const FetchRequest& request)
    : context_(&setup.context),
      listener_(std::move(setup.listener)),
      manifest_(std::move(setup.manifest)),
      database_(std::move(setup.database)),
      options_{request.output, request.only,      request.overwrite, nullptr,        request.entries,
               request.name,   request.keep_both, request.no_times,  request.history},
      is_for_a_player_(request.sequential),
      timer_(context_->loop, [this] { checkpoint(); }),
      tasks_(context_->loop) {
  open();
}

FileDestination::~FileDestination() {
  context_->workers.database.dispose_of(std::move(files_));
  context_->workers.database.dispose_of(std::move(database_));
}

void FileDestination::open() {
  is_opening_ = true;
  tasks_.run(
      context_->workers.general,
      [manifest = manifest_, database = database_, options = options_, damaged = files_,
       observer = listener_.observe()]() -> Result<Opened> {
        if (damaged) damaged->release();
        auto files = storage::Download::open(manifest, *database, options, observer);
        if (!files) return fail(files.error());
        // The database must last for as long as any job has the files.
        Opened opened{WaitGroup::attach(database, std::move(*files))};
        for (std::uint32_t number = 0; number < manifest->block_count(); ++number) {
          const storage::BlockState state = opened.files->state(BlockIndex{number});
          if (state == storage::BlockState::kWhole) opened.have.insert(BlockIndex{number});
          if (state == storage::BlockState::kMissing) opened.duplicates.insert(BlockIndex{number});
        }
        for (const BlockIndex block : opened.files->to_fetch()) {
          opened.duplicates.erase(block);
          opened.wanted.insert(block);
        }
        opened.bytes_found = bytes_found_in(*opened.files, *manifest);
        opened.attributes = opened.files->attributes();
        return opened;
      },
      [this](Result<Opened> opened) {
        is_opening_ = false;
        opened ? on_opened(std::move(*opened)) : recover_or_fail(opened.error());
      });
}

void FileDestination::on_opened(Opened opened) {
  // Closing the old files may wait for the disk.
  if (files_) context_->workers.database.dispose_of(std::move(files_));
  files_ = opened.files;
  // A block that was asked for earlier is still on its way, so the download waits for that one too. But one
  // that no source had is not, and opening may have just copied it from an identical file.
  net::BlockSet copied;
  missing_.for_each([&](BlockIndex block) {
    if (files_->state(block) != storage::BlockState::kMissing && was_left_out(block)) {
      copied.insert(block);
      return;
    }
    opened.wanted.insert(block);
    opened.duplicates.erase(block);
  });
  missing_ = opened.wanted;
  duplicates_ = opened.duplicates;
  is_finishing_ = false;
  timer_.repeat(kCheckpointPeriod);
  if (std::exchange(is_for_a_player_, false) && !missing_.empty()) {
    context_->notify("until it is whole, a player can open it at " +
                     printable(files_->path(storage::kRootEntry).string()));
  }
  if (!copied.empty()) listener_.on_copied(copied, {});
  listener_.on_open({.have = std::move(opened.have),
                     .wanted = std::move(opened.wanted),
                     .reader = files_,
                     .prefers_blocks_in_order = files_->prefers_blocks_in_order(),
                     .attributes = std::move(opened.attributes),
                     .duplicates = std::move(opened.duplicates),
                     .saved_name = files_->saved_name(),
                     .bytes_found = opened.bytes_found});
  finish_if_whole();
}

bool FileDestination::was_left_out(BlockIndex block) const {
  return std::ranges::any_of(manifest_->extents(block), [&](const storage::Extent& extent) {
    return std::ranges::binary_search(left_out_, extent.entry);
  });
}

Result<> FileDestination::recover(const Error& cause) {
  if (cause.kind != Error::Kind::kChanged) return fail(cause);
  if (files_ && files_->done() > most_done_) {
    most_done_ = files_->done();
    recoveries_ = 0;
  }
  if (++recoveries_ > kMostRecoveries) {
    return fail(cause.message + ", again and again: stop the program that does it, and then try again",
                cause.kind);
  }
  context_->notify(cause.message + ": checking what is left, and fetching the rest again");
  timer_.stop();
  listener_.on_reopening();
  open();
  return {};
}

void FileDestination::recover_or_fail(const Error& cause) {
  if (const Result<> recovering = recover(cause); !recovering) listener_.on_error(recovering.error());
}

Destination::Writer FileDestination::writer() const {
  return [files = files_](BlockIndex block, ByteView bytes) {
    return files->write(block, bytes).map([&] { return files->state(block) == storage::BlockState::kWhole; });
  };
}

Destination::Salvager FileDestination::salvager() const {
  return [files = files_](BlockIndex pack, ByteView bytes) { return files->salvage(pack, bytes); };
}

void FileDestination::on_written(BlockIndex block) {
  missing_.erase(block);
  has_unsynced_ = true;
  if (!duplicates_.empty()) copy_duplicates_of(block);
  finish_if_whole();
}

void FileDestination::copy_duplicates_of(BlockIndex block) {
  tasks_.run(
      context_->workers.general,
      [files = files_, block, stop = tasks_.token()] { return files->write_duplicates(block, stop); },
      [this, written_files = std::weak_ptr(files_)](const Result<std::vector<BlockIndex>>& copied) {
        // A reopening finds out by itself what has been copied.
        if (is_opening_ || written_files.lock() != files_) return;
        if (!copied) return recover_or_fail(copied.error());
        net::BlockSet written;
        net::BlockSet servable;
        for (const BlockIndex duplicate : *copied) {
          duplicates_.erase(duplicate);
          missing_.erase(duplicate);
          written.insert(duplicate);
          if (files_->state(duplicate) == storage::BlockState::kWhole) servable.insert(duplicate);
        }
        if (written.empty()) return;
        has_unsynced_ = true;
        listener_.on_copied(written, servable);
        finish_if_whole();
      });
}

net::BlockSet FileDestination::release_duplicates_of(const net::BlockSet& blocks) {
  net::BlockSet released;
  if (is_opening_ || duplicates_.empty()) return released;
  blocks.for_each([&](BlockIndex block) {
    for (const BlockIndex duplicate : files_->fetch_duplicates_of(block)) {
      duplicates_.erase(duplicate);
      if (missing_.insert(duplicate)) released.insert(duplicate);
    }
  });
  return released;
}

void FileDestination::set_attributes(const Bytes& attributes) {
  attributes_ = attributes;
  has_unsaved_attributes_ = true;
}

void FileDestination::deliver_all_but(const std::vector<storage::EntryIndex>& unavailable) {
  if (is_opening_ || is_finishing_ || std::exchange(left_out_, unavailable) == unavailable) return;
  storage::DownloadOptions options = options_;
  options.only.clear();
  options.entries.clear();
  for (storage::EntryIndex index = 0; index < manifest_->entry_count(); ++index) {
    // Choosing a folder would choose all that is in it.
    const bool is_leaf = manifest_->entry(index).end == index + 1;
    if (is_leaf && selection().contains(index) && !std::ranges::binary_search(unavailable, index))
      options.entries.push_back(index);
  }
  if (options.entries.empty()) return;

  is_opening_ = true;
  timer_.stop();
  listener_.on_reopening();
  Observer observer = listener_.observe();
  observer.on_notice = nullptr;  // its notice would describe the unavailable files as "not selected"
  tasks_.run(
      context_->workers.finishing,
      [manifest = manifest_, database = database_, options, whole = files_, attributes = attributes_,
       observer] {
        whole->release();
        return storage::Download::open(manifest, *database, options, observer).and_then([&](auto part) {
          give_attributes(*part, attributes);
          return part->finish(observer).map([&] { return part->written_entries(); });
        });
      },
      [this](const Result<std::vector<storage::EntryIndex>>& written) {
        if (written) written_.insert(written->begin(), written->end());
        const std::string root =
            printable((options_.output / files_->saved_name()).lexically_normal().string());
        context_->notify(written
                             ? "saved every file that can be had, in " + root
                             : "cannot yet save the files that can be had: " + with_advice(written.error()));
        open();
      });
}

bool FileDestination::on_lost(BlockIndex block) {
  if (is_opening_ || is_finishing_ || files_->state(block) != storage::BlockState::kMissing) return false;
  missing_.insert(block);
  duplicates_.erase(block);
  return true;
}

void FileDestination::checkpoint() {
  if (is_syncing_ || !std::exchange(has_unsynced_, false)) return;
  is_syncing_ = true;
  tasks_.run(
      context_->workers.syncs,
      [files = files_, attributes = std::exchange(has_unsaved_attributes_, false) ? attributes_ : Bytes()] {
        give_attributes(*files, attributes);
        return files->checkpoint();
      },
      [this, synced_files = std::weak_ptr(files_)](const Result<>& synced) {
        is_syncing_ = false;
        if (synced) return;
        // A reopening or a finish that has begun since will find any damage by itself.
        const bool is_superseded = is_opening_ || is_finishing_ || synced_files.lock() != files_;
        if (synced.error().kind != Error::Kind::kChanged || !is_superseded) recover_or_fail(synced.error());
      });
}

void FileDestination::finish_if_whole() {
  if (!missing_.empty() || !duplicates_.empty() || std::exchange(is_finishing_, true)) return;
  timer_.stop();
  listener_.on_finishing([this] { finish(); });
}

void FileDestination::finish() {
  tasks_.run(
      context_->workers.finishing,
      [files = files_, attributes = attributes_, observer = listener_.observe()] {
        give_attributes(*files, attributes);
        Result<> finished = files->finish(observer);
        return std::pair(std::move(finished), files->written_entries());
      },
      [this](const std::pair<Result<>, std::vector<storage::EntryIndex>>& outcome) {
        const auto& [finished, written] = outcome;
        written_.insert(written.begin(), written.end());
        finished ? listener_.on_complete() : recover_or_fail(finished.error());
      });
}

void FileDestination::cancel() {
  // No last sync is needed: the next run checks the hashes of blocks that the database does not record as
  // synced.
  timer_.stop();
  tasks_.cancel();
}

}  // namespace spate::app
