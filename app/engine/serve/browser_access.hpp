// Keeps the HTTP server's view of one transfer up to date, so that browsers can be served at any time.
#pragma once

#include <map>

#include "app/engine/base/context.hpp"
#include "net/io/task_scope.hpp"

namespace spate::app {

namespace browser {
class Publication;
class Server;
}  // namespace browser

/// An engine's HTTP servers. Each listens for as long as some transfer holds it.
class BrowserServers {
 public:
  [[nodiscard]] Result<std::shared_ptr<browser::Server>> at(const net::Address& address);

 private:
  std::map<net::Address, std::weak_ptr<browser::Server>> servers_;
};

class BrowserAccess {
 public:
  /// Both run on the loop's thread.
  struct Listener {
    /// The missing blocks that browsers are waiting for. Each set replaces the last.
    std::function<void(const net::BlockSet&)> on_wanted;
    std::function<void(BlockIndex)> on_unreadable;
  };

  struct Files {
    std::shared_ptr<const storage::Manifest> manifest;
    std::shared_ptr<storage::BlockReader> reader;
    storage::Selection selection;
    net::BlockSet missing;
  };

  /// `context` must outlive it.
  BrowserAccess(const Context& context, Listener listener);
  BrowserAccess(const BrowserAccess&) = delete;
  BrowserAccess& operator=(const BrowserAccess&) = delete;
  ~BrowserAccess();

  /// Reports event::Browsers as soon as there are files. It keeps its address if it is already open there.
  /// It returns the token in its address, which a later version of the share can be given.
  std::string open(std::shared_ptr<browser::Server> server, const std::string& token = {});
  void close();

  void set_files(Files files);
  void set_attributes(Bytes attributes);
  void note_arrived(BlockIndex block);
  void note_lost(BlockIndex block);
  /// Closes it, and lets go of the reader.
  void stop();

 private:
  void publish_files();

  const Context* context_;
  Listener listener_;
  std::optional<Files> files_;
  Bytes attributes_;
  std::shared_ptr<browser::Server> server_;
  std::unique_ptr<browser::Publication> publication_;
  bool has_reported_ = false;
  net::TaskScope tasks_;
};

}  // namespace spate::app
