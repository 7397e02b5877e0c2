#include "app/browser/entry_page.hpp"

#include <fmt/core.h>

#include "app/browser/media_type.hpp"
#include "app/browser/page_frame.hpp"
#include "app/text/natural_order.hpp"
#include "app/text/units.hpp"

namespace spate::app::browser {
namespace {

// SVG paths, in a square of 24.
constexpr std::string_view kFolderIcon = "M3 5h6l2 3h10v11H3z";
constexpr std::string_view kFileIcon = "M6 3h8l5 5v13H6zM14 3v5h5";
constexpr std::string_view kPlayIcon = "M3 5h18v14H3zM10 9l5 3-5 3z";
constexpr std::string_view kImageIcon = "M3 5h18v14H3zM3 16l5-5 5 5 3-3 5 5";
constexpr std::string_view kSymlinkIcon = "M5 19v-4a5 5 0 0 1 5-5h9M15 6l4 4-4 4";
constexpr std::string_view kSaveIcon = "M12 4v11M7 11l5 5 5-5M5 20h14";

std::string icon_html(std::string_view path) {
  return fmt::format(R"(<svg viewBox="0 0 24 24" aria-hidden="true"><path d="{}"/></svg>)", path);
}

class EntryPage {
 public:
  EntryPage(const Content::Files& files, const Target& target)
      : manifest_(*files.manifest), selection_(files.selection), token_(target.token), index_(target.entry) {}

  [[nodiscard]] std::string render(std::uint32_t page, bool is_arriving) const {
    const storage::Entry entry = manifest_.entry(index_);
    std::string html = ancestors();
    html += fmt::format("<h1>{}</h1>\n<p>{} &middot; not encrypted</p>\n", escape_html(entry.name),
                        summary(index_));
    if (is_arriving) html += "<p>This share is still arriving, so playing and downloading may pause.</p>\n";
    if (entry.kind == storage::EntryKind::kFolder) {
      html += button(Action::kSave, "Download as ZIP") + listing(page);
    } else {
      html += preview(entry) + button(Action::kSave, "Download");
    }
    return frame_page(entry.name, html);
  }

 private:
  [[nodiscard]] std::string href(Action action, storage::EntryIndex index) const {
    return path_to({token_, action, index}, manifest_);
  }

  [[nodiscard]] std::string button(Action action, std::string_view label) const {
    return fmt::format("<a class=\"button\" href=\"{}\">{}</a>\n", href(action, index_), label);
  }

  /// Links to the share and to the nearest few folders above the entry.
  [[nodiscard]] std::string ancestors() const {
    constexpr int kMostNearest = 3;
    if (index_ == storage::kRootEntry) return {};
    const auto link = [&](storage::EntryIndex index) {
      return fmt::format(R"(<a href="{}">{}</a> / )", href(Action::kShow, index),
                         escape_html(manifest_.entry(index).name));
    };
    std::string nearest;
    storage::EntryIndex above = manifest_.entry(index_).parent;
    for (int count = 0; count < kMostNearest && above != storage::kRootEntry; ++count) {
      nearest.insert(0, link(above));
      above = manifest_.entry(above).parent;
    }
    return fmt::format("<nav aria-label=\"Folders above\">{}{}{}</nav>\n", link(storage::kRootEntry),
                       above == storage::kRootEntry ? "" : "&hellip; / ", nearest);
  }

  [[nodiscard]] std::string summary(storage::EntryIndex index) const {
    const storage::Entry entry = manifest_.entry(index);
    if (entry.kind == storage::EntryKind::kSymlink) {
      constexpr std::size_t kMostShown = 200;
      return fmt::format("Symbolic link to {}{}", escape_html(entry.target.substr(0, kMostShown)),
                         entry.target.size() > kMostShown ? "&hellip;" : "");
    }
    if (storage::is_file(entry.kind)) return format_size(entry.size);
    std::uint64_t files = 0;
    std::uint64_t size = 0;
    for (storage::EntryIndex inside = index + 1; inside < entry.end; ++inside) {
      const storage::Entry file = manifest_.entry(inside);
      if (!storage::is_file(file.kind) || !selection_.contains(inside)) continue;
      ++files;
      size += file.size;
    }
    return fmt::format("{}, {}", count_of(files, "file"), format_size(size));
  }

  [[nodiscard]] std::string preview(const storage::Entry& file) const {
    const std::string source = href(Action::kFile, index_);
    switch (media_type_of(file.name).kind) {
      case MediaType::Kind::kVideo:
        return fmt::format("<video controls playsinline preload=\"metadata\" src=\"{}\"></video>\n", source);
      case MediaType::Kind::kAudio:
        return fmt::format("<audio controls preload=\"metadata\" src=\"{}\"></audio>\n", source);
      case MediaType::Kind::kImage:
        return fmt::format("<img alt=\"{}\" src=\"{}\">\n", escape_html(file.name), source);
      case MediaType::Kind::kText:
        return button(Action::kFile, "Read");
      case MediaType::Kind::kDownload:
        break;
    }
    return {};
  }

