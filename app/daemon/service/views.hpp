// Converts the daemon's types to the JSON objects that the RPC reference describes.
#pragma once

#include "app/daemon/disk/removal.hpp"
#include "app/daemon/model/rate_limits.hpp"
#include "app/daemon/runtime/configuration.hpp"
#include "app/daemon/shares/share.hpp"
#include "app/rpc/params.hpp"
#include "storage/download/clash.hpp"

namespace spate::app {

[[nodiscard]] rpc::Json view_of(const ShareStatus& share);
[[nodiscard]] rpc::Json view_of(const Totals& totals);
[[nodiscard]] rpc::Json view_of(const RemovalReport& report);
[[nodiscard]] rpc::Json view_of(const storage::Clash& clash);
[[nodiscard]] rpc::Json view_of(const BlockMap& map);
[[nodiscard]] rpc::Json view_of(const LimitsInForce& in_force);
[[nodiscard]] rpc::Json view_of(const Configuration& configuration);
[[nodiscard]] rpc::Json peers_view(const Share& share);
[[nodiscard]] rpc::Json files_view(const Share& share, std::uint64_t offset, std::uint64_t count);

/// Parses the `values` of a `configure` request. Throws rpc::BadParameter.
[[nodiscard]] SettingChanges changes_from(const rpc::Json& values);

}  // namespace spate::app
