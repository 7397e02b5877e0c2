#include "tests/app/browser/chromium.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <sstream>
#include <stdexcept>

namespace spate::test {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

/// Chromium reads commands from descriptor 3, writes to 4, and exits when they close.
pid_t spawn_chromium(const std::filesystem::path& folder, int socket) {
  std::vector<std::string> arguments{Chromium::find(),
                                     "--headless",
                                     "--remote-debugging-pipe",
                                     "--user-data-dir=" + (folder / "profile").string(),
                                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                                     "--no-proxy-server",
                                     "--no-first-run",
                                     "--mute-audio",
                                     "--disable-gpu",
                                     "--disable-quic",
                                     "--disable-background-networking",
                                     "--disable-component-update",
                                     "--disable-features=MediaRouter",
                                     "--disable-sync"};
  if (geteuid() == 0) arguments.emplace_back("--no-sandbox");  // otherwise it refuses to start
  std::vector<std::string> environment{"HOME=" + folder.string(), "TMPDIR=" + folder.string(),
                                       "PATH=/usr/bin:/bin", "LANG=C.UTF-8"};

  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, socket, 3);
  posix_spawn_file_actions_adddup2(&actions, socket, 4);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes{};
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t id = -1;
  const int error = posix_spawn(&id, arguments[0].c_str(), &actions, &attributes,
                                pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), arguments[0]);
  return id;
}

}  // namespace

std::filesystem::path Chromium::find() {
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((folder + "/chromium").c_str(), X_OK) == 0) return folder + "/chromium";
  }
  return {};
}

Chromium::Chromium(const std::filesystem::path& folder) {
  std::array<int, 2> pair{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "socketpair");
  socket_ = storage::Descriptor(pair[0]);
  const timeval patience{120, 0};
  setsockopt(pair[0], SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  id_ = spawn_chromium(folder, storage::Descriptor(pair[1]).get());

  call("Browser.setDownloadBehavior",
       {{"behavior", "allow"}, {"downloadPath", (folder / "downloads").string()}, {"eventsEnabled", true}});
  const Json tab = call("Target.createTarget", {{"url", "about:blank"}}).at("targetId");
  session_ = call("Target.attachToTarget", {{"targetId", tab}, {"flatten", true}}).at("sessionId");
  call("Page.enable");
}

Chromium::~Chromium() {
  kill(-id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

Chromium::Json Chromium::call(const std::string& method, const Json& parameters) {
  Json command{{"id", ++last_call_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) command["sessionId"] = session_;
  const std::string text = command.dump();
  send(socket_.get(), text.c_str(), text.size() + 1, MSG_NOSIGNAL);
  for (;;) {
    Json message = receive();
    if (message.contains("error")) throw std::runtime_error(method + ": " + message.dump());
    if (message.value("id", 0) == last_call_) return message.at("result");
    events_.push_back(std::move(message));
  }
}

Chromium::Json Chromium::await_event(const std::string& method) {
  for (std::ptrdiff_t index = 0;; ++index) {
    if (index == std::ssize(events_)) events_.push_back(receive());
    const auto event = events_.begin() + index;
    if (event->value("method", "") != method) continue;
    Json parameters = event->at("params");
    events_.erase(event);
    return parameters;
  }
}

Chromium::Json Chromium::receive() {
  while (received_.find('\0') == std::string::npos) {
    std::array<char, 16384> buffer{};
    const ssize_t size = recv(socket_.get(), buffer.data(), buffer.size(), 0);
    if (size < 0 && errno == EINTR) continue;
    if (size <= 0) throw std::runtime_error("Chromium has exited, or does not answer");
    received_.append(buffer.data(), static_cast<std::size_t>(size));
  }
  const std::string text = received_.substr(0, received_.find('\0'));
  received_.erase(0, text.size() + 1);
  return Json::parse(text);
}

void Chromium::open(const std::string& url) {
  events_.clear();
  call("Page.navigate", {{"url", url}});
  await_event("Page.loadEventFired");
}

Chromium::Json Chromium::evaluate(const std::string& expression) {
  const Json answer = call(
      "Runtime.evaluate",
      {{"expression", expression}, {"returnByValue", true}, {"awaitPromise", true}, {"userGesture", true}});
  if (answer.contains("exceptionDetails")) throw std::runtime_error(expression + ": " + answer.dump());
  return answer.at("result").value("value", Json());
}

bool Chromium::await_download() {
  for (;;) {
    const Json state = await_event("Browser.downloadProgress").at("state");
    if (state != "inProgress") return state == "completed";
  }
}

}  // namespace spate::test
