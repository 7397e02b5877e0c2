// Windows does not report who opens a file. So no file is watched, and each is read again in the final check.
#include "storage/os/access_watch.hpp"

namespace spate::storage {

void AccessWatch::add(Key /*key*/, int /*file*/) {}

bool AccessWatch::is_watching(Key /*key*/) const { return false; }

bool AccessWatch::is_other_file(Key /*key*/, int /*file*/) const { return false; }

bool AccessWatch::is_untouched(Key /*key*/, int /*file*/) const { return false; }

void AccessWatch::read_events() {}

}  // namespace spate::storage
