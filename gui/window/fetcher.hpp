// Opens the dialogs for links, codes and nearby devices' offers, so that they never pile up.
#pragma once

#include <QObject>
#include <QPointer>
#include <deque>

#include "gui/client/records.hpp"

class QWidget;

namespace spate::gui {

class BatchDialog;
class Connection;
class FetchDialog;
class ShareModel;

class Fetcher : public QObject {
  Q_OBJECT

 public:
  /// `window` owns this object. The other arguments must outlive this object.
  Fetcher(QWidget& window, Connection& connection, ShareModel& shares);

  /// A link that comes while another's dialog is open joins it there. One text may be empty, or a code.
  void open(QStringList links);

 Q_SIGNALS:
  /// Emitted once the share is in the model.
  void added(qint64 key);
  /// An offer's dialog has opened.
  void offer_shown(const QString& sender);

 private:
  void open_one(const QString& link);
  void take_offer(const Offer& offer);
  void show_next_offer();
  void answer(const Offer& offer, bool accept);
  void announce(const Share& share);

  QWidget& window_;
  Connection& connection_;
  ShareModel& shares_;
  QPointer<FetchDialog> single_;
  QPointer<BatchDialog> batch_;
  std::deque<Offer> offers_;  // The first is the one on show.
};

}  // namespace spate::gui
