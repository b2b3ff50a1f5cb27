#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using Bound = std::optional<Natural>;

struct Bytes : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a byte string";
  static bool accepts(Value value) { return is_bytes(value); }
  std::span<std::uint8_t> content() const { return bytes_of(value); }
};

constexpr std::size_t bytes_per_unit = 16;

std::string_view as_chars(std::span<const std::uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

Value copy_bytes(Context& context, std::string_view content) {
  afford_many(context, content.size(), 1, bytes_per_unit);
  return make_bytes(context.heap, content);
}

template <typename Elements>
Value bytes_from(const Call& call, const Elements& elements) {
  std::string content;
  for (const Value element : elements) {
    if (!Byte::accepts(element)) call.reject(0, "a list of bytes");
    content += static_cast<char>(element.as_fixnum());
  }
  return copy_bytes(call.context, content);
}

template <typename Relation>
void define_bytes_order(LibraryBuilder& library, std::string_view name) {
  library.define(name, "Whether the byte strings are in that order.",
                 [](const Call& call, Bytes, Rest<Bytes>) {
                   return std::ranges::adjacent_find(call.arguments, [&](Value left, Value right) {
                            call.context.charge(bytes_of(left).size() / bytes_per_unit);
                            return !Relation()(as_chars(bytes_of(left)), as_chars(bytes_of(right)));
                          }) == call.arguments.end();
                 });
}

Value decode_bytes(const Call& call, std::string_view content,
                   std::optional<Character> substitute) {
  std::u32string text;
  call.context.charge(content.size() / characters_per_unit);
  for (std::size_t offset = 0; offset < content.size();) {
    const std::size_t start = offset;
    const char32_t character = decode_utf8(content, offset);
    const bool is_valid = character != replacement_character || offset - start == 3;
    if (!is_valid && !substitute) call.fail("byte string is not a well-formed UTF-8 encoding");
    text += is_valid ? character : substitute->code();
  }
  return copy_text(call.context, text);
}

void define_encodings(LibraryBuilder& library) {
  library.define("string->bytes/utf-8", "A string's encoding in UTF-8.",
                 [](const Call& call, String, std::optional<OrFalse<Byte>>, Bound, Bound) {
                   const std::span<char32_t> part = text_part(call, 2);
                   return copy_bytes(call.context, to_utf8({part.data(), part.size()}));
                 });
  library.define("string-utf-8-length", "How many bytes that takes.",
                 [](const Call& call, String, Bound, Bound) {
                   const std::span<char32_t> part = text_part(call, 1);
                   call.context.charge(part.size() / characters_per_unit);
                   return std::ssize(to_utf8({part.data(), part.size()}));
                 });
  library.define("bytes->string/utf-8", "Decodes UTF-8, with any given character for a bad byte.",
                 [](const Call& call, Bytes bytes, std::optional<OrFalse<Character>> substitute,
                    Bound, Bound) {
                   return decode_bytes(call, as_chars(checked_part(call, 2, bytes.content())),
                                       substitute ? substitute->given() : std::nullopt);
                 });
  library.define(
      "string->bytes/latin-1", "A byte for each character.",
      [](const Call& call, String, std::optional<OrFalse<Byte>> substitute, Bound, Bound) {
        std::string content;
        for (const char32_t character : text_part(call, 2)) {
          if (character > 0xFF && !is_asked(substitute)) {
            call.fail("string cannot be encoded in Latin-1");
          }
          content += character > 0xFF ? static_cast<char>(substitute->value.as_fixnum())
                                      : static_cast<char>(character);
        }
        return copy_bytes(call.context, content);
      });
  library.define(
      "bytes->string/latin-1", "A character for each byte.",
      [](const Call& call, Bytes bytes, std::optional<OrFalse<Character>>, Bound, Bound) {
        const auto part = checked_part(call, 2, bytes.content());
        return copy_text(call.context, std::u32string(part.begin(), part.end()));
      });
}

void define_bytes_making(LibraryBuilder& library) {
  library.define("bytes", "A byte string of the arguments.",
                 [](const Call& call, Rest<Byte> elements) { return bytes_from(call, elements); });
  library.define("list->bytes", "A byte string of a list's elements.",
                 [](const Call& call, ProperList elements) { return bytes_from(call, elements); });
  library.define("make-bytes", "So many copies of a byte, or of 0.",
                 [](Context& context, Natural size, std::optional<Byte> fill) {
                   afford_many(context, size.count(), 1, bytes_per_unit);
                   const Value bytes = allocate_object(context.heap, Kind::Bytes, size.count());
                   std::ranges::fill(bytes_of(bytes), fill ? fill->byte() : std::uint8_t{0});
                   return bytes;
                 });
  library.define("subbytes bytes-copy bytes->immutable-bytes",
                 "A copy of a byte string, or of the part between two indices.",
                 [](const Call& call, Bytes bytes, Bound, Bound) {
                   return copy_bytes(call.context,
                                     as_chars(checked_part(call, 1, bytes.content())));
                 });
  library.define("bytes-append", "Joins byte strings end to end.",
                 [](Context& context, Rest<Bytes> parts) {
                   std::size_t size = 0;
                   for (const Value part : parts) size += bytes_of(part).size();
                   afford_many(context, size, 1, bytes_per_unit);
                   const Value bytes = allocate_object(context.heap, Kind::Bytes, size);
                   std::uint8_t* next = bytes_of(bytes).data();
                   for (const Value part : parts)
                     next = std::ranges::copy(bytes_of(part), next).out;
                   return bytes;
                 });
}

}  // namespace

void define_byte_strings(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Byte strings");
  library.define("bytes?", "Whether a value is a byte string.",
                 [](Value value) { return is_bytes(value); });
  define_bytes_making(library);
  library.define("bytes-length", "Counts the bytes.",
                 [](Bytes bytes) { return std::ssize(bytes.content()); });
  library.define("bytes-ref", "The byte at an index.", [](const Call& call, Bytes bytes, Natural) {
    return std::int64_t{bytes.content()[checked_index(call, 1, bytes.content().size())]};
  });
  library
      .define("bytes-set!", "Changes the byte at an index.",
              [](const Call& call, Bytes bytes, Natural, Byte element) {
                call.heap().note_change();
                bytes.content()[checked_index(call, 1, bytes.content().size())] = element.byte();
              })
      .with_effects();
  library.define("bytes->list", "Lists the bytes.", [](Context& context, Bytes bytes) {
    afford_pairs(context, bytes.content().size());
    ListBuilder list(context.heap);
    for (const std::uint8_t element : bytes.content()) list.add(Value::fixnum(element));
    return list.finish();
  });
  define_bytes_order<std::equal_to<>>(library, "bytes=?");
  define_bytes_order<std::less<>>(library, "bytes<?");
  define_bytes_order<std::greater<>>(library, "bytes>?");
  define_encodings(library);
}

}  // namespace pupil
