// Loads what the state folder knows of a published link. It waits for the disk.
#pragma once

#include "net/protocol/versions/record.hpp"
#include "storage/versions/version_database.hpp"

namespace spate::app {

struct LinkState {
  VersionKeys keys;
  std::shared_ptr<storage::VersionDatabase> database;
  std::optional<net::VersionRecord> record;  ///< The highest.
  std::vector<std::string> peers;            ///< The addresses of some that had the link in earlier runs.

  [[nodiscard]] static Result<LinkState> open(const storage::StateFolder& state, const VersionKeys& keys);
  /// Reads the record again, since another process may have stored a higher one.
  [[nodiscard]] Result<> reload_record();
};

}  // namespace spate::app
