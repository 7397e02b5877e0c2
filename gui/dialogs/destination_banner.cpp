#include "gui/dialogs/destination_banner.hpp"

#include <QPushButton>

#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

DestinationBanner::DestinationBanner()
    : Banner(tr("What is wrong with the folder")),
      keep_both_(add_button(tr("Keep Both"), [this] { Q_EMIT keep_both_chosen(); })),
      replace_(add_button(tr("Replace"), [this] { Q_EMIT replace_chosen(); })) {
  add_button(tr("Another Folder…"), [this] { Q_EMIT another_folder_chosen(); });
  replace_->setToolTip(tr("Files that differ are overwritten, and cannot be brought back."));
}

void DestinationBanner::set_destination(const Destination& destination, qint64 size) {
  for (QPushButton* choice : {keep_both_, replace_})
    choice->setVisible(destination.is_writable && destination.has_clash);
  if (!destination.is_writable) return say(Tone::kBad, tr("Spate cannot write to that folder."));
  if (destination.has_clash) {
    keep_both_->setToolTip(Wording::tooltip(tr("Save the new one as “%1”.").arg(destination.free_name)));
    return say(
        Tone::kWarning,
        tr("A different “%1” is already there.").arg(Wording::shorten(destination.path.section('/', -1))));
  }
  if (destination.free_space && *destination.free_space < size) {
    return say(Tone::kWarning, tr("The files need %1, but that folder has only %2 free.")
                                   .arg(Units::size(size), Units::size(*destination.free_space)));
  }
  clear();
}

}  // namespace spate::gui
