// 2htdp/batch-io: whole files as strings, lines, words, rows and X-expressions.
#include <array>

#include "runtime/builtins/teachpacks/arguments.h"
#include "runtime/builtins/teachpacks/batch_io/xml.h"
#include "runtime/builtins/teachpacks/files.h"
#include "runtime/builtins/teachpacks/teachpacks.h"
#include "runtime/numbers/parse.h"
#include "runtime/unicode.h"

namespace pupil {
namespace teachpack {
namespace {

constexpr std::array<std::string_view, 2> input_names{"stdin", "standard-in"};
constexpr std::array<std::string_view, 2> output_names{"stdout", "standard-out"};
constexpr std::string_view blanks = " \t\r\n\f\v";

template <const auto& Names, Literal Description>
struct FileOrStream : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Context& context, Value value) {
    return is_text(value) || find_word(context, value, Names);
  }
};

using Source = FileOrStream<input_names, "a string or one of: 'stdin, 'standard-in">;
using Target = FileOrStream<output_names, "a string or one of: 'stdout, 'standard-out">;
using AnyString = Expected<String, "a string">;

// The fuel pays for one pass over the text.
std::string whole_file(Context& context, std::string_view who, Source file) {
  if (!is_text(file)) refuse(who, "Pupil lacks a standard input for programs");
  std::optional<std::string> bytes = read_file(context, who, file);
  if (!bytes) refuse(who, "file \"" + text_to_utf8(file) + "\" not found in the program's folder");
  context.charge(bytes->size());
  context.require_memory(bytes->size() * sizeof(char32_t));
  return std::move(*bytes);
}

std::string whole_file(const Call& call, Source file) {
  return whole_file(call.context, call.builtin.name, file);
}

std::string without_last_newline(std::string text) {
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

// Takes a line, which any of the three usual endings ends.
std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

void skip(std::string_view& text, std::string_view skipped) {
  text.remove_prefix(std::min(text.find_first_not_of(skipped), text.size()));
}

using Convert = Value (*)(Context&, std::string_view);

Value as_string(Context& context, std::string_view text) { return make_text(context.heap, text); }

Value as_number_or_string(Context& context, std::string_view word) {
  context.charge(word.size() * (word.size() / 256));
  const ParsedNumber number = parse_number(word, Decimals::Inexact);
  switch (number.kind) {
    case ParsedNumber::Kind::Integer: return Value::fixnum(number.integer);
    case ParsedNumber::Kind::Float: return make_float(context.heap, number.real);
    case ParsedNumber::Kind::Exact: return make_exact(context, number.text);
    default: return as_string(context, word);
  }
}

template <Convert Word>
Value as_words(Context& context, std::string_view text) {
  ListBuilder words(context.heap);
  for (skip(text, blanks); !text.empty(); skip(text, blanks)) {
    const std::string_view word = text.substr(0, text.find_first_of(blanks));
    words.add(Word(context, word));
    text.remove_prefix(word.size());
  }
  return words.finish();
}

template <Convert Line>
Value as_lines(Context& context, std::string_view text) {
  ListBuilder lines(context.heap);
  while (!text.empty()) lines.add(Line(context, take_line(text)));
  return lines.finish();
}

Value as_characters(Context& context, std::string_view text) {
  ListBuilder characters(context.heap);
  text.remove_suffix(text.ends_with('\n') ? 1 : 0);
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = decode_utf8(text, at);
    characters.add(make_text(context.heap, std::u32string_view(&character, 1)));
  }
  return characters.finish();
}

// White space around a field is dropped. In quotes, a field may hold anything, with its own quotes
// doubled.
std::string take_field(std::string_view& text) {
  std::string field;
  skip(text, " \t");
  for (bool is_first = true; text.starts_with('"'); is_first = false) {
    if (!is_first) field += '"';
    const std::size_t end = std::min(text.find('"', 1), text.size());
    field += text.substr(1, end - 1);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  const std::string_view plain = text.substr(0, text.find_first_of(",\r\n"));
  text.remove_prefix(plain.size());
  return field.append(plain.substr(0, plain.find_last_not_of(" \t") + 1));
}

Value as_rows(Context& context, std::string_view text) {
  ListBuilder rows(context.heap);
  for (; !text.empty(); take_line(text)) {
    ListBuilder row(context.heap);
    row.add(as_string(context, take_field(text)));
    while (text.starts_with(',')) {
      text.remove_prefix(1);
      row.add(as_string(context, take_field(text)));
    }
    rows.add(row.finish());
  }
  return rows.finish();
}

template <XmlText What>
Value as_xexpr(Context& context, std::string_view text) {
  return read_xml(context, text, What);
}

template <Convert Whole>
constexpr auto reader =
    [](const Call& call, Source file) { return Whole(call.context, whole_file(call, file)); };

void define_readers(LibraryBuilder& library) {
  library.section(Vocabulary::BatchIo, "Reading files");
  library
      .define("read-file", "A file's text, without its last newline.",
              [](const Call& call, Source file) {
                return as_string(call.context, without_last_newline(whole_file(call, file)));
              })
      .reading_files();
  library
      .define("read-1strings", "The same as a list of one-letter strings.", reader<as_characters>)
      .reading_files();
  library.define("read-lines", "A file's lines.", reader<as_lines<as_string>>).reading_files();
  library.define("read-words", "A file's words.", reader<as_words<as_string>>).reading_files();
  library
      .define("read-words/line", "The words of each line.", reader<as_lines<as_words<as_string>>>)
      .reading_files();
  library
      .define("read-words-and-numbers/line",
              "The same, with numbers for the words that spell them.",
              reader<as_lines<as_words<as_number_or_string>>>)
      .reading_files();
  library
      .define("read-csv-file", "The fields of each row of comma-separated values.", reader<as_rows>)
      .reading_files();
  library
      .define_higher_order(
          "read-csv-file/rows", "What a function makes of each such row.",
          [](Activation& frame, Source file, Value function) {
            const Value rows =
                as_rows(frame.context, whole_file(frame.context, "read-csv-file", file));
            require_handler("read-csv-file", frame.context, function, 1, "one argument");
            return frame.tail_call(find_builtin(standard_language, "map")->value(),
                                   {function, rows});
          })
      .reading_files();
  library
      .define("file-exists?", "Whether there is such a file to read.",
              [](const Call& call, String path) {
                return read_file(call.context, call.builtin.name, path).has_value();
              })
      .reading_files();
  library
      .define("show-file", "Fails, since it needs a window.",
              [](const Call& call, Value /*file*/, std::optional<Value> /*lines*/) {
                refuse(call.builtin.name, "needs a window, which Pupil lacks");
              })
      .with_effects();
}

Request simulate_file(Activation& frame, Value function, Rest<Value> lines) {
  Context& context = frame.context;
  require_handler("simulate-file", context, function, 1, "reader");
  std::string text;
  for (const Value line : lines) {
    if (!is_text(line))
      refuse_argument(context, "simulate-file", "a sequence of strings", "", line);
    context.charge(text_of(line).size());
    text.append(text_to_utf8(line)) += '\n';
  }
  const Value name = as_string(context, "/simulated file");
  write_file(context, "simulate-file", name, text);
  return frame.tail_call(function, {name});
}

void define_writers(LibraryBuilder& library) {
  library.section(Vocabulary::BatchIo, "Writing files");
  library
      .define("write-file",
              "Writes a string to a file in memory, or to the output, and gives the name.",
              [](const Call& call, Target file, AnyString text) -> Value {
                call.context.charge(text_of(text).size());
                if (is_text(file)) {
                  write_file(call.context, call.builtin.name, file, text_to_utf8(text));
                } else {
                  call.context.write(text_to_utf8(text));
                }
                return file;
              })
      .with_effects();
  library
      .define_higher_order("%simulate-file", "Gives a reader a file that has these lines.",
                           [](Activation& frame, Value function, Rest<Value> lines) {
                             return simulate_file(frame, function, lines);
                           })
      .with_effects();
}

void define_xml(LibraryBuilder& library) {
  library.section(Vocabulary::BatchIo, "XML");
  library
      .define("read-xexpr", "A file's XML as an X-expression, or false.",
              reader<as_xexpr<XmlText::Kept>>)
      .reading_files();
  library
      .define("read-plain-xexpr", "The same without white space, for XML that has no other text.",
              reader<as_xexpr<XmlText::OnlyBlanks>>)
      .reading_files();
  library.define("xexpr?", "Whether a value is an X-expression.",
                 [](Context& context, Value value) { return is_xexpr(context, value); });
  library.define("xexpr-as-string", "An element as indented XML.",
                 [](Context& context, Value element) {
                   if (!element.is_pair() || !is_xexpr(context, element))
                     refuse_argument(context, "xexpr->string", "a xexpr", "first", element);
                   return as_string(context, write_xml(context, element));
                 });
  for (const std::string_view name :
       {"read-xexpr/web", "read-plain-xexpr/web", "url-exists?", "url-html-neighbors"}) {
    library
        .define(name, "Fails, since programs cannot reach the network.",
                [](const Call& call, AnyString /*url*/) { refuse_network(call.builtin.name); })
        .with_effects();
  }
}

}  // namespace
}  // namespace teachpack

void define_batch_io_teachpack(LibraryBuilder& library) {
  teachpack::define_readers(library);
  teachpack::define_writers(library);
  teachpack::define_xml(library);
}

}  // namespace pupil
