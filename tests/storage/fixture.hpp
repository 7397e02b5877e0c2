// A sharer's folder, a receiver's folders, and a transfer between them without a network.
#pragma once

#include <fcntl.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#ifndef _WIN32
#include <sys/resource.h>
#endif

#include "storage/download/download.hpp"
#include "storage/files/checksums.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/manifest/builder.hpp"
#include "storage/os/disk.hpp"
#include "storage/share/copy.hpp"
#include "storage/share/scan.hpp"
#include "storage/state/download_database.hpp"
#include "tests/support/random_bytes.hpp"
#include "tests/support/results.hpp"
#include "tests/support/tree.hpp"

namespace spate::storage {

namespace fs = std::filesystem;
using namespace test;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

inline constexpr std::size_t kKiB = 1024;
inline constexpr std::size_t kMiB = kKiB * kKiB;

/// A manifest whose hashes are all zero, for tests of shape alone.
inline std::shared_ptr<const Manifest> manifest_of(const Listing& listing) {
  return must(ManifestBuilder::start(listing)).finish();
}

inline EntryIndex entry_at(const Manifest& manifest, std::string_view path) {
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (manifest.path(index) == path) return index;
  }
  throw std::runtime_error("the manifest lacks " + std::string(path));
}

#ifndef _WIN32

/// Lowers a resource limit of the process while it lives.
class ScopedLimit {
 public:
  ScopedLimit(int resource, rlim_t limit) : resource_(resource) {
    getrlimit(resource, &old_);
    const rlimit lowered{limit, old_.rlim_max};
    EXPECT_EQ(setrlimit(resource, &lowered), 0);
  }
  ScopedLimit(const ScopedLimit&) = delete;
  ~ScopedLimit() { setrlimit(resource_, &old_); }

 private:
  int resource_;
  rlimit old_{};
};

/// Root ignores permissions, so while this lives a test run by root is an ordinary owner of `folder`.
class OrdinaryUser {
 public:
  explicit OrdinaryUser(const fs::path& folder) : was_root_(geteuid() == 0) {
    constexpr uid_t kNobody = 65534;
    if (!was_root_) return;
    EXPECT_EQ(lchown(folder.c_str(), kNobody, kNobody), 0);
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
      EXPECT_EQ(lchown(entry.path().c_str(), kNobody, kNobody), 0);
    }
    EXPECT_EQ(seteuid(kNobody), 0);
  }
  OrdinaryUser(const OrdinaryUser&) = delete;
  ~OrdinaryUser() { EXPECT_TRUE(!was_root_ || seteuid(0) == 0); }

 private:
  bool was_root_;
};

#endif

/// Real files, but no test has to wait for a drive, or for the writes of other programs.
class QuickDisk : public Disk {
 public:
  SystemResult<> sync(int /*descriptor*/) override { return {}; }
  SystemResult<> sync_all(int /*descriptor*/) override { return {}; }
  void start_write_back(int /*file*/, std::uint64_t /*offset*/, std::size_t /*size*/) override {}
};

struct TransferTest : testing::Test {
  /// Writes a file of the share with content that depends on its path and `version`.
  void put(const std::string& path, std::size_t size, std::uint64_t version = 0) const {
    write_file(source / path, random_bytes(size, std::hash<std::string>()(path) + version));
  }

  /// One of each shape, in seven content blocks: the pack, three of `big`, one of `edge`, two of `sub/large`.
  void put_sample() const {
    put("a.txt", 100);
    put("big", 600 * kKiB);
    put("edge", 256 * kKiB);
    put("empty", 0);
    put("sub/b.txt", 5000);
    put("sub/large", 300 * kKiB);
    put("sub/run.sh", 30);
    fs::create_directories(source / "sub/hollow");
#ifndef _WIN32
    fs::permissions(source / "sub/run.sh", fs::perms::owner_exec, fs::perm_options::add);
    fs::create_symlink("../a.txt", source / "sub/up");
    fs::create_symlink("nowhere", source / "dangling");
#endif
  }

  void share() {
    download.reset();
    database.reset();
    const auto checksums = std::make_shared<Checksums>();
    manifest = must(scan(source, {.checksums = checksums.get()}, observer));
    seeder = must(open_copy({manifest}, {source}, {}, checksums)).reader;
  }

  /// As a new process would.
  Result<> open() {
    download.reset();
    if (!database) database = must(DownloadDatabase::open(state, manifest->id(), options.output));
    return Download::open(manifest, *database, options, observer).map([&](auto opened) {
      download = std::move(opened);
    });
  }

  Result<> fetch(BlockIndex block) const { return download->write(block, must(seeder->read(block))); }

  Result<> fetch_missing() const {
    for (const BlockIndex block : download->missing()) {
      if (Result<> fetched = fetch(block); !fetched) return fetched;
    }
    return {};
  }

  /// A whole run. Returns how many blocks it had to fetch.
  std::size_t get() {
    must(open());
    const std::size_t count = download->missing().size();
    must(fetch_missing());
    must(download->finish(observer));
    return count;
  }

  [[nodiscard]] EntryIndex entry(const std::string& path) const {
    return entry_at(*manifest, "share/" + path);
  }
  [[nodiscard]] BlockIndex block_of(const std::string& path, std::uint32_t nth = 0) const {
    return BlockIndex{to_number(manifest->entry(entry(path)).first_block) + nth};
  }
  [[nodiscard]] fs::path copy() const { return options.output / manifest->name(); }
  [[nodiscard]] fs::path partial() const {
    return options.output / partial_folder_name(tag_of(manifest->id()));
  }

  void expect_identical() const {
    EXPECT_EQ(read_tree(copy()), read_tree(source));
    EXPECT_FALSE(fs::exists(partial()));
  }

  TempFolder temp;
  fs::path source = temp / "from/share";
  StateFolder state = must(StateFolder::open(temp / "state"));
  QuickDisk quick_disk;
  DownloadOptions options{.output = temp / "out", .disk = &quick_disk};

  std::vector<std::string> notices;
  std::uint64_t bytes_read = 0;  ///< By the latest pass that read anything.
  Observer observer{.on_progress = [this](std::uint64_t done, std::uint64_t) { bytes_read = done; },
                    .on_notice = [this](const std::string& notice) { notices.push_back(notice); }};

  std::shared_ptr<const Manifest> manifest;
  std::shared_ptr<BlockReader> seeder;
  std::unique_ptr<DownloadDatabase> database;
  std::unique_ptr<Download> download;
};

}  // namespace spate::storage
