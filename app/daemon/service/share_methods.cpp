// The RPC methods that add, inspect, change and remove shares.
#include "app/daemon/service/method_table.hpp"
#include "app/daemon/service/views.hpp"

namespace spate::app {
namespace {

FileDisposal disposal_from(const rpc::Params& params) {
  const bool deletes = params.flag("delete_files").value_or(false);
  if (!params.flag("list_files").value_or(false))
    return deletes ? FileDisposal::kDelete : FileDisposal::kKeep;
  if (deletes) throw rpc::BadParameter("list_files", "it does not go with delete_files");
  return FileDisposal::kList;
}

void define_add(MethodTable& table, const Service::Parts& parts) {
  std::vector<std::string_view> parameters{"peers",      "web_seeds",  "paused",
                                           "stop_ratio", "stop_after", "wait"};
  parameters.insert(parameters.end(), {"path", "paths", "text", "name", "private", "exclude", "gitignore",
                                       "follow_links", "once", "publish", "watch", "key_file"});
  parameters.insert(parameters.end(),
                    {"link", "output", "as", "only", "entries", "sequential", "overwrite", "keep_both",
                     "no_times", "group", "fraction", "follow", "reuse", "no_reuse"});
  table.define(
      "add", std::move(parameters),
      [&parts](const rpc::Params& params, const MethodTable::Reply& reply, rpc::ClientId) {
        const bool wait = params.flag("wait").value_or(false);
        if (std::optional<std::string> text = params.bytes("text"))
          return parts.manager.add_text(record_from(params), std::move(*text), wait, answer_with(reply));
        if (const std::optional<std::filesystem::path> key_file = params.path("key_file"))
          return parts.manager.add_with_key(record_from(params), *key_file, wait, answer_with(reply));
        parts.manager.add(record_from(params), parts.configuration.settings().download_folder, wait,
                          answer_with(reply));
      });
}

void prioritize_files(const Service::Parts& parts, Share& share, const rpc::Params& params,
                      const MethodTable::Reply& reply) {
  std::ignore = params.required("priority");
  const Priority priority = rpc::checked("priority", parse_priority(*params.bytes("priority")));
  const std::vector<std::string> only = params.texts("only");
  const std::vector<storage::EntryIndex> entries = params.indices("entries");
  if (only.empty() && entries.empty())
    throw rpc::BadParameter("entries or only", "at least one file must be named");
  parts.manager.prioritize(share, only, entries, priority, answer_with(reply));
}

/// A preview lasts until the last client that asked for it has gone.
void define_preview(MethodTable& table, const Service::Parts& parts) {
  const auto clients = std::make_shared<std::map<ShareKey, std::set<rpc::ClientId>>>();
  table.define(
      "preview", {"link", "peers"},
      [&parts, clients](const rpc::Params& params, const MethodTable::Reply& reply, rpc::ClientId client) {
        Share& share = parts.manager.preview(record_from(params));
        if (share.is_preview()) (*clients)[share.key()].insert(client);
        reply(view_of(parts.registry.sample(share)));
      });
  table.when_client_goes([&parts, clients](rpc::ClientId client) {
    for (auto next = clients->begin(); next != clients->end();) {
      const auto preview = next++;
      preview->second.erase(client);
      if (!preview->second.empty()) continue;
      Share* const share = parts.registry.find(preview->first);
      if (share != nullptr && share->is_preview()) parts.manager.discard(*share);
      clients->erase(preview);
    }
  });
}

void define_share_queries(MethodTable& table, const Service::Parts& parts) {
  using rpc::Params;
  using Reply = MethodTable::Reply;
  constexpr auto kTaken = MethodTable::Previews::kTaken;

  table.define_for_share(
      "details", {},
      [&parts](Share& share, const Params&, const Reply& reply) {
        reply(rpc::Json{{"share", view_of(parts.registry.sample(share))}, {"peers", peers_view(share)}});
      },
      kTaken);
  table.define_for_share(
      "blocks", {"cells"},
      [](Share& share, const Params& params, const Reply& reply) {
        const auto cells =
            static_cast<std::uint32_t>(params.count("cells", 1, ContentProgress::kMostCells).value_or(1024));
        reply(view_of(share.contents().map(cells, share.fills())));
      },
      kTaken);
  table.define_for_share(
      "files", {"offset", "count"},
      [](Share& share, const Params& params, const Reply& reply) {
        reply(files_view(share, params.count("offset").value_or(0),
                         params.count("count", 0, 10'000).value_or(1000)));
      },
      kTaken);
}

}  // namespace

void define_share_methods(MethodTable& table, const Service::Parts& parts) {
  using rpc::Params;
  using Reply = MethodTable::Reply;

  define_add(table, parts);
  define_preview(table, parts);
  define_share_queries(table, parts);
  table.define_for_share("select", {"entries"},
                         [&parts](Share& share, const Params& params, const Reply& reply) {
                           parts.manager.select(share, params.indices("entries"), answer_with(reply));
                         });
  for (const bool paused : {true, false}) {
    table.define_for_share(paused ? "pause" : "resume", {},
                           [&parts, paused](Share& share, const Params&, const Reply& reply) {
                             parts.manager.set_paused(share, paused, answer_with(reply));
                           });
  }
  table.define_for_share("queue", {"position"},
                         [&parts](Share& share, const Params& params, const Reply& reply) {
                           std::ignore = params.required("position");
                           parts.manager.move_in_queue(share, *params.count("position"), answer_with(reply));
                         });
  table.define_for_share("prioritize", {"entries", "only", "priority"},
                         std::bind_front(prioritize_files, std::cref(parts)));
  table.define_for_share(
      "remove", {"delete_files", "list_files"},
      [&parts](Share& share, const Params& params, const Reply& reply) {
        parts.manager.remove(share, disposal_from(params), [reply](const Result<RemovalReport>& removed) {
          reply(removed.map([](const RemovalReport& report) { return view_of(report); }));
        });
      },
      MethodTable::Previews::kTaken);
}

}  // namespace spate::app
