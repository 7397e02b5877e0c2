// Links: the input as pasted text, and as a link's fields under a checksum that is right.
#include "storage/link/base32.hpp"
#include "storage/link/link.hpp"
#include "tests/fuzz/target.hpp"

namespace spate::fuzz {

constexpr std::size_t kChecksumSize = 4;

std::vector<Bytes> seeds() {
  const std::string link = storage::format_link({{},
                                                 {{"192.0.2.1", 1}, {"2001:db8::1", 2}, {"a.example", 3}},
                                                 {{200, {1, 2}}},
                                                 {{{"b.example", 4}, {5}}},
                                                 {},
                                                 {},
                                                 VersionKeys{{6}, {7}}});
  const std::string pasted = "see <" + link.substr(0, 30) + "\r\n> " + link.substr(30) + "/>.%20";
  Bytes fields = storage::from_base32(link.substr(link.find(':') + 1)).value();
  fields.resize(fields.size() - kChecksumSize);
  return {fields, Bytes(pasted.begin(), pasted.end())};
}

void run(ByteView input) {
  Bytes sealed(input.begin(), input.end());
  ByteWriter(sealed).bytes(ByteView(sha256(input)).first(kChecksumSize));
  for (const std::string& text : {std::string(as_text(input)), "spate:" + storage::to_base32(sealed)}) {
    const Result<storage::Link> link = storage::parse_link(text);
    if (!link) continue;
    const std::string written = storage::format_link(*link);
    const storage::Link again = storage::parse_link(written).value();
    require(again.id == link->id && again.versions == link->versions &&
            storage::format_link(again) == written);
  }
}

}  // namespace spate::fuzz
