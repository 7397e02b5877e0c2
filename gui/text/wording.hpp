// The texts that tell the user what a share is doing, what has gone wrong, and what to try.
#pragma once

#include <QCoreApplication>
#include <QString>

namespace spate::gui {

struct CodeStatus;
struct Limits;
struct Peer;
struct Share;

class Wording {
  Q_DECLARE_TR_FUNCTIONS(Wording)

 public:
  /// Never empty, even before the manifest has arrived.
  [[nodiscard]] static QString name(const Share& share);
  /// The name in a length that suits a sentence.
  [[nodiscard]] static QString short_name(const Share& share) { return shorten(name(share)); }
  /// Returns a few words for the list of shares.
  [[nodiscard]] static QString status(const Share& share);
  /// What is wrong and what to try. Empty if there is nothing to say.
  [[nodiscard]] static QString explanation(const Share& share);
  /// Returns the peer's address, and its carrier if that is not UDP.
  [[nodiscard]] static QString name(const Peer& peer);

  /// Such as "↓ 2.00 MiB/s, ↑ 200 KiB/s".
  [[nodiscard]] static QString limits(const Limits& limits);
  /// What has just happened to a short code. Empty if nothing has.
  [[nodiscard]] static QString news(const CodeStatus& code);

  /// Explains why a link is not valid. `message` is the parser's error, in English.
  [[nodiscard]] static QString link_error(const QString& message);

  /// Gives one of the daemon's messages a capital and a full stop.
  [[nodiscard]] static QString sentence(QString message);
  /// Makes one line of a name, and elides its middle if it is long.
  [[nodiscard]] static QString shorten(const QString& name);
  /// Lets a label wrap within very long words, which it would otherwise cut off.
  [[nodiscard]] static QString breakable(const QString& text);
  /// Escapes a tooltip. Qt treats one as HTML if it looks like HTML, and names come from untrusted peers.
  [[nodiscard]] static QString tooltip(const QString& plain_text);

 private:
  struct Words {
    QString brief;
    QString full;
  };

  [[nodiscard]] static Words stall(const Share& share);
  [[nodiscard]] static Words wait(const Share& share);
  [[nodiscard]] static Words failure(const Share& share);
};

}  // namespace spate::gui
