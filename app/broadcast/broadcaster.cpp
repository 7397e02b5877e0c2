#include "app/broadcast/broadcaster.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/engine/base/file_names.hpp"
#include "app/engine/base/long_job.hpp"
#include "app/engine/serve/block_server.hpp"
#include "app/text/advice.hpp"
#include "app/text/units.hpp"
#include "net/io/udp_driver.hpp"
#include "net/os/multicast.hpp"
#include "net/protocol/broadcast/slice_blocks.hpp"
#include "net/protocol/broadcast/transmitter.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"
#include "storage/reuse/measure_changes.hpp"

namespace spate::app {
namespace {

/// How often the rate is measured.
constexpr net::Duration kRateMeasurementPeriod = std::chrono::seconds(1);
/// After this many rate measurements, unreadable blocks are retried and the achieved rate is checked.
constexpr int kMeasurementsPerReview = 10;
constexpr double kLeastShareOfRate = 0.8;

using net::broadcast::SliceBlocks;

Result<Bytes> make_slice_block(storage::BlockReader& reader, const SliceBlocks::Layout& layout) {
  Bytes joined(SliceBlocks::kPrefixSize);
  for (std::uint32_t number = to_number(layout.first_content); number < to_number(layout.end_content);
       ++number) {
    const Result<Bytes> block = reader.read(BlockIndex{number});
    if (!block) return fail(block.error());
    ByteWriter(joined).bytes(make_slice_table(*block, SliceBlocks::kFinestLevel));
  }
  return joined;
}

class RunningBroadcaster final : public Broadcaster {
 public:
  RunningBroadcaster(net::Loop& loop, BroadcastRequest request, net::UdpSocket socket, Listener listener)
      : loop_(loop),
        request_(std::move(request)),
        listener_(std::move(listener)),
        socket_(std::move(socket)),
        gauge_(loop, [this] { measure(); }),
        tasks_(loop) {
    hash();
  }

  [[nodiscard]] TransferStatus status() const override {
    if (!transmitter_) {
      return {TransferStatus::Phase::kHashing, printable(request_.path.string()), hashing_.total(),
              hashing_.done()};
    }
    const std::uint64_t sent = transmitter_->symbols_sent();
    return {TransferStatus::Phase::kBroadcasting,
            printable(manifest_->name()),
            manifest_->size(),
            manifest_->size(),
            {.peers = {{.address = request_.group, .symbols_sent = sent, .up = measured_}},
             .symbols_sent = sent}};
  }

 private:
  struct Mark {
    net::TimePoint time;
    std::uint64_t symbols = 0;
  };

  void hash() {
    const Observer observer =
        hashing_.begin(tasks_, [this](const std::string& notice) { listener_(event::Notice{notice}); });
    tasks_.run(
        worker_,
        [request = request_, observer] {
          return storage::scan_copy(request.path, request.is_private, request.state, observer);
        },
        [this, observer](Result<storage::OpenedCopy> copy) {
          if (!copy) return listener_(event::Failed{copy.error()});
          on_hashed(std::move(*copy), observer);
        });
  }

  void on_hashed(storage::OpenedCopy copy, const Observer& observer) {
    if (!copy.changes.changed.empty()) {
      return listener_(event::Failed{{name_files(*copy.record.manifest, copy.changes.changed) +
                                      " changed during hashing: start again once the files are at rest"}});
    }
    manifest_ = std::move(copy.record.manifest);
    reader_ = std::move(copy.reader);
    slice_blocks_.emplace(table_of(manifest_), manifest_->first_content_block());
    if (request_.since.empty()) return begin({});
    tasks_.run(
        worker_,
        [manifest = manifest_, reader = reader_, since = request_.since, observer] {
          return storage::measure_changes(manifest, *reader, since, SliceBlocks::kFinestLevel, observer);
        },
        [this](const auto& changes) {
          changes ? begin(*changes) : listener_(event::Failed{changes.error()});
        });
  }

