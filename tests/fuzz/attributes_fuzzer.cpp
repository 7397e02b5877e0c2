// A share's attributes. Whatever is accepted must be the one encoding of its value, and fit the manifest.
#include "storage/manifest/attributes.hpp"
#include "storage/manifest/builder.hpp"
#include "tests/fuzz/target.hpp"

namespace spate::fuzz {

using namespace storage;

const std::array<std::shared_ptr<const Manifest>, 2>& manifests() {
  static const std::array both{ManifestBuilder::start({{0, EntryKind::kFolder, "r"},
                                                       {1, EntryKind::kFile, "a", 10},
                                                       {1, EntryKind::kSymlink, "b", 0, "a"},
                                                       {1, EntryKind::kExecutable, "c", 300'000}})
                                   .value()
                                   .finish(),
                               ManifestBuilder::start({{0, EntryKind::kFile, "text", 10}}).value().finish()};
  return both;
}

std::vector<Bytes> seeds() {
  Attributes folder(*manifests()[0]);
  folder.set_private(0);
  folder.set_modified(1, 1'700'000'000, 123'456'789);
  folder.set_modified(2, -Attributes::kMaxSeconds, 0);
  folder.set_modified(3, Attributes::kMaxSeconds, 1);
  Attributes text(*manifests()[1]);
  text.set_text();
  return {folder.encode(), text.encode()};
}

void run(ByteView input) {
  for (const auto& manifest : manifests()) {
    const Result<Attributes> attributes = Attributes::parse(input, *manifest);
    if (!attributes) continue;
    require(std::ranges::equal(attributes->encode(), input));
    require(input.size() <= Attributes::max_size(*manifest));
    require(!attributes->is_text() || Attributes::can_be_text(*manifest));
    for (EntryIndex entry = 0; entry < manifest->entry_count(); ++entry)
      require(!attributes->is_private(entry) || manifest->entry(entry).kind != EntryKind::kSymlink);
  }
}

}  // namespace spate::fuzz
