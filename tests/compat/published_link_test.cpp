// The first release is given a published link, and sees in it the snapshot that the link names.
#include <csignal>

#include "tests/compat/fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

class PublishedAcrossReleases : public TwoReleases {
 protected:
  Seeder publish() {
    return await_link(start_as(Release::kCurrent, {"publish", "folder", "--json", "--state", "publisher"}));
  }

  void change_folder() {
    write_file(home / "folder/tool.sh", "#!/bin/sh\nexit 1\n");
    std::filesystem::remove(home / "folder/large.bin");
  }
};

TEST_F(PublishedAcrossReleases, TheFirstReleaseGetsTheSnapshotWhileAnybodyHasIt) {
  write_sample_folder("folder");
  const Tree snapshot = read_tree(home / "folder");
  const Seeder first = publish();
  const std::string keeper = unused_address();
  next_event(start_get_as(Release::kFirst, first.link, {"--seed", "--listen", keeper}), "complete");
  expect_identical_copy("folder");
  EXPECT_EQ(first.process.stop(SIGTERM).status, 0);

  change_folder();
  const Seeder second = publish();
  EXPECT_EQ(second.id, first.id);
  await_completion(
      start_as(Release::kFirst, {"get", second.link, "-o", "later", "--json", "--peer", keeper}));
  EXPECT_EQ(read_tree(home / "later/folder"), snapshot);
}

TEST_F(PublishedAcrossReleases, WhatTheFirstReleaseFetchedIsUpdatedWithoutOverwrite) {
  write_sample_folder("folder");
  const Seeder first = publish();
  await_completion(start_get_as(Release::kFirst, first.link, {"--state", "receiver"}));
  EXPECT_EQ(first.process.stop(SIGTERM).status, 0);
  change_folder();
  await_completion(start_get_as(Release::kCurrent, publish().link, {"--state", "receiver"}));
  expect_identical_copy("folder");
}

TEST_F(PublishedAcrossReleases, ASeedOfTheFirstReleaseGivesTheSnapshotWhenNobodyHasARecord) {
  write_sample_folder("folder");
  const Seeder published = publish();
  EXPECT_EQ(published.process.stop(SIGTERM).status, 0);
  const Seeder seed = share_as(Release::kFirst, "folder");
  await_completion(start_get_as(Release::kCurrent, published.link, {"--peer", seed.address.to_string()}));
  expect_identical_copy("folder");
}

}  // namespace
}  // namespace spate::test
