// The short codes that the daemon has made for its shares, and those that it is exchanging for links.
#pragma once

#include <map>

#include "app/daemon/interfaces/handover_runner.hpp"
#include "app/daemon/shares/share_registry.hpp"

namespace spate::app {

/// What has happened to a code.
struct CodeNews {
  ShareKey key{};
  std::string code;
  net::CodeState state{};
  int tries_left = 0;
  bool is_delivered = false;  ///< It was used, and the receiver now has finished.

  /// The state as the RPC names it.
  [[nodiscard]] std::string_view name() const { return is_delivered ? "delivered" : name_of(state); }
  /// A line for the log, which does not give the code away.
  [[nodiscard]] std::string describe() const;
};

/// Codes are never stored, so they end with the engine. A code that ends for any reason but its use or its
/// tries is reported as expired. Use it only on the loop's thread.
class ShortCodes {
 public:
  /// Is given a code or a link.
  using Answer = std::function<void(const Result<std::string>&)>;
  /// Stands for whoever waits for a link.
  using Owner = std::uint64_t;

  ShortCodes(ShareRegistry& registry, std::function<void(const CodeNews&)> listener)
      : registry_(&registry), listener_(std::move(listener)) {}

  /// Null while there is no usable engine.
  void set_runner(HandoverRunner* runner);

  /// A share has one code at a time, so this ends any earlier one.
  void make(Share& share, const Answer& answer);
  /// Returns false if the share has no code.
  bool cancel(ShareKey key);

  /// It also tries the peers that the settings name.
  void redeem(RedeemRequest request, Owner owner, const Answer& answer);
  void stop_redeeming(Owner owner);

  /// Takes the events of all the engine's transfers.
  void on_event(TransferId transfer, const Event& event);
  /// Ends the codes of the shares that were removed, and stops answering for old used ones. Call it about
  /// once a second.
  void review(net::TimePoint now);

 private:
  struct Offer {
    std::optional<TransferId> transfer;
    Answer answer;  ///< Until the engine has made the code.
    CodeNews news;
    std::optional<net::TimePoint> used_at;
  };
  struct Request {
    Owner owner = 0;
    Answer answer;
  };

  void on_code(TransferId transfer, const event::Code& code);
  void on_delivered(TransferId transfer);
  void finish_request(TransferId transfer, const Result<std::string>& link);
  /// Forgets the share's code, and returns it.
  Offer withdraw(ShareKey key);

  ShareRegistry* registry_;
  std::function<void(const CodeNews&)> listener_;
  HandoverRunner* runner_ = nullptr;
  std::map<ShareKey, Offer> offers_;
  std::map<TransferId, Request> requests_;
};

}  // namespace spate::app
