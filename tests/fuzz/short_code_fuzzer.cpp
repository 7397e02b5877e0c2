// Short codes, as a user may type them.
#include "storage/link/short_code.hpp"
#include "tests/fuzz/target.hpp"

namespace spate::fuzz {

std::vector<Bytes> seeds() {
  const std::string code = storage::make_short_code(123'456'789'012).text();
  std::string mistyped = code.substr(1);
  std::erase(mistyped, '-');
  return {Bytes(code.begin(), code.end()), Bytes(mistyped.begin(), mistyped.end())};
}

void run(ByteView input) {
  std::ignore = storage::looks_like_short_code(as_text(input));
  const Result<storage::ShortCode> code = storage::parse_short_code(as_text(input));
  require(code ? storage::parse_short_code(code->text()).value() == *code
               : code.error().kind == Error::Kind::kUsage);
}

}  // namespace spate::fuzz
