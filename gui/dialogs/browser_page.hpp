// The switch that serves a share to web browsers, with the address that it gives.
#pragma once

#include <QCoreApplication>

#include "gui/client/records.hpp"
#include "gui/dialogs/address_panel.hpp"

class QCheckBox;

namespace spate::gui {

class Banner;
class RpcClient;

class BrowserPage : public AddressPanel {
  Q_DECLARE_TR_FUNCTIONS(BrowserPage)

 public:
  /// `rpc` must outlive this object.
  explicit BrowserPage(RpcClient& rpc);

  void set_share(const Share& share);

 private:
  void turn(bool on);

  RpcClient& rpc_;
  QCheckBox* switch_;
  Banner* refusal_;
  ShareKey key_ = 0;
  bool is_turning_ = false;
};

}  // namespace spate::gui
