// The flags of `spate daemon`, and of the commands that control a running daemon.
#include "app/cli/arguments/flags.hpp"
#include "app/daemon/model/priorities.hpp"
#include "app/text/values.hpp"

namespace spate::app::cli {
namespace {

void declare_setting(Flags& flags, const Setting& setting, SettingValues& values) {
  if (setting.kind == Setting::Kind::kSwitch) {
    const bool value = !std::string_view(setting.flag).starts_with("--no-");
    flags.on_flag(setting.flag, setting.help, [&setting, &values, value] { values[setting.name] = value; });
    return;
  }
  const auto read = [&setting, &values](std::string_view text) {
    SettingValue& value = values.try_emplace(setting.name, std::vector<std::string>()).first->second;
    if (setting.kind == Setting::Kind::kList) {
      std::get<std::vector<std::string>>(value).emplace_back(text);
    } else {
      value = std::string(text);
    }
    Settings trial;
    return non_empty(text).and_then(
        [&](const std::string& /*text*/) { return apply_setting(setting, value, {}, trial); });
  };
  setting.kind == Setting::Kind::kList ? flags.on_each_value(setting.flag, setting.type, setting.help, read)
                                       : flags.on_value(setting.flag, setting.type, setting.help, read);
}

void declare_daemon(Flags& flags, DaemonCommand& daemon) {
  flags.value("--state", "DIR", daemon.options.state, non_empty, "Default: $XDG_STATE_HOME/spate");
  flags.value("--config", "FILE", daemon.options.settings_file, non_empty,
              "Default: $XDG_CONFIG_HOME/spate/spate.toml");
  flags.json_flag();
  flags.heading("Settings, which win over the file's");
  for (const Setting& setting : all_settings()) declare_setting(flags, setting, daemon.options.flags);
}

template <typename Request>
Request& declare_remote(Flags& flags, RemoteCommand& remote, Request request = {}) {
  flags.value("--state", "DIR", remote.state, non_empty, "The daemon's; default: $XDG_STATE_HOME/spate");
  flags.json_flag();
  return remote.request.emplace<Request>(std::move(request));
}

void declare_add(Flags& flags, RemoteCommand& remote) {
  auto& add = declare_remote<AddCommand>(flags, remote);
  flags.words("PATH|LINK|CODE", add.words,
              "Files and folders to share in one link, links to fetch, or a short code");
  flags.values("--peer", "HOST:PORT", add.peers, parse_peer, "A peer to try; repeatable");
  flags.values("--web-seed", "URL", add.web_seeds, net::WebUrl::parse,
               "A web server that has the files; repeatable");
  flags.flag("--paused", add.paused, "Do not start it yet");
  flags.value("--stop-ratio", "RATIO", add.stop.ratio, parse_ratio,
              "Pause it when it has sent this many copies");
  flags.value("--stop-after", "TIME", add.stop.after, parse_duration,
              "Pause it when it has seeded this long, such as 12h");
  flags.heading("For a path");
  flags.flag("--private", add.is_private, "Make a link that the content does not give away");
  flags.value("--name", "NAME", add.sharing.name, non_empty,
              "The share's name; for several paths, default: files");
  flags.values("--exclude", "GLOB", add.sharing.exclude, non_empty, "Leave out what matches; repeatable");
  flags.flag("--gitignore", add.sharing.gitignore, "Leave out .git, and what git ignores");
  flags.flag("--follow-links", add.sharing.follow_links, "Share what symbolic links lead to");
  flags.value("--text", "TEXT", add.text, non_empty, "Share this text, in place of a path")
      .excludes({"--exclude", "--gitignore", "--follow-links"});
  flags.flag("--once", add.once, "Pause it when one receiver has everything");
  flags.flag("--publish", add.publish, "Make a link that follows updates; again, it makes the next version")
      .excludes({"--text", "--once"});
  flags.flag("--watch", add.watch, "With --publish: publish each change once the files have settled");
  flags.value("--import-key", "FILE", add.key_file, non_empty,
              "With --publish: take over the link whose key was exported to this file");
  flags.heading("For a link");
  flags.value("-o,--output", "DIR", add.output, non_empty, "Default: the daemon's download folder");
  flags.values("--only", "GLOB", add.only, non_empty, "Only the files that match; repeatable");
  flags.value("--group", "ADDR:PORT", add.group, parse_group, "Listen to a broadcast there");
  flags.flag("--sequential", add.sequential, "Fetch in order, so that a player can start early");
  flags.flag("--overwrite", add.overwrite, "Replace files that differ");
  flags.value("--as", "NAME", add.save_as, non_empty, "Save it under another name");
  flags.flag("--keep-both", add.keep_both, "If something different has its name, use a numbered one")
      .excludes({"--overwrite"});
  flags.flag("--no-times", add.no_times, "Give the files today's times, not the sharer's");
  flags.flag("--no-follow", add.no_follow, "Fetch a published link's newest version, and no later one");
  flags.values("--reuse", "PATH", add.reuse, non_empty,
               "Look there too for bytes that need not be fetched; repeatable");
  flags.flag("--no-reuse", add.no_reuse, "Do not look for bytes in old files").excludes({"--reuse"});
  flags
      .value("--fraction", "F", add.millionths, parse_fraction,
             "Be a mirror of this much of every block, such as 26%")
      .excludes({"--output", "--only", "--sequential", "--overwrite", "--group", "--as", "--keep-both",
                 "--no-times", "--reuse", "--no-reuse"});
}

constexpr const char* kSharesHelp = "A share's id or its first six digits, its link, or its name";

ChangeCommand& declare_change(Flags& flags, RemoteCommand& remote, const char* method) {
  ChangeCommand& change = declare_remote(flags, remote, ChangeCommand{method});
  flags.words("ID", change.shares, kSharesHelp).required();
  return change;
}

void declare_limit(Flags& flags, RemoteCommand& remote) {
  auto& limit = declare_remote<LimitCommand>(flags, remote);
  flags.value("ID", "", limit.share, non_empty, "One share; default: all of them together");
  flags.value("--up-limit,--up", "RATE", limit.up, parse_limit, "Such as 500K or 20Mbit, or none");
  flags.value("--down-limit,--down", "RATE", limit.down, parse_limit, "Likewise, for what is received");
  flags.on_flag("--background", "Yield to other traffic", [&limit] { limit.background = true; });
  flags.on_flag("--no-background", "Take a fair share again", [&limit] { limit.background = false; })
      .excludes({"--background"});
  flags.flag("--reset", limit.reset, "Go back to the limits of the settings and their schedule");
}

void declare_locate(Flags& flags, RemoteCommand& remote) {
  auto& locate = declare_remote<PlaceCommand>(flags, remote);
  flags.value("ID", "", locate.share, non_empty, kSharesHelp).required();
  flags.value("PATH", "", locate.path, non_empty, "Where its file or folder is now").required();
}

void declare_move(Flags& flags, RemoteCommand& remote) {
  PlaceCommand& move = declare_remote(flags, remote, PlaceCommand{.moves_files = true});
  flags.value("ID", "", move.share, non_empty, kSharesHelp).required();
  flags.value("DIR", "", move.path, non_empty, "The folder to put its file or folder in").required();
}

void declare_prioritize(Flags& flags, RemoteCommand& remote) {
  auto& prioritize = declare_remote<PrioritizeCommand>(flags, remote);
  const auto read_priority = [](std::string_view text) {
    return parse_priority(text).map([](Priority priority) { return name_of(priority); });
  };
  flags.value("ID", "", prioritize.share, non_empty, kSharesHelp).required();
  flags.value("PRIORITY", "", prioritize.priority, read_priority, "high, normal or low").required();
  flags.words("GLOB", prioritize.globs, "The files, as for --only").required();
}

void declare_code(Flags& flags, RemoteCommand& remote) {
  auto& code = declare_remote<CodeCommand>(flags, remote);
  flags.value("ID", "", code.share, non_empty, kSharesHelp).required();
  flags.flag("--wait", code.wait, "Report each try, and exit when the receiver has finished");
  flags.flag("--cancel", code.cancel, "End its code now").excludes({"--wait"});
}

void declare_http(Flags& flags, RemoteCommand& remote) {
  auto& http = declare_remote<HttpCommand>(flags, remote);
  flags.value("ID", "", http.share, non_empty, kSharesHelp).required();
  flags.value("--listen", "ADDR:PORT", http.address, parse_listen,
              "Default: the daemon's addresses, on a free port");
  flags.flag("--off", http.off, "Stop serving it to browsers").excludes({"--listen"});
}

void declare_recheck(Flags& flags, RemoteCommand& remote) {
  auto& recheck = declare_remote<RecheckCommand>(flags, remote);
  flags.words("ID", recheck.shares, kSharesHelp).required();
  flags.flag("--repair", recheck.repair,
             "Fetch a download's missing files again, and replace those that differ");
}

void declare_reshare(Flags& flags, RemoteCommand& remote) {
  flags.value("ID", "", declare_remote<ReshareCommand>(flags, remote).share, non_empty, kSharesHelp)
      .required();
}

void declare_automatic(Flags& flags, RemoteCommand& remote, const char* method, const char* off_help) {
  AutomaticCommand& automatic = declare_remote(flags, remote, AutomaticCommand{method});
  flags.value("ID", "", automatic.share, non_empty, kSharesHelp).required();
  flags.flag("--off", automatic.off, off_help);
}

void declare_export_key(Flags& flags, RemoteCommand& remote) {
  auto& key = declare_remote<ExportKeyCommand>(flags, remote);
  flags.value("ID", "", key.share, non_empty, kSharesHelp).required();
  flags.value("FILE", "", key.file, non_empty, "A new file, outside the published folder").required();
}

void declare_queue(Flags& flags, RemoteCommand& remote) {
  auto& queue = declare_remote<QueueCommand>(flags, remote);
  flags.value("ID", "", queue.share, non_empty, "A download to move; without it, the queue is only listed");
  flags.on_value("POSITION", "", "A number from 1, or first, last, up or down; default: first",
                 [&queue](std::string_view text) -> Result<> {
                   queue.is_relative = text == "up" || text == "down";
                   if (queue.is_relative) {
                     queue.position = text == "up" ? -1 : 1;
                   } else if (text != "first") {
                     const std::int32_t number =
                         text == "last" ? INT32_MAX : whole_text_as<std::int32_t>(text).value_or(0);
                     if (number < 1) return bad_value(text, "a number from 1, or first, last, up or down");
                     queue.position = number - 1;
                   }
                   return {};
                 });
}

}  // namespace

void declare_daemon_commands(Flags& spate) {
  spate.command("daemon", "Hold many shares, and keep them across restarts", declare_daemon);
  spate.command("add", "Give the daemon a path to share or a link to fetch", declare_add);
  spate.command<RemoteCommand>("status", "List the daemon's shares", [](Flags& flags, RemoteCommand& remote) {
    flags.words("ID", declare_remote<StatusCommand>(flags, remote).shares,
                "Shares to show in full, with their links and peers");
  });
  spate.command<RemoteCommand>(
      "pause", "Pause some of the daemon's shares",
      [](Flags& flags, RemoteCommand& remote) { declare_change(flags, remote, "pause"); });
  spate.command<RemoteCommand>(
      "resume", "Resume them, or try failed ones again",
      [](Flags& flags, RemoteCommand& remote) { declare_change(flags, remote, "resume"); });
  spate.command<RemoteCommand>(
      "remove", "Remove them, and keep their files", [](Flags& flags, RemoteCommand& remote) {
        flags.flag("--delete-files", declare_change(flags, remote, "remove").delete_files,
                   "Delete the files that were fetched and have not changed");
      });
  spate.command("code", "Print a short code for one of the daemon's shares", declare_code);
  spate.command("http", "Serve one of the daemon's shares to browsers", declare_http);
  spate.command("move", "Move the files of one of the daemon's shares", declare_move);
  spate.command("locate", "Tell the daemon where a share's files were moved to", declare_locate);
  spate.command("recheck", "Hash the files of some of the daemon's shares again", declare_recheck);
  spate.command("reshare", "Give an edited share a new link, or a new version if it is published",
                declare_reshare);
  spate.command<RemoteCommand>("watch", "Have the daemon publish a share's changes by itself",
                               [](Flags& flags, RemoteCommand& remote) {
                                 declare_automatic(flags, remote, "watch", "Publish only when told to");
                               });
  spate.command<RemoteCommand>("follow", "Have the daemon fetch each new version of a published link",
                               [](Flags& flags, RemoteCommand& remote) {
                                 declare_automatic(flags, remote, "follow",
                                                   "Stay at the version that is here");
                               });
  spate.command("export-key", "Save the key of a share that the daemon publishes", declare_export_key);
  spate.command("queue", "Show or change the order of the daemon's downloads", declare_queue);
  spate.command("prioritize", "Have the daemon fetch some files first, or last", declare_prioritize);
  spate.command("limit", "Show or change the daemon's rate limits", declare_limit);
  spate.command<RemoteCommand>("stop", "Stop the daemon", [](Flags& flags, RemoteCommand& remote) {
    declare_remote<StopCommand>(flags, remote);
  });
}

}  // namespace spate::app::cli
