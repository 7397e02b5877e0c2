// The order of names in which "part 9" comes before "Part 10".
#pragma once

#include <QStringView>
#include <string>

namespace spate::gui {

/// Keys compare as their names should. It ignores case, and is much cheaper than a QCollator's key, which
/// matters for a folder of 100,000 files.
[[nodiscard]] std::u16string natural_key(QStringView name);

}  // namespace spate::gui
