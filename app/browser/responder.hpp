// Decides the response to a browser's request. It knows HTTP's rules, but no socket and no HTTP library.
#pragma once

#include "app/browser/body.hpp"
#include "app/browser/file_reader.hpp"
#include "app/browser/headers.hpp"
#include "app/browser/share_table.hpp"

namespace spate::app::browser {

/// All of it is untrusted. What the client did not send is empty.
struct Request {
  std::string_view method;
  std::string_view path;
  std::string_view page;  ///< From the query.
  std::string_view range;
  std::string_view if_range;
  std::string_view if_none_match;
};

/// For HEAD and for status 304, it describes the content that is left out.
struct Response {
  unsigned status = 200;
  std::vector<std::pair<std::string, std::string>> headers;
  std::string page;            ///< The content, unless there is a body.
  std::unique_ptr<Body> body;  ///< Nothing has been read from it.
  ByteRange range;             ///< The part of the body to send.
};

[[nodiscard]] Response respond(const ShareTable& shares, const Request& request, Patience patience);

/// For a body whose first bytes could not be read. It does not give away the paths in `error`.
[[nodiscard]] Response unreadable_response(const Error& error);
/// For a download that has to wait until another has ended.
[[nodiscard]] Response busy_response();

}  // namespace spate::app::browser
