#include "tests/app/browser/chromium.hpp"

#include <thread>

#include "tests/app/browser/fixture.hpp"

namespace spate::test {
namespace {

class InChromium : public BrowserFixture {
 protected:
  void SetUp() override {
    if (Chromium::find().empty()) GTEST_SKIP() << "chromium is not installed";
    chromium.emplace(profile.path());
    chromium->call("Emulation.setDeviceMetricsOverride",
                   {{"width", 360}, {"height", 720}, {"deviceScaleFactor", 1}, {"mobile", true}});
  }

  void click(const std::string& selector) {
    chromium->evaluate("document.querySelector(" + Chromium::Json(selector).dump() + ").click()");
  }

  /// Noise, with one byte for each sample.
  void write_sound(const std::string& path, std::uint32_t seconds) {
    constexpr std::uint32_t kRate = 48'000;
    const auto word = [](std::uint32_t value) {
      std::string bytes;
      for (int count = 0; count < 4; ++count, value >>= 8U) bytes += static_cast<char>(value);
      return bytes;
    };
    const std::uint32_t size = seconds * kRate;
    const std::string mono_pcm = word(1U | 1U << 16U) + word(kRate) + word(kRate) + word(1U | 8U << 16U);
    write_file(home / path, "RIFF" + word(36 + size) + "WAVEfmt " + word(16) + mono_pcm + "data" +
                                word(size) + std::string(as_text(random_bytes(size, 1))));
  }

  /// It polls, because no event handler runs in the sandbox of a shared file.
  [[nodiscard]] bool player_comes_to(const std::string& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (chromium->evaluate("player = document.querySelector('audio, video');" + condition) != true) {
      if (std::chrono::steady_clock::now() > deadline) return false;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return true;
  }

  TempFolder profile;
  std::optional<Chromium> chromium;
};

TEST_F(InChromium, TheListingShowsNamesAsTextAndFitsAPhoneInLightAndDark) {
  const std::string hostile = "\"'><img src=x onerror=document.title='ran'>&amp;";
  const std::string long_name(200, 'w');
  write_random("top/" + hostile + "/" + hostile + ".png", 10);
  write_random("top/" + long_name, 10);
  publish("top");

  chromium->open(share->url());
  EXPECT_EQ(chromium->evaluate("[...document.querySelectorAll('.name')].map(name => name.textContent)"),
            Chromium::Json::array({hostile, long_name}));
  EXPECT_EQ(chromium->evaluate("document.querySelector('.save').ariaLabel"), "Download " + hostile);
  EXPECT_EQ(chromium->evaluate("document.images.length + document.scripts.length"), 0);
  EXPECT_EQ(chromium->evaluate("performance.getEntriesByType('resource').length"), 0);
  EXPECT_EQ(chromium->evaluate("document.documentElement.scrollWidth"), 360);

  const auto background_in = [&](const char* scheme) {
    chromium->call(
        "Emulation.setEmulatedMedia",
        {{"features", Chromium::Json::array({{{"name", "prefers-color-scheme"}, {"value", scheme}}})}});
    return chromium->evaluate("Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0])");
  };
  EXPECT_GT(background_in("light"), 200);
  EXPECT_LT(background_in("dark"), 50);

  for (const std::string& title : {hostile, hostile + ".png"}) {
    click(".entry");
    chromium->await_event("Page.loadEventFired");
    EXPECT_EQ(chromium->evaluate("document.title"), title);
    EXPECT_EQ(chromium->evaluate("document.querySelectorAll('[onerror]').length"), 0);
  }
}

TEST_F(InChromium, SharedHtmlAndSvgAreSavedAndNeverRun) {
  const std::string script = "<script>localStorage.ran = 'yes'</script>";
  const std::map<std::string, std::string> files{
      {"größe.html", "<!doctype html>" + script},
      {"image.svg", "<svg xmlns='http://www.w3.org/2000/svg'>" + script + "</svg>"}};
  for (const auto& [name, content] : files) write_file(home / "top" / name, content);
  write_file(home / "top/page.txt", "<!doctype html>" + script);
  write_file(home / "top/page.png", files.at("image.svg"));
  publish("top");

  for (const auto& [name, content] : files) {
    chromium->open(share->url());
    click("li:has([aria-label='Download " + name + "']) .entry");
    ASSERT_TRUE(chromium->await_download());
    EXPECT_EQ(as_text(read_file(profile / "downloads" / name)), content);
    EXPECT_EQ(chromium->evaluate("location.href"), share->url());
  }
  chromium->open(url("file", "top/page.txt"));
  EXPECT_EQ(chromium->evaluate("document.body.textContent"), "<!doctype html>" + script);
  chromium->open(url("file", "top/page.png"));
  chromium->open(share->url());
  EXPECT_EQ(chromium->evaluate("localStorage.length"), 0);
}

TEST_F(InChromium, SoundPlaysAndSeeksPastBlocksThatAreMissing) {
  write_sound("talk.wav", 600);
  publish("talk.wav");
  set_missing(net::BlockSet::range(to_number(block(48)), to_number(block(96))));

  // The page with its player, and then the file in the browser's own.
  for (const std::string& address : {share->url(), share->file_url()}) {
    chromium->open(address);
    ASSERT_TRUE(player_comes_to("player.readyState > 0"));
    EXPECT_EQ(chromium->evaluate("player.duration"), 600);
    chromium->evaluate("player.currentTime = 590; void player.play()");
    ASSERT_TRUE(player_comes_to("player.currentTime > 590.1"));
  }
}

}  // namespace
}  // namespace spate::test
