// Asks for the limits of one share.
#pragma once

#include <QCoreApplication>
#include <QDialog>

#include "gui/client/records.hpp"

namespace spate::gui {

class Banner;
class QuantityField;
class RpcClient;

class LimitsDialog : public QDialog {
  Q_DECLARE_TR_FUNCTIONS(LimitsDialog)

 public:
  /// `rpc` must outlive this object.
  LimitsDialog(QWidget* parent, RpcClient& rpc, const Share& share);

 private:
  void save();

  RpcClient& rpc_;
  ShareKey key_;
  QuantityField* down_;
  QuantityField* up_;
  Banner* banner_;
};

}  // namespace spate::gui
