// The commands that give a receiver another way to one of the daemon's shares: a short code, or a browser.
#include <fmt/core.h>

#include "app/cli/daemon/requests.hpp"
#include "app/cli/daemon/status_view.hpp"
#include "storage/base/printable.hpp"

namespace spate::app::cli {
namespace {

void print_code_event(const rpc::Json& fields, std::string_view text, Reporter& reporter) {
  rpc::Json line{{"event", "code"}};
  line.update(fields);
  print_result(reporter, line, text);
}

/// Tells the user of one event. Returns the command's outcome once there is one.
std::optional<Result<>> report_code_news(const rpc::Json& news, Reporter& reporter) {
  print_code_event(news, "", reporter);
  const std::string state = news.value("state", "");
  if (state == "too_many_tries")
    return fail("the code has ended, after too many wrong tries; make a new one");
  if (state == "expired") return fail("the code has ended unused; make a new one");
  if (state == "wrong_try")
    reporter.warn(fmt::format("somebody tried a wrong code; tries left: {}", news.value("tries_left", 0)));
  if (state == "used") reporter.remark("The code was used.");
  if (state != "delivered") return std::nullopt;
  reporter.remark("The receiver has finished.");
  return Result<>();
}

Result<> follow_code(const rpc::Json& key, const std::string& code, rpc::Client& daemon, Reporter& reporter) {
  std::optional<Result<>> outcome;
  const auto on_event = [&](const std::string& event, const rpc::Json& news) {
    if (event == "code" && news.at("code") == code) outcome = report_code_news(news, reporter);
    if (event == "shares" && std::ranges::count(news.at("removed"), key) > 0)
      outcome = fail("the share was removed");
  };
  while (!outcome) {
    if (Result<> heard = daemon.await_event(on_event); !heard) return heard;
  }
  return *outcome;
}

}  // namespace

Result<> ask(const CodeCommand& code, rpc::Client& daemon, Reporter& reporter) {
  const Result<rpc::Json> share = look_up_share(code.share, daemon);
  if (!share) return fail(share.error());
  const rpc::Json params{{"share", share->at("key")}};
  if (code.cancel) {
    return daemon.call("cancel_code", params).map([&](const rpc::Json& /*nothing*/) {
      reporter.remark(fmt::format("The code of {} has ended.", title_of(*share)));
    });
  }
  const Result<rpc::Json> made =
      (code.wait ? daemon.call("subscribe") : share).and_then([&](const rpc::Json& /*any*/) {
        return daemon.call("code", params);
      });
  if (!made) return fail(made.error());
  const std::string words = printable(made->value("code", ""));
  print_code_event(*made, words + '\n', reporter);
  reporter.remark(fmt::format("One receiver can run `spate get {}` in the next {} minutes.", words,
                              made->value("seconds", 0) / 60));
  return code.wait ? follow_code(share->at("key"), words, daemon, reporter) : Result<>();
}

Result<> ask(const HttpCommand& http, rpc::Client& daemon, Reporter& reporter) {
  rpc::Json params{{"share", rpc::bytes_to_json(http.share)}, {"on", !http.off}};
  if (http.address) params["listen"] = http.address->to_string();
  return daemon.call("http", params).map([&](const rpc::Json& share) {
    const std::string url =
        http.off ? "" : printable(rpc::Params(share.at("http")).bytes("url").value_or(""));
    print_result(reporter, share, url.empty() ? "" : url + '\n');
    if (!http.off && url.empty())
      reporter.remark("It has no address until its files are open; `spate status ID` shows it then.");
    reporter.remark(
        http.off
            ? fmt::format("{} is no longer served to browsers.", title_of(share))
            : "Anybody who has this address can fetch the files, and they are not encrypted on the way.");
  });
}

}  // namespace spate::app::cli
