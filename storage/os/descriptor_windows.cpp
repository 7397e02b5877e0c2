#include "storage/os/descriptor.hpp"
#include "storage/os/locks_windows.hpp"
#include "storage/os/native_windows.hpp"

namespace spate::storage {
namespace {

// Every program that has a socket links this file.
[[maybe_unused]] const int winsock_status = [] {
  WSADATA unused{};
  return WSAStartup(MAKEWORD(2, 2), &unused);
}();

}  // namespace

Descriptor::~Descriptor() {
  if (number_ < 0) return;
  release_folder_lock(number_);
  // Windows reports a socket as a pipe.
  if (GetFileType(handle_of(number_)) == FILE_TYPE_DISK || closesocket(static_cast<SOCKET>(number_)) != 0)
    CloseHandle(handle_of(number_));
}

}  // namespace spate::storage
