#include "app/browser/responder.hpp"

#include <fmt/core.h>

#include "app/browser/entry_page.hpp"
#include "app/browser/media_type.hpp"
#include "app/browser/page_frame.hpp"
#include "app/browser/zip_stream.hpp"
#include "app/text/values.hpp"

namespace spate::app::browser {
namespace {

/// Nothing that this server sends may run a script, load from elsewhere, or be framed.
constexpr std::string_view kContentPolicy =
    "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; media-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

class FileBody final : public Body {
 public:
  FileBody(std::shared_ptr<Content> content, Patience patience, storage::EntryIndex file)
      : reader_(std::move(content), std::move(patience)), file_(file) {}

  [[nodiscard]] std::uint64_t size() const override { return reader_.files().manifest->entry(file_).size; }
  /// A share's content is fixed. Its id must not be used here, because that admits its holder to the swarm.
  [[nodiscard]] std::uint64_t version() const override { return file_; }
  [[nodiscard]] Result<ByteView> read(std::uint64_t offset) override { return reader_.read(file_, offset); }

 private:
  FileReader reader_;
  storage::EntryIndex file_;
};

Response guarded_response(unsigned status, std::string_view type, std::string_view policy) {
  return {status,
          {{"Content-Type", std::string(type)},
           {"Content-Security-Policy", std::string(policy)},
           {"X-Content-Type-Options", "nosniff"},
           {"Cross-Origin-Resource-Policy", "same-origin"},
           {"Referrer-Policy", "no-referrer"},
           {"Cache-Control", "private, no-cache"}}};
}

Response page_response(unsigned status, std::string page) {
  Response response = guarded_response(status, "text/html; charset=utf-8", kContentPolicy);
  response.page = std::move(page);
  return response;
}

Response message_response(unsigned status, std::string_view title, std::string_view message) {
  return page_response(status, message_page(title, message));
}

Response with_header(Response response, std::string name, std::string value) {
  response.headers.emplace_back(std::move(name), std::move(value));
  return response;
}

Response not_found_response() {
  return message_response(404, "Nothing here", "The address is wrong, or this is no longer being shared.");
}

Response later_response(std::string_view title, std::string_view message) {
  return with_header(message_response(503, title, message), "Retry-After", "5");
}

Response download_response(const Request& request, std::unique_ptr<Body> body, const std::string& name,
                           Action action) {
  const MediaType type = media_type_of(name);
  const bool is_attachment = action == Action::kSave || type.kind == MediaType::Kind::kDownload;
  // A browser's own player has to be of the same origin as the file that it loads.
  const std::string_view sandbox = is_attachment ? "sandbox allow-downloads" : "sandbox allow-same-origin";
  const std::uint64_t size = body->size();
  const std::string tag = fmt::format("\"{:x}-{:x}\"", body->version(), size);

  Response response = guarded_response(200, type.name, fmt::format("{}; {}", kContentPolicy, sandbox));
  response.headers.emplace_back("Content-Disposition", content_disposition(is_attachment, name));
  response.headers.emplace_back("Accept-Ranges", "bytes");
  response.headers.emplace_back("ETag", tag);
  response.body = std::move(body);
  response.range = {0, size};
  if (lists_entity_tag(request.if_none_match, tag)) {
    response.status = 304;
    return response;
  }

  // Some clients ask for every file from byte 0, so an empty file is sent rather than refused.
  const bool obeys_range =
      request.method == "GET" && size > 0 && (request.if_range.empty() || request.if_range == tag);
  const std::optional<ByteRange> range = obeys_range ? parse_range(request.range, size) : std::nullopt;
  if (!range) return response;
  if (range->size == 0) {
    return with_header(message_response(416, "No such part", "The range lies past the end of the file."),
                       "Content-Range", fmt::format("bytes */{}", size));
  }
  response.status = 206;
  response.range = *range;
  return with_header(std::move(response), "Content-Range",
                     fmt::format("bytes {}-{}/{}", range->offset, range->offset + range->size - 1, size));
}

}  // namespace

Response respond(const ShareTable& shares, const Request& request, Patience patience) {
  if (request.method != "GET" && request.method != "HEAD")
    return with_header(message_response(405, "Not allowed", "A share can only be read."), "Allow",
                       "GET, HEAD");
  const std::optional<Target> target = parse_target(request.path);
  std::shared_ptr<Content> content = target ? shares.find(target->token) : nullptr;
  if (!content || content->is_closed()) return not_found_response();

  const std::shared_ptr<const Content::Files> files = content->files();
  if (!files) {
    return with_header(
        later_response("Not ready yet", "The list of files will appear here when it is known."), "Refresh",
        "2");
  }
  const storage::EntryIndex index = target->entry;
  if (index >= files->manifest->entry_count() || !files->selection.contains(index))
    return not_found_response();
  const storage::Entry entry = files->manifest->entry(index);
  if (entry.kind == storage::EntryKind::kSymlink) return not_found_response();

  if (target->action == Action::kShow) {
    const std::uint32_t page = whole_text_as<std::uint32_t>(request.page).value_or(1);
    return page_response(200, entry_page(*files, *target, page, content->is_arriving()));
  }
  std::unique_ptr<Body> body;
  if (storage::is_file(entry.kind)) {
    body = std::make_unique<FileBody>(std::move(content), std::move(patience), index);
  } else {
    body = std::make_unique<ZipStream>(std::move(content), std::move(patience), index);
  }
  return download_response(request, std::move(body), download_name(entry), target->action);
}

Response unreadable_response(const Error& error) {
  if (error.kind == Error::Kind::kCancelled)
    return later_response("Not here yet", fmt::format("The file cannot be sent now: {}.", error.message));
  if (error.kind == Error::Kind::kChanged) {
    return message_response(
        409, "The file has changed",
        "It was edited or removed after it was shared. Ask the sender to share it again.");
  }
  return message_response(500, "The file cannot be read",
                          "The sender's computer could not read it from its disk.");
}

Response busy_response() {
  return later_response("Too many downloads", "Try again when one of them has finished.");
}

}  // namespace spate::app::browser
