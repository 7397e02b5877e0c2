#include "app/text/advice.hpp"

namespace spate::app {
namespace {

struct KindText {
  std::string_view name;
  std::string advice;  ///< Starts with the punctuation that joins it to the message.
};

KindText text_of_kind(Error::Kind kind) {
  using enum Error::Kind;
  const std::string reset_download =
      "delete it and run the command again; what has reached the output folder is kept";
  const std::string reset_mirror = "delete it, and the mirror will fill itself again";
  const std::string reset_catalog = "move it away, and add the shares again; their files are kept";
  switch (kind) {
    case kUsage:
      return {"usage"};
    case kCancelled:
      return {"cancelled"};
    case kChanged:
      return {"changed"};
    case kNotFound:
      return {"not_found"};
    case kNameTaken:
      return {"name_taken"};
    case kPermissionDenied:
      return {"permission_denied"};
    case kNoSpace:
      return {"no_space"};
    case kInUse:
      return {"in_use"};
    case kCorrupt:
      return {"corrupt"};
    case kIo:
      return {"io"};
    case kLinksSkipped:
      return {"links_skipped", ": give --follow-links to share what they lead to"};
    case kWouldOverwrite:
      return {"would_overwrite", ": give --overwrite or --keep-both, or choose another folder"};
    case kInTheWay:
      return {"in_the_way", ": move it away"};
    case kOwnedByOtherUser:
      return {"owned_by_other_user", ": move it away, or fetch as that user"};
    case kAppearedMeanwhile:
      return {"appeared_meanwhile", ": run the command again"};
    case kNoStateFolder:
      return {"no_state_folder", ", so give --state"};
    case kLeftoverInUse:
      return {"leftover_in_use", "; stop that first"};
    case kCatalogFull:
      return {"catalog_full", "; free some space on that disk, for example with `spate clean`"};
    case kNewerShare:
      return {"newer_share", ": upgrade spate"};
    case kPortInUse:
      return {"port_in_use", ", such as --listen"};
    case kCorruptDownloadDatabase:
      return {"corrupt_download_database", ": " + reset_download};
    case kNewerDownloadDatabase:
      return {"newer_download_database", ": upgrade spate, or " + reset_download};
    case kCorruptMirrorDatabase:
      return {"corrupt_mirror_database", ": " + reset_mirror};
    case kNewerMirrorDatabase:
      return {"newer_mirror_database", ": upgrade spate, or " + reset_mirror};
    case kCorruptCatalog:
      return {"corrupt_catalog", ": " + reset_catalog};
    case kNewerCatalog:
      return {"newer_catalog", ": upgrade spate, or " + reset_catalog};
    case kFailed:
      break;
  }
  return {"failed"};
}

}  // namespace

std::string with_advice(const Error& error) { return error.message + text_of_kind(error.kind).advice; }

std::string_view kind_name(Error::Kind kind) { return text_of_kind(kind).name; }

}  // namespace spate::app
