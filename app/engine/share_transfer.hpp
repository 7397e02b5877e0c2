// Serves a file or folder in place: one that it hashes first, or a copy that an earlier run recorded.
#pragma once

#include "app/engine/transfer.hpp"
#include "storage/state/spool.hpp"

namespace spate::app {

class ShareTransfer final : public Transfer {
 public:
  ShareTransfer(Context context, net::Node& node, ShareRequest request);
  ShareTransfer(Context context, net::Node& node, ServeRequest request);
  /// It is in the swarm as soon as it is made.
  ShareTransfer(Context context, net::Node& node, const storage::OpenedCopy& copy,
                std::vector<PeerName> peers);

  void renew_link() override;

 private:
  void perform(const net::work::Task& task) override;
  void spool(const ShareRequest& request);
  void scan(const std::filesystem::path& path, bool is_private, const storage::ShareOptions& options);
  void serve(const Result<storage::OpenedCopy>& copy);

  std::vector<PeerName> peers_;
  std::vector<net::WebUrl> web_seeds_;
  std::shared_ptr<storage::Spool> spool_;
  std::string link_;  ///< As last reported.
};

}  // namespace spate::app
