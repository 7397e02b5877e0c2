// The part of a node's interface that hands a link to another user: by a short code, or to a nearby device.
#pragma once

#include <functional>
#include <memory>

#include "net/protocol/api/code_state.hpp"
#include "net/protocol/api/swarm_handle.hpp"

namespace spate::net {

struct CodeSecrets {
  ShareSecret place;  ///< Where the two sides meet. It comes from the code's public words alone.
  std::string password;
};

/// The longest link that a code can carry, in characters.
inline constexpr std::size_t kMaxCodeLinkSize = 900;

/// What the sender says to a try. The numbers are used on the wire.
enum class CodeVerdict : std::uint8_t {
  kRight,
  kWrong,
  kUnknown,  ///< It has no code with those public words.
  kTaken,    ///< Another receiver has used the code.
};

struct CodeOutcome {
  CodeVerdict verdict = CodeVerdict::kRight;
  int tries_left = 0;
  std::string link;  ///< Only if the verdict is kRight. It has not been checked.
  PeerKey sender;
};

/// Destroying it withdraws the code, or stops asking for it. It must not outlive the node.
class CodeHandle {
 public:
  virtual ~CodeHandle() = default;
};

/// It takes the addresses at which the sender may be.
class CodeRequestHandle : public CodeHandle, public PeerAddresses {};

/// Anybody can take any name, so show the address with it.
struct NearbyDevice {
  PeerKey key;
  std::string name;  ///< Raw bytes, at most 64.
  Address address;
};

/// The callbacks here run inside the node, and must not call it. A call that changes anything wakes the
/// node's driver by itself.
class HandoverControl {
 public:
  struct NearbyListener {
    std::function<void(const NearbyDevice& sender, const ContentId& share)> on_offer;
    std::function<void(const NearbyDevice& receiver, const ContentId& share, bool is_accepted)> on_reply;
  };

  [[nodiscard]] virtual std::unique_ptr<CodeHandle> offer_code(
      TimePoint now, const CodeSecrets& code, std::string link,
      std::function<void(CodeState, int tries_left)> on_news) = 0;
  /// `on_outcome` is called at most once.
  [[nodiscard]] virtual std::unique_ptr<CodeRequestHandle> request_code(
      const CodeSecrets& code, std::function<void(const CodeOutcome&)> on_outcome) = 0;

  /// With a name, hosts on the local network can see the name and make offers. Without one, they cannot.
  virtual void set_visible(std::optional<std::string> name) = 0;
  virtual void set_nearby_listener(NearbyListener listener) = 0;
  /// Asks whoever is at the address for its name. If it gives one, it is listed for some seconds.
  virtual void greet_nearby(TimePoint now, const Address& address) = 0;
  [[nodiscard]] virtual std::vector<NearbyDevice> nearby_devices(TimePoint now) const = 0;
  /// Returns false unless the device is listed.
  [[nodiscard]] virtual bool offer_nearby(TimePoint now, const PeerKey& device, const std::string& own_name,
                                          const ContentId& share) = 0;
  virtual void reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted) = 0;

 protected:
  ~HandoverControl() = default;
};

}  // namespace spate::net
