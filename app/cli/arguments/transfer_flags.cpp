// The flags of the commands that run a transfer in the foreground.
#include <fmt/format.h>

#include "app/cli/arguments/flags.hpp"
#include "app/cli/arguments/link_words.hpp"
#include "app/engine/feeds/web_seed_lists.hpp"
#include "app/os/streams.hpp"
#include "app/text/values.hpp"
#include "storage/files/names.hpp"
#include "storage/os/system.hpp"

namespace spate::app::cli {
namespace {

/// `ls` and `verify` time out by default, because reporting that nobody answers is more useful than waiting
/// for ever.
constexpr net::Duration kInspectionTimeout = std::chrono::seconds(15);

/// Declares the flags that set an engine's place in the network.
void declare_network_flags(Flags& flags, EngineOptions& engine) {
  flags.value("--listen", "ADDR:PORT", engine.listen, parse_listen,
              "Default: all addresses, on 7474 or a free port");
  engine.discovery = true;
  flags.on_flag("--no-discovery", "No local discovery, DHT or port mapping",
                [&engine] { engine.discovery = false; });
  flags.values("--dht-node", "HOST:PORT", engine.discovery_parts.dht_nodes, parse_peer,
               "Replaces the public bootstrap nodes; repeatable");
  flags.values("--via", "HOST:PORT", engine.via, parse_peer,
               "Register with a relay, and name it in links; repeatable");
  flags.on_flag("--no-listed-relays", "Never use a relay that a stranger has listed in the DHT",
                [&engine] { engine.discovery_parts.uses_listed_relays = false; });
  flags.value("--state", "DIR", engine.state, non_empty, "Default: $XDG_STATE_HOME/spate");
}

void declare_network(Flags& flags, EngineOptions& engine, std::vector<PeerName>& peers) {
  flags.json_flag();
  flags.heading("Network");
  flags.values("--peer", "HOST:PORT", peers, parse_peer, "A peer to try; repeatable");
  flags.value("--up-limit", "RATE", engine.limits.up, parse_rate, "Such as 500K, 1.5MiB/s or 20Mbit");
  flags.value("--down-limit", "RATE", engine.limits.down, parse_rate, "Likewise, for what is received");
  flags.flag("--background", engine.limits.background, "Yield to other traffic");
  declare_network_flags(flags, engine);
  flags.heading("Options");
}

constexpr const char* kFolderHint = "to name a folder, put -o before it";

/// `stray_hint` is added to the error for an argument that is not a link.
void declare_fetch(Flags& flags, Fetch& fetch, const std::string& timeout_help, const char* stray_hint) {
  const auto take_links = [&fetch, stray_hint](const std::vector<std::string>& words) {
    return split_links(words, stray_hint).map([&](std::vector<std::string> links) {
      fetch.request.link = links.front();
      fetch.links = std::move(links);
    });
  };
  flags
      .on_words("LINK", "The link that `spate share` printed, or several; or the code from `spate send`",
                take_links)
      .required();
  if (fetch.request.goal != FetchRequest::Goal::kMirror) {
    flags.values("--only", "GLOB", fetch.request.only, non_empty, "Only the files that match; repeatable");
    flags.value("--group", "ADDR:PORT", fetch.request.group, parse_group, "Listen to a broadcast there");
  }
  flags.value("--timeout", "SECONDS", fetch.timeout, parse_seconds, timeout_help);
  declare_network(flags, fetch.engine, fetch.request.peers);
}

Flags::Option declare_web_seeds(Flags& flags, Fetch& fetch) {
  flags.flag("--allow-private-web-seeds", fetch.engine.allow_private_web_seeds,
             "Let the link's web seeds be on this host or network");
  return flags.values("--web-seed", "URL", fetch.request.web_seeds, net::WebUrl::parse,
                      "A web server that has the files; repeatable");
}

Result<std::string> parse_name(std::string_view text) {
  return storage::check_name(text).map([&] { return std::string(text); });
}

Result<> take_paths(const std::vector<std::string>& words, ShareRequest& request) {
  if (std::ranges::count(words, "") > 0) return fail("a path cannot be empty");
  if (std::ranges::count(words, "-") > 0) {
    request.stream = os::kStandardInput;
    return words.size() == 1 ? Result<>() : fail("standard input, `-`, cannot be shared with other paths");
  }
  request.path = words.front();
  request.options.more_paths.assign(words.begin() + 1, words.end());
  return {};
}

void declare_name_and_filters(Flags& flags, ShareRequest& request) {
  flags.value("--name", "NAME", request.options.name, parse_name, "The name that receivers get");
  flags.values("--exclude", "GLOB", request.options.exclude, non_empty, "Leave out what matches; repeatable");
  flags.flag("--gitignore", request.options.gitignore, "Leave out .git, and what git ignores");
  flags.flag("--follow-links", request.options.follow_links, "Share what symbolic links lead to");
}

/// Declares the flags that say what is shared.
void declare_content(Flags& flags, ShareRequest& request) {
  flags.on_words("PATH", "Files and folders, or - for standard input",
                 [&request](const std::vector<std::string>& words) { return take_paths(words, request); });
  declare_name_and_filters(flags, request);
  const auto take_text = [&request](std::string_view text) {
    request.is_private = true;  // Otherwise anybody could test guesses of a short text against its id.
    return non_empty(text).map([&](std::string checked) { request.text = std::move(checked); });
  };
  flags.on_value("--text", "TEXT", "Share a text, which the receiver is shown", take_text)
      .excludes({"PATH", "--exclude", "--gitignore", "--follow-links"});
  flags.check([&request] {
    return request.text || request.stream || !request.path.empty() ? Result<>() : fail("PATH is required");
  });
}

/// Declares the flags that `share` and `publish` have besides those for the content.
void declare_serving(Flags& flags, ShareCommand& share) {
  flags.flag("--private", share.request.is_private, "Make a link that the content does not give away");
  flags.flag("--once", share.once, "Exit when one receiver has everything");
  flags.flag("--qr", share.shows_qr, "Draw the link, or the browsers' address, as a QR code");
  flags.value("--http", "ADDR:PORT", share.http, parse_listen, "Serve browsers there too, unencrypted");
  flags.on_each_value("--web-seed", "URL", "A web server that has the files, for the link; repeatable",
                      [&urls = share.request.web_seeds](std::string_view text) {
                        return net::WebUrl::parse(text).and_then([&](net::WebUrl url) {
                          urls.push_back(std::move(url));
                          return check_for_link(urls);
                        });
                      });
  declare_network(flags, share.engine, share.request.peers);
}

void declare_share(Flags& flags, ShareCommand& share) {
  declare_content(flags, share.request);
  declare_serving(flags, share);
}

void declare_publish(Flags& flags, PublishCommand& publish) {
  flags.value("PATH", "", publish.share.request.path, non_empty, "A file or a folder").required();
  Flags::Option watch =
      flags.flag("--watch", publish.watch, "Publish each change, once the files have settled");
  declare_name_and_filters(flags, publish.share.request);
  flags.flag("--all-files", publish.all_files, "Drop the filters, which are otherwise kept from the last run")
      .excludes({"--exclude", "--gitignore"});
  flags.value("--import-key", "FILE", publish.import_key, non_empty,
              "Go on with the link of an exported key");
  flags
      .value("--export-key", "FILE", publish.export_key, non_empty, "Only write the path's key to a new file")
      .excludes({"--import-key", "--watch"});
  declare_serving(flags, publish.share);
  watch.excludes({"--once"});
}

void declare_send(Flags& flags, SendCommand& send) {
  declare_content(flags, send.share.request);
  declare_network(flags, send.share.engine, send.share.request.peers);
}

Result<std::filesystem::path> parse_existing_path(std::string_view text) {
  const std::filesystem::path path(text);
  const auto status = storage::status_of_target(path);
  if (!status) return fail(storage::cannot("use", path, status.error()).value().message, Error::Kind::kUsage);
  return path;
}

void declare_broadcast(Flags& flags, BroadcastCommand& broadcast) {
  BroadcastRequest& request = broadcast.request;
  flags.value("PATH", "", request.path, non_empty, "A file or a folder").required();
  flags
      .value("--group", "ADDR:PORT", request.group, parse_group,
             "Such as 239.74.0.1:7400, or one receiver's address")
      .required();
  flags.value("--rate", "RATE", request.rate, parse_rate, "Such as 5M or 100Mbit; nothing slows it down")
      .required();
  flags.flag("--private", request.is_private, "Make a link that the content does not give away");
  flags.json_flag();
  flags.heading("Network");
  flags.values("--since", "PATH", request.since, parse_existing_path,
               "A copy of an earlier version: send mostly what its holders lack (repeatable)");
  flags.value("--ttl", "HOPS", request.ttl, parse_ttl, "Default for multicast: 1, which passes no router");
  flags.value("--listen", "ADDR:PORT", request.source, parse_listen,
              "Send from this address, and by its interface");
  flags.on_flag("--no-discovery", "Always so: a broadcast has no peers", [] {});
  flags.value("--state", "DIR", request.state, non_empty, "Default: $XDG_STATE_HOME/spate");
}

void declare_get(Flags& flags, GetCommand& get) {
  FetchRequest& request = get.fetch.request;
  flags.value("-o,--output", "DIR", request.output, non_empty, "The folder to write into; default: .");
  flags.flag("--seed", get.seed, "Keep serving afterwards");
  flags.flag("--follow", request.follow, "Stay, and apply each new version of a published link");
  flags.flag("--overwrite", request.overwrite, "Replace files that differ");
  flags.flag("--keep-both", request.keep_both, "On a clash, save under a numbered name")
      .excludes({"--overwrite"});
  flags.value("--as", "NAME", request.name, parse_name, "Save under this name");
  flags.flag("--no-times", request.no_times, "Give the files today's date, not the sender's");
  flags.values("--reuse", "PATH", request.reuse, parse_existing_path,
               "Look there too for bytes that need not be fetched (repeatable)");
  flags.on_flag("--no-reuse", "Do not look for bytes in old files", [&request] { request.reuses = false; })
      .excludes({"--reuse"});
  flags.value("--http", "ADDR:PORT", get.fetch.http, parse_listen,
              "Serve browsers there, even while fetching");
  flags.flag("--sequential", request.sequential, "Fetch in order, so that a player can start early");
  flags.flag("--repair-only", request.repair_only, "Never ask for source symbols");
  declare_web_seeds(flags, get.fetch).excludes({"--repair-only"});
  Flags::Option to_stdout =
      flags.on_flag("--stdout", "Write the files to standard output, not to disk", [&request] {
        request.goal = FetchRequest::Goal::kStream;
        request.stream = os::kStandardOutput;
      });
  declare_fetch(flags, get.fetch, "Fail after this long with no progress", kFolderHint);
  to_stdout.excludes({"--output", "--seed", "--overwrite", "--json", "--group", "--keep-both", "--as",
                      "--no-times", "--follow", "--http", "--reuse"});
  flags.check([&get] {
    const bool is_ambiguous = !get.fetch.request.name.empty() && get.fetch.links.size() > 1;
    return is_ambiguous ? fail("--as takes one link; run the command once for each") : Result<>();
  });
}

void declare_mirror(Flags& flags, MirrorCommand& mirror) {
  mirror.fetch.request.goal = FetchRequest::Goal::kMirror;
  mirror.fetch.request.follow = true;
  flags
      .value("--fraction", "F", mirror.fetch.request.millionths, parse_fraction,
             "How much of every block to keep, such as 0.26 or 26%")
      .required();
  declare_web_seeds(flags, mirror.fetch);
  declare_fetch(flags, mirror.fetch, "Fail after this long with no progress",
                "a mirror is kept in the state folder, which --state names");
}

void declare_question(Flags& flags, Fetch& fetch, const char* stray_hint) {
  fetch.request.goal = FetchRequest::Goal::kManifest;
  fetch.timeout = kInspectionTimeout;
  declare_fetch(
      flags, fetch,
      fmt::format("Fail after this long with no progress; default: {}", net::to_seconds(kInspectionTimeout)),
      stray_hint);
}

void declare_list(Flags& flags, ListCommand& list) {
  declare_question(flags, list.fetch, "to list some of the files, put --only before it");
}

void declare_verify(Flags& flags, VerifyCommand& verify) {
  flags.value("-o,--output", "DIR", verify.fetch.request.output, non_empty,
              "The folder that holds the copy; default: .");
  flags.value("--as", "NAME", verify.fetch.request.name, parse_name,
              "The name that the copy was saved under");
  declare_question(flags, verify.fetch, kFolderHint);
}

void declare_demo(Flags& flags, DemoCommand& demo) {
  flags.value("PATH", "", demo.path, non_empty, "What to send; default: a file of random bytes");
  flags.json_flag();
  flags.on_flag("--no-discovery", "Always so: the demo stays on this host", [] {});
}

void declare_doctor(Flags& flags, DoctorCommand& doctor) {
  flags.json_flag();
  declare_network_flags(flags, doctor.engine);
}

void declare_clean(Flags& flags, CleanCommand& clean) {
  flags.words("ID", clean.names,
              "What to remove: its id, link, name or path. A folder is looked in, as with --in");
  flags.values(
      "--in", "DIR", clean.folders,
      [](std::string_view text) {
        return non_empty(text).map([](const std::string& path) { return std::filesystem::path(path); });
      },
      "Look there too for unfinished downloads whose state is gone; repeatable");
  flags.flag("--all", clean.all, "Remove all that is listed, except mirrors");
  flags.value("--state", "DIR", clean.state, non_empty, "Default: $XDG_STATE_HOME/spate");
  flags.json_flag();
  flags.on_flag("--no-discovery", "Always so: it uses no network", [] {});
}

}  // namespace

void declare_transfer_commands(Flags& spate) {
  spate.command("share", "Print a link to files or folders, and serve them", declare_share);
  spate.command("publish", "Print a link that follows updates, and serve its newest version",
                declare_publish);
  spate.command("send", "Print a short code, and serve its one receiver", declare_send);
  spate.command("get", "Fetch a share, or go on with an earlier try", declare_get);
  spate.command("ls", "List a share's files without fetching them", declare_list);
  spate.command("verify", "Check a local copy, and change nothing", declare_verify);
  spate.command("mirror", "Keep a fraction of a share, and serve it", declare_mirror);
  spate.command("broadcast", "Print a link, and send to a multicast group without end", declare_broadcast);
  spate.command("demo", "Watch a transfer from lossy seeders on this host", declare_demo);
  spate.command("clean", "List unfinished downloads and stale state, and remove those named", declare_clean);
  spate.command("doctor", "Say what works on this network, and what to do about the rest", declare_doctor);
}

}  // namespace spate::app::cli
