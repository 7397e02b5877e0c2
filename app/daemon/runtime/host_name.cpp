#include "app/daemon/runtime/host_name.hpp"

#include <uv.h>

#include <array>

namespace spate::app {

std::string host_name() {
  std::array<char, UV_MAXHOSTNAMESIZE> name{};
  std::size_t size = name.size();
  return uv_os_gethostname(name.data(), &size) == 0 ? name.data() : "";
}

}  // namespace spate::app