  /// Visits the selected entries that are directly in the folder, with the folders first.
  template <typename Visit>
  void for_each_child(Visit visit) const {
    const storage::EntryIndex end = manifest_.entry(index_).end;
    for (const bool wants_folders : {true, false}) {
      for (storage::EntryIndex child = index_ + 1; child < end;) {
        const storage::Entry entry = manifest_.entry(child);
        if ((entry.kind == storage::EntryKind::kFolder) == wants_folders && selection_.contains(child))
          visit(child);
        child = entry.end;
      }
    }
  }

  /// One page of the folder's `count` children, from position `first`.
  [[nodiscard]] std::vector<storage::EntryIndex> children_from(std::uint32_t first,
                                                               std::uint32_t count) const {
    // Sorting needs memory for every child, so a larger folder keeps the manifest's order.
    constexpr std::uint32_t kMostSorted = 20'000;
    const bool is_sorted = count <= kMostSorted;
    std::vector<storage::EntryIndex> children;
    std::uint32_t position = 0;
    for_each_child([&](storage::EntryIndex child) {
      if (is_sorted || (position++ >= first && children.size() < kEntriesPerPage)) children.push_back(child);
    });
    if (!is_sorted) return children;
    std::ranges::stable_sort(children, {}, [&](storage::EntryIndex child) {
      const storage::Entry entry = manifest_.entry(child);
      return std::pair(entry.kind != storage::EntryKind::kFolder, natural_key(entry.name));
    });
    return {children.begin() + first, children.begin() + std::min(count, first + kEntriesPerPage)};
  }

  [[nodiscard]] std::string listing(std::uint32_t page) const {
    std::uint32_t children = 0;
    for_each_child([&](storage::EntryIndex) { ++children; });
    if (children == 0) return "<p>This folder is empty.</p>\n";
    const std::uint32_t pages = (children + kEntriesPerPage - 1) / kEntriesPerPage;
    page = std::clamp(page, 1U, pages);

    std::string rows;
    for (const storage::EntryIndex child : children_from((page - 1) * kEntriesPerPage, children))
      rows += row(child);
    return fmt::format("{0}<ul>\n{1}</ul>\n{0}", page_links(page, pages), rows);
  }

  [[nodiscard]] static std::string page_links(std::uint32_t page, std::uint32_t pages) {
    if (pages == 1) return {};
    const auto link = [&](std::uint32_t to, std::string_view relation, std::string_view label) {
      if (to < 1 || to > pages) return fmt::format("<span>{}</span>", label);
      return fmt::format(R"(<a rel="{}" href="?page={}">{}</a>)", relation, to, label);
    };
    return fmt::format("<nav class=\"pages\" aria-label=\"Pages\">{}<span>Page {} of {}</span>{}</nav>\n",
                       link(page - 1, "prev", "Previous"), page, pages, link(page + 1, "next", "Next"));
  }

  [[nodiscard]] std::string row(storage::EntryIndex index) const {
    const storage::Entry entry = manifest_.entry(index);
    const std::string name = escape_html(entry.name);
    const std::string label =
        fmt::format(R"(<span><bdi class="name">{}</bdi><small>{}</small></span>)", name, summary(index));
    if (entry.kind == storage::EntryKind::kSymlink)
      return fmt::format("<li><span class=\"entry\">{}{}</span></li>\n", icon_html(kSymlinkIcon), label);

    const auto [icon, action] = look_of(entry);
    return fmt::format(
        "<li><a class=\"entry\" href=\"{}\">{}{}</a>"
        "<a class=\"save\" href=\"{}\" aria-label=\"Download {}\">{}</a></li>\n",
        href(action, index), icon_html(icon), label, href(Action::kSave, index), name, icon_html(kSaveIcon));
  }

  /// The icon of a folder or a file, and what a tap on its name does.
  [[nodiscard]] static std::pair<std::string_view, Action> look_of(const storage::Entry& entry) {
    if (entry.kind == storage::EntryKind::kFolder) return {kFolderIcon, Action::kShow};
    const MediaType::Kind kind = media_type_of(entry.name).kind;
    if (kind == MediaType::Kind::kVideo || kind == MediaType::Kind::kAudio) return {kPlayIcon, Action::kShow};
    if (kind == MediaType::Kind::kImage) return {kImageIcon, Action::kShow};
    return {kFileIcon, Action::kFile};
  }

  const storage::Manifest& manifest_;
  const storage::Selection& selection_;
  std::string_view token_;
  storage::EntryIndex index_;
};

}  // namespace

std::string entry_page(const Content::Files& files, const Target& target, std::uint32_t page,
                       bool is_arriving) {
  return EntryPage(files, target).render(page, is_arriving);
}

}  // namespace spate::app::browser
