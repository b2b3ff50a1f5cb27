#include "compiler/wxme/wxme.h"

#include <charconv>

#include "compiler/wxme/editor.h"

namespace pupil::wxme {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::string_view reader_line = R"(#reader(lib"read.ss""wxme"))";
constexpr std::string_view magic = "WXME01";
constexpr std::string_view end_of_heading = " ##";
constexpr int oldest_version = 8;
constexpr int newest_version = 11;

std::string_view without(std::string_view prefix, std::string_view bytes) {
  return bytes.starts_with(prefix) ? bytes.substr(prefix.size()) : bytes;
}

// Git and file transfers change line ends, also those inside the strings that are stored raw.
std::string with_line_feeds(std::string_view bytes) {
  std::string restored;
  restored.reserve(bytes.size());
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (!bytes.substr(at).starts_with("\r\n")) restored += bytes[at];
  }
  return restored;
}

Source decode_version(std::string_view file, std::size_t start, int version) {
  Items items(file, start);
  return read_editor_file(items, version);
}

}  // namespace

bool is_wxme(std::string_view bytes) {
  bytes = without(byte_order_mark, bytes);
  return bytes.starts_with(reader_line) ||
         (bytes.starts_with(magic) && bytes.substr(magic.size()).find(end_of_heading) == 2);
}

Source decode(std::string_view bytes) {
  const std::string_view heading = without(reader_line, without(byte_order_mark, bytes));
  const std::size_t heading_size = magic.size() + 2 + end_of_heading.size();
  if (heading.size() < heading_size) {
    throw Damaged("this DrRacket file is cut short: it ends in the heading");
  }
  const std::string_view digits = heading.substr(magic.size(), 2);
  int version = 0;
  if (!heading.starts_with(magic) ||
      std::from_chars(digits.begin(), digits.end(), version).ptr != digits.end()) {
    throw Damaged("this DrRacket file is damaged: its heading gives no version");
  }
  if (version < oldest_version || version > newest_version) {
    throw Damaged("this DrRacket file is in version 01" + std::string(digits) +
                  " of the format, and Pupil reads 0108 to 0111");
  }
  const std::size_t start = bytes.size() - heading.size() + heading_size;
  if (bytes.substr(start).starts_with(" \r\n")) {
    return decode_version(with_line_feeds(bytes), start, version);
  }
  return decode_version(bytes, start, version);
}

}  // namespace pupil::wxme
