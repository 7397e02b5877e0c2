// The daemon's answers as plain values. docs/reference/rpc.md gives the meaning of each field.
#pragma once

#include <QByteArray>
#include <QJsonValue>
#include <QString>
#include <QStringList>
#include <optional>
#include <vector>

class QJsonObject;

namespace spate::gui {

using ShareKey = qint64;

/// A peer's number within one share.
using Source = int;
/// The source of symbols that were already here before this run.
inline constexpr Source kAlreadyHere = -1;

enum class Phase {
  kFetching,
  kLocating,
  kChecking,
  kHashing,
  kFinishing,
  kMoving,
  kQueued,
  kPreviewing,
  kSeeding,
  kMirroring,
  kPaused,
  kWaiting,
  kFailed,
};

/// How the attempt to meet a peer through the DHT went.
struct Meeting {
  QString outcome;
  QString our_nat;
  QString their_nat;
  QString their_address;
  int relays_tried = 0;
};

/// Rates in bytes a second, where 0 means no limit.
struct Limits {
  double up = 0;
  double down = 0;
  bool scheduled = false;

  [[nodiscard]] bool is_on() const { return up > 0 || down > 0; }
};

/// Where a published path or link stands. A number is 0 if it is not known.
struct VersionInfo {
  QString id;  ///< Empty until a version is complete here.
  qint64 number = 0;
  qint64 time = 0;
  bool is_automatic = false;
  qint64 arriving = 0;
  QStringList kept_edits;
  qint64 kept_edit_count = 0;
  QString problem;
};

struct Share {
  ShareKey key = 0;
  QString id;
  QString link;
  QString name;
  QString path;
  Phase phase = Phase::kLocating;
  bool shared_from_here = false;
  qint64 size = 0;
  qint64 done = 0;
  double rate = 0;
  double up_rate = 0;
  int peers = 0;
  std::optional<double> time_left;
  qint64 received = 0;
  qint64 sent = 0;
  double ratio = 0;
  qint64 added = 0;
  QString stall;  ///< Empty unless it is stalled.
  QStringList stalled_at;
  QString message;
  qint64 changed_files = 0;
  std::optional<double> fraction;  ///< For a mirror, the fraction of each block that it keeps.
  std::optional<double> copies;    ///< How many copies the swarm holds, shown as its health.
  QString error_kind;
  QString cause;
  QString waiting_for;
  std::optional<int> queue_position;
  Limits limits;                       ///< Its own.
  double overall_down_limit = 0;       ///< That of all shares together. ShareModel fills it in.
  std::optional<QString> browser_url;  ///< Set if browsers are served, but empty while it is stopped.
  std::optional<QString> text;         ///< Set if the share is a piece of text, and is complete.
  std::optional<Meeting> meeting;
  qint64 reused = 0;
  std::optional<VersionInfo> version;

  /// From 0 to 1.
  [[nodiscard]] double progress() const;
  [[nodiscard]] bool is_running() const { return phase != Phase::kPaused && phase != Phase::kFailed; }
  [[nodiscard]] bool is_serving() const { return phase == Phase::kSeeding || phase == Phase::kMirroring; }
  [[nodiscard]] bool is_published() const { return version && shared_from_here; }
  [[nodiscard]] bool can_follow() const { return version && !shared_from_here; }
  /// How many files of a share with versions the user has changed, which is no fault.
  [[nodiscard]] qint64 edits() const;
  /// Whether there are edits or a problem with a version to tell of.
  [[nodiscard]] bool has_version_news() const {
    return edits() > 0 || (version && !version->problem.isEmpty());
  }
  /// Whether its files are on disk under their own names.
  [[nodiscard]] bool has_finished_files() const;
  /// Whether nothing arrives from peers that are connected, while a download limit is on.
  [[nodiscard]] bool is_held_by_limit() const;
  [[nodiscard]] bool needs_attention() const;
};

struct Totals {
  double rate = 0;
  double up_rate = 0;
  int peers = 0;
};

struct Peer {
  Source source = 0;
  QString address;
  bool connected = false;
  double rate = 0;
  double up_rate = 0;
  double round_trip = 0;
  double loss = 0;
  qint64 symbols = 0;
  qint64 repair_symbols = 0;
  qint64 symbols_sent = 0;
  QString carrier;
  std::optional<double> fraction;  ///< Set if the peer is a mirror.
  bool is_paused = false;          ///< It was connected when the user paused the share.
};

/// The symbols that one source has supplied.
struct Portion {
  Source source = 0;
  qint64 symbols = 0;
  friend bool operator==(const Portion&, const Portion&) = default;
};

/// One block, or several neighbours summed.
struct Cell {
  qint64 need = 0;
  qint64 verified = 0;
  std::vector<Portion> from;  ///< Sorted by source.

  [[nodiscard]] qint64 symbols() const;
  [[nodiscard]] bool is_whole() const { return need > 0 && verified >= need; }
  /// How full it is, from 0 to 1.
  [[nodiscard]] double level() const;
  friend bool operator==(const Cell&, const Cell&) = default;
};

struct BlockMap {
  qint64 blocks = 0;
  qint64 blocks_per_cell = 1;
  std::vector<Cell> cells;

  /// The sum of all cells.
  [[nodiscard]] Cell total() const;
};

struct Entry {
  enum class Kind { kFile, kFolder, kLink };
  enum class Priority { kLow, kNormal, kHigh };

  int index = 0;
  int parent = 0;
  QString name;
  Kind kind = Kind::kFile;
  qint64 size = 0;
  qint64 done = 0;
  bool wanted = true;
  Priority priority = Priority::kNormal;
};

/// What a download would meet in a folder.
struct Destination {
  bool has_clash = false;
  QString path;       ///< What is in the way.
  QString free_name;  ///< The name that "keep both" would use.
  bool is_writable = true;
  std::optional<qint64> free_space;
};

/// A share that a nearby device wants to send us.
struct Offer {
  QJsonValue id;
  QString sender;
  QString address;
  QString link;
};

struct DaemonInfo {
  QString version;
  QString host;
  QString download_folder;
  QString settings_file;
};

// A field that is missing or of the wrong type reads as zero or empty, so these work with any version of the
// daemon.
[[nodiscard]] Share read_share(const QJsonObject& object);
[[nodiscard]] std::vector<Share> read_shares(const QJsonValue& list);
[[nodiscard]] Totals read_totals(const QJsonObject& object);
[[nodiscard]] std::vector<Peer> read_peers(const QJsonValue& list);
[[nodiscard]] BlockMap read_block_map(const QJsonObject& object);
[[nodiscard]] std::vector<Entry> read_entries(const QJsonValue& list);
[[nodiscard]] Limits read_limits(const QJsonObject& object);
[[nodiscard]] Destination read_destination(const QJsonObject& object);
[[nodiscard]] Offer read_offer(const QJsonObject& object);
[[nodiscard]] DaemonInfo read_info(const QJsonObject& object);

/// Encodes a path as an RPC parameter: a string if it is UTF-8, and otherwise its bytes in hexadecimal.
[[nodiscard]] QJsonValue path_parameter(const QByteArray& path);
[[nodiscard]] QByteArray read_path(const QJsonValue& path);

}  // namespace spate::gui
