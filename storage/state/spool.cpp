#include "storage/state/spool.hpp"

#include <fmt/core.h>

#include "storage/base/sha256.hpp"
#include "storage/files/names.hpp"
#include "storage/files/parallel.hpp"
#include "storage/manifest/attributes.hpp"
#include "storage/os/durable.hpp"
#include "storage/state/private_files.hpp"

namespace spate::storage {
namespace {

constexpr const char* kKeptTextsFolder = "texts";

Result<Spool> start_spool(const StateFolder& state, std::string_view name) {
  if (Result<> named = check_name(name); !named) return fail(named.error());
  const std::filesystem::path parent = state.spools();
  if (const SystemResult<> made = make_private_folders(parent); !made)
    return cannot("make", parent, made.error());
  Result<TemporaryFolder> folder = TemporaryFolder::make(parent, "");
  if (!folder) return fail(folder.error());
  std::filesystem::path path = folder->path() / name;
  return Spool{std::move(*folder), std::move(path)};
}

SystemResult<Descriptor> create_spool_file(const Spool& spool) {
  return Disk::real().open_to_write(kWorkingFolder, spool.path.string(), OpenMode::kCreateNew,
                                    kPrivateFilePermissions);
}

}  // namespace

Result<Spool> spool_stream(const StateFolder& state, int stream, std::string_view name,
                           const Observer& observer) {
  Result<Spool> spool = start_spool(state, name.empty() ? "stdin" : name);
  if (!spool) return spool;
  const auto cannot_store = [&](int code) { return cannot("store the input in", state.path(), code); };
  const SystemResult<Descriptor> file = create_spool_file(*spool);
  if (!file) return cannot_store(file.error());
  Bytes buffer(std::size_t{1} << 20U);
  for (std::uint64_t size = 0; !observer.stop.stop_requested();) {
    const SystemResult<std::size_t> count = read_some(stream, buffer);
    if (!count && count.error() == EAGAIN) continue;
    if (!count) return cannot("read", "the input", count.error());
    if (*count == 0) return spool;
    const SystemResult<> written = Disk::real().write(file->get(), size, ByteView(buffer).first(*count));
    if (!written) return cannot_store(written.error());
    size += *count;
    if (observer.on_progress) observer.on_progress(size, 0);
  }
  return cancelled();
}

Result<Spool> spool_text(const StateFolder& state, std::string_view text, std::string_view name) {
  if (text.empty()) return fail("cannot share an empty text", Error::Kind::kUsage);
  if (text.size() > Attributes::kMaxTextSize) {
    return fail(
        fmt::format("cannot share a text of more than {} bytes, except as a file", Attributes::kMaxTextSize),
        Error::Kind::kUsage);
  }
  // Texts that a receiver saves in one folder must not clash.
  const std::string usual_name = fmt::format("message-{}.txt", to_hex(sha256(as_view(text))).substr(0, 6));
  Result<Spool> spool = start_spool(state, name.empty() ? usual_name : name);
  if (!spool) return spool;
  const SystemResult<> written = write_file_durably(spool->path, as_view(text), kPrivateFilePermissions);
  if (!written) return cannot("store the text in", state.path(), written.error());
  return spool;
}

Result<std::filesystem::path> keep_text(const StateFolder& state, std::string_view text,
                                        std::string_view name) {
  const Result<Spool> spool = spool_text(state, text, name);
  if (!spool) return fail(spool.error());
  const std::filesystem::path folder = state.path() / kKeptTextsFolder / spool->folder.path().filename();
  const SystemResult<> kept = make_private_folders(folder.parent_path()).and_then([&] {
    return rename_durably(spool->folder.path(), folder);
  });
  if (!kept) return cannot("store the text in", state.path(), kept.error());
  return folder / spool->path.filename();
}

Result<> remove_kept_text(const StateFolder& state, const std::filesystem::path& path) {
  const std::filesystem::path folder = path.lexically_normal().parent_path();
  std::error_code error;
  if (!std::filesystem::equivalent(folder.parent_path(), state.path() / kKeptTextsFolder, error)) return {};
  std::filesystem::remove_all(folder, error);
  return error ? cannot("delete", folder, error.value()) : Result<>();
}

}  // namespace spate::storage
