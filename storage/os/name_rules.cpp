#include "storage/os/name_rules.hpp"

namespace spate::storage {

bool fits_in_path(std::string_view /*name*/) { return true; }

bool is_absolute_path(std::string_view path) { return path.starts_with('/'); }

bool is_device_name(std::string_view /*name*/) { return false; }

}  // namespace spate::storage
