#include "compiler/source/decode.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "compiler/source/file_kinds.h"
#include "compiler/source/files.h"
#include "compiler/wxme/wxme.h"
#include "runtime/limits.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// UTF-16 or UTF-32.
struct WideEncoding {
  std::size_t width;
  bool big_endian;
};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};

  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const std::string_view sample = bytes.substr(0, 256);
  if (sample.find('\0') == std::string_view::npos) return std::nullopt;
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i + 1 < sample.size(); i += 2) {
    if ((sample[i] == '\0') != (sample[i + 1] == '\0')) ++zeros[sample[i] == '\0' ? 0 : 1];
  }
  if (std::max(zeros[0], zeros[1]) * 4 <= sample.size()) return std::nullopt;
  return WideEncoding{2, zeros[0] > zeros[1]};
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
  const std::size_t count = bytes.size() / encoding.width;
  const auto unit = [&](std::size_t index) {
    char32_t code = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      const std::size_t byte = encoding.big_endian ? i : encoding.width - 1 - i;
      code = code << 8 | static_cast<unsigned char>(bytes[index * encoding.width + byte]);
    }
    return code;
  };
  std::string text;
  text.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    char32_t code = unit(i);
    if (code >> 10 == 0xD800 >> 10 && i + 1 < count && unit(i + 1) >> 10 == 0xDC00 >> 10) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(++i) & 0x3FF));
    }
    append_utf8(text, is_scalar_value(code) ? code : replacement_character);
  }
  return text;
}

std::size_t skip_ascii(std::string_view bytes, std::size_t offset) {
  for (std::array<std::uint64_t, 2> words{}; offset + sizeof words <= bytes.size();
       offset += sizeof words) {
    std::memcpy(words.data(), bytes.data() + offset, sizeof words);
    if (((words[0] | words[1]) & 0x8080808080808080) != 0) break;
  }
  while (offset < bytes.size() && (bytes[offset] & 0x80) == 0) ++offset;
  return offset;
}

// The bytes in the UTF-8 sequence at a byte that is not ASCII, or 0 if it starts none.
std::size_t sequence_length(std::string_view bytes, std::size_t offset) {
  std::size_t end = offset;
  const bool valid = decode_utf8(bytes, end) != replacement_character ||
                     bytes.substr(offset).starts_with("\xEF\xBF\xBD");
  return valid ? end - offset : 0;
}

char32_t from_windows_1252(unsigned char byte) {
  // It is Latin-1 except from 0x80 to 0x9F.
  constexpr std::u32string_view extras =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(extras.size() == 0x20);
  return byte >= 0x80 && byte < 0xA0 ? extras[byte - 0x80U] : byte;
}

// Bytes that are not UTF-8 are Windows-1252. A file with a few of them among more UTF-8 was edited
// in both, and keeps both.
void make_utf8(std::string& bytes) {
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::size_t i = skip_ascii(bytes, 0); i < bytes.size();) {
    const std::size_t length = sequence_length(bytes, i);
    ++(length == 0 ? strays : sequences);
    i = skip_ascii(bytes, i + std::max<std::size_t>(length, 1));
  }
  if (strays == 0) return;

  std::string text;
  for (std::size_t i = 0; i < bytes.size();) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    const std::size_t length = byte >= 0x80 && sequences >= strays ? sequence_length(bytes, i) : 0;
    if (length == 0) append_utf8(text, from_windows_1252(byte));
    text.append(bytes, i, length);
    i += std::max<std::size_t>(length, 1);
  }
  bytes = std::move(text);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
      continue;
    }
    // CR CR LF is one line end that was converted twice.
    const bool before_feed = text[i + 1] == '\n' || (text[i + 1] == '\r' && text[i + 2] == '\n');
    if (!before_feed) text[kept++] = '\n';
  }
  text.resize(kept);
}

// One byte in 256 of compressed data is zero. A stray zero or two in a program spoils only a form.
bool is_binary(std::string_view bytes) {
  if (bytes.find('\0') == std::string_view::npos) return false;
  const auto zeros = static_cast<std::size_t>(std::count(bytes.begin(), bytes.end(), '\0'));
  return zeros > 2 && zeros > bytes.size() / 512;
}

Source decode_wxme(std::string name, std::string_view bytes) {
  try {
    Source source = wxme::decode(bytes);
    source.name = std::move(name);
    return source;
  } catch (const wxme::Damaged& damage) {
    throw InputError(name + ": " + damage.what());
  }
}

}  // namespace

Source decode_source(std::string name, std::string bytes) {
  if (bytes.size() > limits::file_size) {
    throw InputError(name + " is larger than the limit of " +
                     std::to_string(limits::file_size / limits::mebibyte) + " MiB");
  }
  if (const std::string_view kind = foreign_kind_of(bytes); !kind.empty()) {
    throw InputError(name + " is " + std::string(kind) +
                     ", not a program; save the program from DrRacket or as plain text");
  }
  if (const auto encoding = wide_encoding_of(bytes)) bytes = from_wide(bytes, *encoding);
  if (bytes.starts_with(utf8_mark)) bytes.erase(0, utf8_mark.size());
  if (wxme::is_wxme(bytes)) return decode_wxme(std::move(name), bytes);

  Source source;
  source.name = std::move(name);
  // Some tools pad a file with zeros, or end it with Ctrl-Z.
  bytes.resize(bytes.find_last_not_of("\0\x1A"sv) + 1);
  if (is_binary(bytes)) {
    throw InputError(source.name + " holds binary data, not a program");
  }
  make_utf8(bytes);
  unify_line_ends(bytes);
  source.text = std::move(bytes);
  return source;
}

}  // namespace pupil
