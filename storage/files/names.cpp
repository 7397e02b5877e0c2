#include "storage/files/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

#include "storage/base/printable.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/manifest/format.hpp"
#include "storage/manifest/normal_form.hpp"
#include "storage/os/name_rules.hpp"

namespace spate::storage {
namespace {

// False if the file system refuses the name, or takes it for one that it already has.
SystemResult<bool> try_name(Disk& disk, int scratch, const std::string& name) {
  const SystemResult<Descriptor> file = disk.make_file(scratch, name, kPrivateFilePermissions);
  if (file) return true;
  // Some FUSE file systems answer ENOENT to a name that they cannot spell.
  if (file.error() == EEXIST || file.error() == ENOENT || means_bad_name(file.error())) return false;
  return system_failure(file.error());
}

SystemResult<> empty_scratch(Disk& disk, int scratch) {
  const auto names = list_folder(scratch, SIZE_MAX);
  if (!names) return system_failure(names.error());
  for (const std::string& name : *names) {
    if (SystemResult<> removed = disk.remove(scratch, name); !removed) return removed;
  }
  return {};
}

SystemResult<bool> takes_awkward_names(Disk& disk, int scratch) {
  // The first four differ only in case, in Unicode normal form, or by a final dot.
  const std::array<std::string, 6> names{
      "a\u00e9", "A\u00e9", "ae\u0301", "a\u00e9.", "\x01\xff\"*:<>?\\|", std::string(kMaxNameSize, 'n')};
  for (const std::string& name : names) {
    const SystemResult<bool> taken = try_name(disk, scratch, name);
    if (!taken || !*taken) return taken;
  }
  return true;
}

// Tries the names of the entries from `first` to `end` that share a folder.
SystemResult<> try_sibling_names(const Manifest& manifest, EntryIndex first, EntryIndex end, Disk& disk,
                                 int scratch, Renames& renames) {
  std::vector<EntryIndex> refused;
  for (EntryIndex index = first; index < end; index = manifest.entry(index).end) {
    const SystemResult<bool> taken = try_name(disk, scratch, std::string(manifest.entry(index).name));
    if (!taken) return system_failure(taken.error());
    if (!*taken) refused.push_back(index);
  }
  for (const EntryIndex index : refused) {
    renames[index] = substitute_for(manifest.entry(index).name);
    const SystemResult<bool> taken = try_name(disk, scratch, renames[index]);
    if (!taken || !*taken) return system_failure(taken ? EEXIST : taken.error());
  }
  return empty_scratch(disk, scratch);
}

/// The entries from `first` to `end` that share one folder, and that folder, open.
struct Siblings {
  EntryIndex first = 0;
  EntryIndex end = 0;
  int folder = -1;
};

// Goes from the top down, so that `visit` can add to `renames` the names of the folders that come next.
void for_each_folder_on_disk(const Manifest& manifest, int base, const Renames& renames,
                             const std::function<void(const Siblings&)>& visit) {
  const DiskTree tree{&manifest, &renames, base, {}};
  Cursor cursor(tree);
  visit({kRootEntry, kRootEntry + 1, base});
  for (EntryIndex index = 0; index < manifest.entry_count();) {
    const EntryIndex end = manifest.entry(index).end;
    const SystemResult<int> folder = end > index + 1 ? cursor.folder_of(index + 1) : system_failure(ENOENT);
    if (folder) visit({index + 1, end, *folder});
    index = folder ? index + 1 : end;
  }
}

// Adds the `found` names to `renames`, except those that are the real name of another entry.
void add_unlisted_names(const Manifest& manifest, const Siblings& siblings,
                        std::map<std::string, EntryIndex> found, Renames& renames) {
  for (EntryIndex index = siblings.first; index < siblings.end && !found.empty();
       index = manifest.entry(index).end) {
    found.erase(std::string(manifest.entry(index).name));
  }
  for (const auto& [name, index] : found) renames.emplace(index, name);
}

void find_substitutes_among(const Manifest& manifest, const Siblings& siblings, Renames& renames) {
  std::map<std::string, EntryIndex> found;
  for (EntryIndex index = siblings.first; index < siblings.end; index = manifest.entry(index).end) {
    std::string substitute = substitute_for(manifest.entry(index).name);
    if (status_of(siblings.folder, substitute)) found.emplace(std::move(substitute), index);
  }
  add_unlisted_names(manifest, siblings, std::move(found), renames);
}

void find_normal_forms_among(const Manifest& manifest, const Siblings& siblings, Renames& renames) {
  std::map<std::string, EntryIndex> absent;  // by composed name
  for (EntryIndex index = siblings.first; index < siblings.end; index = manifest.entry(index).end) {
    const std::string_view name = manifest.entry(index).name;
    if (is_ascii(name) || renames.contains(index)) continue;
    if (!status_of(siblings.folder, std::string(name))) absent.emplace(composed_form(name), index);
  }
  if (absent.empty()) return;
  const SystemResult<std::vector<std::string>> names = list_folder(siblings.folder, kMaxEntries);
  if (!names) return;
  std::map<std::string, EntryIndex> found;
  for (const std::string& name : *names) {
    if (const auto same = absent.find(composed_form(name)); same != absent.end())
      found.emplace(name, same->second);
  }
  add_unlisted_names(manifest, siblings, std::move(found), renames);
}

// The position of the dot that starts a name's extension, or its size if it has none.
std::size_t extension_start(std::string_view name) {
  constexpr std::size_t kLongestExtension = 16;
  const std::size_t dot = name.rfind('.');
  return dot == 0 || dot == std::string_view::npos || name.size() - dot > kLongestExtension ? name.size()
                                                                                            : dot;
}

// At most `size` bytes of `text`, without splitting a UTF-8 character.
std::string first_characters(std::string_view text, std::size_t size) {
  while (size > 0 && size < text.size() && (static_cast<std::uint8_t>(text[size]) & 0xc0U) == 0x80) --size;
  return std::string(text.substr(0, size));
}

}  // namespace

std::string numbered_name(std::string_view name, unsigned number, bool is_folder) {
  constexpr std::string_view kTar = ".tar";
  std::size_t dot = is_folder ? name.size() : extension_start(name);
  if (dot < name.size() && dot > kTar.size() && name.substr(0, dot).ends_with(kTar)) dot -= kTar.size();
  const std::string ending = fmt::format(" ({}){}", number, name.substr(dot));
  return first_characters(name.substr(0, dot), kMaxNameSize - ending.size()) + ending;
}

Result<> check_name(std::string_view name) {
  const auto refuse = [&](std::string_view reason) {
    return fail(fmt::format("cannot use the name \"{}\": {}", printable(name), reason), Error::Kind::kUsage);
  };
  if (name.empty()) return refuse("it is empty");
  if (name.size() > kMaxNameSize) return refuse(fmt::format("it is over {} bytes", kMaxNameSize));
  if (name.find('\0') != std::string_view::npos) return refuse("it holds a zero byte");
  if (name.find('/') != std::string_view::npos || name == "." || name == ".." || !fits_in_path(name))
    return refuse("it is a path, not a name");
  if (is_partial_folder_name(name)) return refuse("such names are kept for unfinished downloads");
  return {};
}

std::string substitute_for(std::string_view name) {
  // Well under 143 bytes in all, which is the most that eCryptfs takes.
  constexpr std::size_t kLongestStem = 100;
  constexpr std::size_t kMarkSize = 4;

  std::string plain(name);
  const bool is_text = printable(name) == name;
  for (char& letter : plain) {
    const auto byte = static_cast<std::uint8_t>(letter);
    const bool reserved = std::string_view("\"*:<>?\\|").find(letter) != std::string_view::npos;
    if (reserved || byte < 0x20 || (byte >= 0x7f && !is_text)) letter = '_';
  }
  if (plain.back() == '.' || plain.back() == ' ') plain.back() = '_';

  const std::size_t dot = extension_start(plain);
  const Digest hash = sha256(as_view(name));
  const std::string substitute = first_characters(plain.substr(0, dot), kLongestStem) + '~' +
                                 to_hex(std::span(hash).first(kMarkSize)) + plain.substr(dot);
  // In `aux.tar.gz` the mark comes too late to change what is before the first dot.
  return is_device_name(substitute) ? '_' + substitute : substitute;
}

std::string name_for_path(std::string_view name) {
  return fits_in_path(name) ? std::string(name) : substitute_for(name);
}

SystemResult<NamePlan> plan_names(const Manifest& manifest, Disk& disk, int scratch) {
  // A run that was killed may have left some files here.
  const SystemResult<bool> exact =
      empty_scratch(disk, scratch).and_then([&] { return takes_awkward_names(disk, scratch); });
  SystemResult<> outcome = empty_scratch(disk, scratch);
  if (!exact) return system_failure(exact.error());

  NamePlan plan{.exact = *exact};
  if (outcome && !plan.exact)
    outcome = try_sibling_names(manifest, kRootEntry, kRootEntry + 1, disk, scratch, plan.renames);
  for (EntryIndex index = 0; outcome && !plan.exact && index < manifest.entry_count(); ++index) {
    const EntryIndex end = manifest.entry(index).end;
    if (end > index + 1) outcome = try_sibling_names(manifest, index + 1, end, disk, scratch, plan.renames);
  }
  if (!outcome) return system_failure(outcome.error());
  return plan;
}

Renames find_substitutes(const Manifest& manifest, int folder, const std::string& root_name) {
  Renames renames;
  if (!root_name.empty()) renames[kRootEntry] = root_name;
  for_each_folder_on_disk(manifest, folder, renames, [&](const Siblings& siblings) {
    find_substitutes_among(manifest, siblings, renames);
    find_normal_forms_among(manifest, siblings, renames);
  });
  return renames;
}

Renames add_other_normal_forms(const Manifest& manifest, int folder, Renames renames) {
  for_each_folder_on_disk(manifest, folder, renames, [&](const Siblings& siblings) {
    find_normal_forms_among(manifest, siblings, renames);
  });
  return renames;
}

}  // namespace spate::storage