  void begin(const net::broadcast::Changes& changes) {
    transmitter_.emplace(secret_of(manifest_->id()), table_of(manifest_), manifest_->first_content_block(),
                         request_.group, request_.rate, net::Random::from_system(), changes);
    driver_.emplace(loop_, std::move(socket_), *transmitter_,
                    net::DriverOptions{.after_output = [this] { read_next(); }});
    last_gauge_ = last_review_ = {loop_.now()};
    gauge_.repeat(kRateMeasurementPeriod);
    // The link holds no address, so receivers have nobody to send to.
    listener_(event::Link{storage::format_link({manifest_->id()}), to_hex(manifest_->id().bytes)});
  }

  /// Reads one block at a time, so that a broadcast uses at most one core and reads the disk sequentially.
  void read_next() {
    const std::optional<BlockIndex> block = is_reading_ ? std::nullopt : transmitter_->schedule().wanted();
    if (!block) return;
    is_reading_ = true;
    const SliceBlocks::Layout* const layout = slice_blocks_->find(*block);
    tasks_.run(
        worker_,
        [reader = reader_, block, slices = layout != nullptr ? std::optional(*layout) : std::nullopt] {
          return (slices ? make_slice_block(*reader, *slices) : reader->read(*block)).map([](Bytes bytes) {
            return net::serve_block(std::move(bytes), true);
          });
        },
        [this, block](const Result<std::shared_ptr<const net::ServedBlock>>& content) {
          is_reading_ = false;
          transmitter_->schedule().put(*block, content.value_or(nullptr));
          driver_->wake();
          if (!content) notify_once(with_advice(content.error()));
        });
  }

  /// Returns the symbols sent per second since `mark`, and moves `mark` to the present.
  double advance(Mark& mark) const {
    const Mark old = std::exchange(mark, {loop_.now(), transmitter_->symbols_sent()});
    return static_cast<double>(mark.symbols - old.symbols) / net::to_seconds(mark.time - old.time);
  }

  void measure() {
    const auto bytes_per_symbol = static_cast<double>(transmitter_->bytes_per_symbol());
    measured_ = net::Bandwidth::from_bytes_per_second(advance(last_gauge_) * bytes_per_symbol);
    if (++gauges_ % kMeasurementsPerReview != 0) return;
    if (advance(last_review_) * bytes_per_symbol < kLeastShareOfRate * request_.rate.bytes_per_second()) {
      notify_once(fmt::format("sending slower than {}: the link, the disk or the processor cannot keep up",
                              format_rate(request_.rate)));
    }
    transmitter_->schedule().retry();
    read_next();
  }

  void notify_once(const std::string& notice) {
    if (notices_.should_report(notice)) listener_(event::Notice{notice});
  }

  net::Loop& loop_;
  BroadcastRequest request_;
  Listener listener_;
  net::UdpSocket socket_;  ///< Held here until the driver takes it over.
  LongJob hashing_;
  std::shared_ptr<const storage::Manifest> manifest_;
  std::shared_ptr<storage::BlockReader> reader_;
  std::optional<SliceBlocks> slice_blocks_;
  std::optional<net::broadcast::Transmitter> transmitter_;
  std::optional<net::UdpDriver> driver_;
  bool is_reading_ = false;
  net::Timer gauge_;
  std::int64_t gauges_ = 0;
  Mark last_gauge_;
  Mark last_review_;
  net::Bandwidth measured_;
  NoticeFilter notices_;
  // The task scope is destroyed first. That cancels the running job, which the worker's destructor waits for.
  net::WorkerPool worker_{1};
  net::TaskScope tasks_;
};

}  // namespace

Result<std::unique_ptr<Broadcaster>> Broadcaster::start(net::Loop& loop, BroadcastRequest request,
                                                        Listener listener) {
  Result<net::UdpSocket> socket = net::open_group_sender({request.group, request.source}, request.ttl);
  if (!socket) return fail(socket.error());
  return std::make_unique<RunningBroadcaster>(loop, std::move(request), std::move(*socket),
                                              std::move(listener));
}

}  // namespace spate::app
