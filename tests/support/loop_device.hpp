// A block device for tests.
#pragma once

#include <fcntl.h>
#include <linux/loop.h>
#include <sys/ioctl.h>

#include <filesystem>
#include <optional>
#include <string>

#include "storage/os/descriptor.hpp"

namespace spate::test {

/// A read-only device with the bytes of a file. It is detached when its last user closes it.
struct LoopDevice {
  /// Empty where the system does not let us make one.
  static std::optional<LoopDevice> attach(const std::filesystem::path& file) {
    const storage::Descriptor image(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
    const storage::Descriptor control(::open("/dev/loop-control", O_RDWR | O_CLOEXEC));
    loop_config config{.fd = static_cast<std::uint32_t>(image.get())};
    config.info.lo_flags = LO_FLAGS_READ_ONLY | LO_FLAGS_AUTOCLEAR;
    // Another test may take the free device first.
    for (int tries = 0; tries < 8; ++tries) {
      std::string path = "/dev/loop" + std::to_string(ioctl(control.get(), LOOP_CTL_GET_FREE));
      storage::Descriptor device(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
      if (ioctl(device.get(), LOOP_CONFIGURE, &config) == 0)
        return LoopDevice{std::move(path), std::move(device)};
    }
    return std::nullopt;
  }

  std::string path;
  storage::Descriptor descriptor;
};

}  // namespace spate::test
