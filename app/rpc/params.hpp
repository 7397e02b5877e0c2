// Reads typed fields from a JSON object that cannot be trusted.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>

#include "storage/base/result.hpp"

namespace spate::app::rpc {

using Json = nlohmann::ordered_json;

/// Thrown for a wrong parameter. The dispatcher turns it into the error response, so methods need not check
/// each parameter.
class BadParameter : public std::runtime_error {
 public:
  BadParameter(std::string_view name, std::string_view problem)
      : std::runtime_error(std::string(name).append(": ").append(problem)) {}
};

template <typename Value>
Value checked(std::string_view name, Result<Value> value) {
  if (!value) throw BadParameter(name, value.error().message);
  return std::move(*value);
}

/// A view of an object. A field that is null counts as absent.
class Params {
 public:
  explicit Params(const Json& object) : object_(&object) {}

  /// Returns null if the field is absent.
  [[nodiscard]] const Json* find(const char* name) const;
  [[nodiscard]] const Json& required(const char* name) const;

  [[nodiscard]] std::optional<bool> flag(const char* name) const;
  [[nodiscard]] std::optional<double> number(const char* name) const;
  [[nodiscard]] std::optional<std::uint64_t> count(const char* name, std::uint64_t least = 0,
                                                   std::uint64_t most = UINT64_MAX) const;
  /// Accepts a string, or an object made by bytes_to_json().
  [[nodiscard]] std::optional<std::string> bytes(const char* name) const;
  /// The path must be absolute.
  [[nodiscard]] std::optional<std::filesystem::path> path(const char* name) const;
  [[nodiscard]] std::vector<std::filesystem::path> paths(const char* name) const;
  [[nodiscard]] std::vector<std::string> texts(const char* name) const;
  [[nodiscard]] std::vector<std::uint32_t> indices(const char* name) const;

 private:
  const Json* object_;
};

/// Encodes bytes as a JSON string if that is safe, and otherwise as `{"hex": …}`.
[[nodiscard]] Json bytes_to_json(std::string_view bytes);

/// Serializes to one line, without a newline. Text that is not UTF-8 does not make it throw.
[[nodiscard]] std::string to_line(const Json& message);

}  // namespace spate::app::rpc
