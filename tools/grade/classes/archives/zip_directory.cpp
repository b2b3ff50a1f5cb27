// The offsets of fields are those of PKWARE's APPNOTE.TXT, sections 4.3 and 4.5.
#include "tools/grade/classes/archives/zip_directory.h"

#include <sys/stat.h>
#include <unistr.h>
#include <zlib.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "runtime/unicode.h"

namespace pupil {
namespace {

constexpr std::string_view local_signature = "PK\3\4";
constexpr std::string_view entry_signature = "PK\1\2";
constexpr std::string_view end_signature = "PK\5\6";
constexpr std::string_view zip64_end_signature = "PK\6\6";
constexpr std::string_view zip64_locator_signature = "PK\6\7";
constexpr size_t local_size = 30;
constexpr size_t entry_size = 46;
constexpr size_t end_size = 22;
constexpr size_t zip64_end_size = 56;
constexpr size_t zip64_locator_size = 20;
constexpr uint64_t zip64_tag = 0x0001;
constexpr uint64_t unicode_path_tag = 0x7075;

// A little-endian number. Bytes past the end count as zeros.
uint64_t field(std::string_view record, size_t offset, size_t size) {
  uint64_t value = 0;
  for (size_t at = std::min(offset + size, record.size()); at > offset; --at) {
    value = value << 8U | static_cast<unsigned char>(record[at - 1]);
  }
  return value;
}

void append_field(std::string& record, uint64_t value, size_t size) {
  for (; size > 0; --size, value >>= 8U) record += static_cast<char>(value & 0xFFU);
}

struct DirectoryPlace {
  uint64_t position = 0;
  uint64_t size = 0;
  uint64_t shift = 0;  // Bytes that were put before the zip, which its offsets leave out.
};

// The count of entries is not read, as some writers let it wrap at 65,536.
std::optional<DirectoryPlace> find_directory(const ArchiveBytes& zip) {
  const uint64_t tail_size =
      std::min<uint64_t>(zip.size(), zip64_locator_size + end_size + UINT16_MAX);
  std::string tail;
  if (tail_size < end_size || !zip.append(zip.size() - tail_size, tail_size, tail)) return {};
  const size_t at = tail.rfind(end_signature, tail_size - end_size);
  if (at == std::string::npos) return {};
  uint64_t end = zip.size() - tail_size + at;
  uint64_t size = field(tail, at + 12, 4);
  uint64_t offset = field(tail, at + 16, 4);
  if (at >= zip64_locator_size &&
      std::string_view(tail).substr(at - zip64_locator_size).starts_with(zip64_locator_signature)) {
    end = field(tail, at - zip64_locator_size + 8, 8);
    std::string record;
    if (!zip.append(end, zip64_end_size, record) || !record.starts_with(zip64_end_signature)) {
      return {};
    }
    size = field(record, 40, 8);
    offset = field(record, 48, 8);
  }
  if (size > end || offset > end - size) return {};
  return DirectoryPlace{end - size, size, end - size - offset};
}

// Gives an empty field if there is none with this tag.
std::string_view extra_field(std::string_view extras, uint64_t tag) {
  while (extras.size() >= 4) {
    const std::string_view body = extras.substr(4, field(extras, 2, 2));
    if (field(extras, 0, 2) == tag) return body;
    extras.remove_prefix(4 + body.size());
  }
  return {};
}

// A name that is not UTF-8 is in its writer's code page, which the zip does not name. Code page 437
// is the standard one, and gives every byte a character of its own, so different names stay so.
std::string from_code_page_437(std::string_view name) {
  constexpr std::u32string_view from_128 =
      U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
      U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";
  static_assert(from_128.size() == 128);
  std::string decoded;
  for (const char byte : name) {
    const char32_t code = static_cast<unsigned char>(byte);
    append_utf8(decoded, code < 128 ? code : from_128[code - 128]);
  }
  return decoded;
}

// The Unicode path holds the checksum of the name that it stands for, and lapses if that changed.
std::string decode_name(std::string_view name, std::string_view extras) {
  const auto bytes_of = [](std::string_view text) {
    return reinterpret_cast<const unsigned char*>(text.data());
  };
  const std::string_view unicode = extra_field(extras, unicode_path_tag);
  if (unicode.size() > 5 && unicode[0] == 1 &&
      field(unicode, 1, 4) == crc32_z(0, bytes_of(name), name.size())) {
    name = unicode.substr(5);
  }
  return u8_check(bytes_of(name), name.size()) == nullptr ? std::string(name)
                                                          : from_code_page_437(name);
}

ZipEntry decode_entry(std::string_view record, std::string_view extras) {
  ZipEntry entry;
  entry.flags = static_cast<uint16_t>(field(record, 8, 2));
  entry.method = static_cast<uint16_t>(field(record, 10, 2));
  entry.checksum = static_cast<uint32_t>(field(record, 16, 4));
  entry.packed_size = field(record, 20, 4);
  entry.size = field(record, 24, 4);
  entry.is_link = S_ISLNK(field(record, 40, 2));
  entry.position = field(record, 42, 4);
  // The zip64 field has, in this order, just those numbers that are all ones above.
  const std::string_view wide = extra_field(extras, zip64_tag);
  size_t next = 0;
  for (uint64_t* number : {&entry.size, &entry.packed_size, &entry.position}) {
    if (*number != UINT32_MAX || next + 8 > wide.size()) continue;
    *number = field(wide, next, 8);
    next += 8;
  }
  return entry;
}

}  // namespace

bool read_zip_directory(const ArchiveBytes& zip, const ZipVisitor& visit) {
  const std::optional<DirectoryPlace> place = find_directory(zip);
  std::string directory;
  if (!place || !zip.append(place->position, place->size, directory)) return false;
  // A zip that was cut short can end with a whole zip that was stored in it.
  std::string start;
  if (place->shift > 0 && zip.append(0, 4, start) && start == local_signature) return false;
  for (std::string_view rest = directory; !rest.empty();) {
    const size_t name_size = field(rest, 28, 2);
    const size_t extras_size = field(rest, 30, 2);
    const size_t record_size = entry_size + name_size + extras_size + field(rest, 32, 2);
    if (!rest.starts_with(entry_signature) || record_size > rest.size()) return false;
    const std::string_view extras = rest.substr(entry_size + name_size, extras_size);
    ZipEntry entry = decode_entry(rest, extras);
    entry.position += place->shift;
    visit(decode_name(rest.substr(entry_size, name_size), extras), entry);
    rest.remove_prefix(record_size);
  }
  return true;
}

// The entry's own header is replaced, since a zip that was streamed has no sizes there.
bool isolate_zip_entry(const ArchiveBytes& zip, const ZipEntry& entry, std::string& alone) {
  constexpr unsigned options_of_method = 0b110;
  alone.clear();
  if (entry.packed_size > INT32_MAX || !zip.append(entry.position, local_size, alone) ||
      !alone.starts_with(local_signature)) {
    return false;
  }
  const uint64_t data = entry.position + local_size + field(alone, 26, 2) + field(alone, 28, 2);
  alone.resize(6);  // The signature and the version.
  append_field(alone, entry.flags & options_of_method, 2);
  append_field(alone, entry.method, 2);
  append_field(alone, /*time and date*/ 0, 4);
  append_field(alone, entry.checksum, 4);
  append_field(alone, entry.packed_size, 4);
  append_field(alone, entry.size, 4);
  append_field(alone, /*size of the name*/ 1, 2);
  append_field(alone, /*size of the extra fields*/ 0, 2);
  alone += 'x';
  if (!zip.append(data, entry.packed_size, alone)) return false;
  alone.append(end_signature).append(end_size - end_signature.size(), '\0');
  return true;
}

}  // namespace pupil
