#include "app/os/process.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <unistd.h>
#include <uv.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#ifdef SPATE_SELF_CONTAINED
#include <nss.h>
#include <openssl/crypto.h>
#endif

namespace spate::app::os {

static_assert(kReloadSignal == SIGHUP);

void prepare_process() {
  // Writing to a closed pipe then fails with an error that we can explain, and does not kill the process.
  std::signal(SIGPIPE, SIG_IGN);
  ignore_file_size_signal();

  // If the process started with a standard stream closed, the next socket or database to be opened would get
  // that stream's number, and our messages would be written into it.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }

#ifdef __GLIBC__
  // Buffers of several megabytes are allocated and freed many times a second. By default glibc would map each
  // one afresh, and the kernel would have to fault in and zero every page of it.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif

#ifdef SPATE_SELF_CONTAINED
  // The host's settings may name plugins for name lookup or for OpenSSL. Those were built for the host's own
  // C library, and loading one beside ours could crash. These two ways of looking names up are built in.
  __nss_configure_lookup("hosts", "files dns");
  OPENSSL_init_crypto(OPENSSL_INIT_NO_LOAD_CONFIG, nullptr);
#endif
}

void ignore_file_size_signal() { std::signal(SIGXFSZ, SIG_IGN); }

void allow_many_descriptors() {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  limit.rlim_cur = std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, 65536));
  setrlimit(RLIMIT_NOFILE, &limit);
}

int process_id() { return uv_os_getpid(); }

std::filesystem::path make_temporary_folder(const std::string& prefix) {
  std::string name = std::filesystem::temp_directory_path() / (prefix + "XXXXXX");
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + name);
  return name;
}

int watch_stop_signals() {
  static const int wakeup = eventfd(0, EFD_CLOEXEC);
  struct sigaction action {};
  action.sa_handler = [](int) { eventfd_write(wakeup, 1); };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  return wakeup;
}

}  // namespace spate::app::os
