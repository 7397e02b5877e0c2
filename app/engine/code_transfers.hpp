// The two ends of a short code. Each is a transfer of just a link, so it joins no swarm.
#pragma once

#include "app/engine/transfer.hpp"
#include "storage/link/link.hpp"
#include "storage/link/short_code.hpp"

namespace spate::app {

/// Makes up a code, and gives the link to whoever proves that they know it. It reports event::Code.
class CodeSender final : public Transfer {
 public:
  CodeSender(Context context, net::Node& node, const storage::Link& link);
  ~CodeSender() override { withdraw(); }

  void stop(const std::function<void()>& done) override;

 private:
  void perform(const net::work::Task& /*task*/) override {}
  void withdraw();

  storage::ShortCode code_;
  std::unique_ptr<net::CodeHandle> offer_;
};

/// Finds the sender of a code, and ends with event::Link or event::Failed.
class CodeReceiver final : public Transfer {
 public:
  CodeReceiver(Context context, net::Node& node, const storage::ShortCode& code,
               const std::vector<PeerName>& peers);
  ~CodeReceiver() override { finder_.reset(); }

  [[nodiscard]] TransferStatus status() const override;
  void stop(const std::function<void()>& done) override;

 private:
  void perform(const net::work::Task& /*task*/) override {}
  void conclude(const net::CodeOutcome& outcome);

  const net::MeetingControl* meetings_;
  ShareSecret place_;
  std::unique_ptr<net::CodeRequestHandle> request_;
  net::Timer timeout_;
};

}  // namespace spate::app
