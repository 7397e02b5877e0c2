// One share's place on a server: its unguessable address, for as long as this object lives.
#pragma once

#include "app/browser/share_table.hpp"
#include "net/protocol/base/address.hpp"

namespace spate::app::browser {

/// It may outlive its server. Destroying it ends the share's responses, and waits for none of them.
class Publication {
 public:
  /// Server::publish() makes one.
  Publication(std::shared_ptr<ShareTable> shares, const net::Address& bound, ContentListener listener,
              const std::string& token = {});
  Publication(const Publication&) = delete;
  Publication& operator=(const Publication&) = delete;
  ~Publication();

  [[nodiscard]] Content& content() const { return *content_; }
  [[nodiscard]] const std::string& token() const { return token_; }

  /// The page. If the server listens on all addresses, it names the one that a phone on the same network is
  /// likeliest to reach now.
  [[nodiscard]] std::string url() const;
  /// The file itself. Empty unless the content has its files, and the share is a single file.
  [[nodiscard]] std::string file_url() const;

 private:
  [[nodiscard]] std::string origin() const;

  std::shared_ptr<ShareTable> shares_;
  net::Address bound_;
  std::shared_ptr<Content> content_;
  std::string token_;
};

}  // namespace spate::app::browser
