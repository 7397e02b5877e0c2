// Lists this host's network interfaces, which Windows calls adapters.
#pragma once

#include <functional>
#include <string>

#include "net/os/winsock_windows.hpp"

// It needs Winsock's headers first.
#include <iphlpapi.h>
#undef interface

namespace spate::net {

/// Visits each adapter that is up, with the name that Windows shows for it, such as "Wi-Fi".
void for_each_adapter(
    const std::function<void(const IP_ADAPTER_ADDRESSES& adapter, const std::string& name)>& visit);

}  // namespace spate::net
