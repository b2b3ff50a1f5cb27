#include "compiler/reader/language_line.h"

#include <algorithm>
#include <array>

#include "compiler/reader/characters.h"

namespace pupil::reading {
namespace {

struct ForeignReader {
  std::string_view start;
  std::string_view language;
};

constexpr std::array foreign_readers = {
    ForeignReader{"2017-fall", "the 2017 edition of CSC104"},
};

constexpr std::size_t longest_shown_name = 60;

// Removes the next word, and the blanks before it, from the text.
std::string_view take_word(std::string_view& text) {
  const auto take_while = [&](auto holds) {
    const auto end = std::find_if_not(text.begin(), text.end(), holds);
    const std::string_view taken(text.begin(), end);
    text.remove_prefix(taken.size());
    return taken;
  };
  // A byte beyond ASCII here can only belong to an odd space.
  take_while([](char byte) { return class_of(byte) == Byte::Space || (byte & 0x80) != 0; });
  return take_while([](char byte) { return class_of(byte) <= Byte::Hash; });
}

// The text after the two lists that follow `#reader`, or else after its line.
std::string_view after_header(std::string_view text) {
  int lists = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && (depth > 0 || text[i] != '\n'); ++i) {
    // The module's name is the file's, in bars if it has brackets or spaces.
    if (text[i] == '|') i = std::min(text.find_first_of("|\n", i + 1), text.size() - 1);
    if (text[i] == '(') ++depth;
    if (text[i] == ')' && --depth == 0 && ++lists == 2) return text.substr(i + 1);
  }
  return text.substr(std::min(text.find('\n'), text.size()));
}

LanguageLine from_lang_name(std::string_view name) {
  LanguageLine line;
  line.language = find_language(&LanguageRecord::lang_lines, name);
  if (!line.language) line.foreign = "#lang " + std::string(name.substr(0, longest_shown_name));
  return line;
}

LanguageLine from_header(std::string_view header) {
  const std::size_t begin = header.find('"') + 1;
  const std::string_view reader =
      header.substr(begin, std::min(header.find('"', begin) - begin, longest_shown_name));
  LanguageLine line;
  for (std::string_view rest = header; !rest.empty() && !line.language; rest.remove_prefix(1)) {
    const std::string_view word = rest.substr(0, rest.find_first_of("\"/.() "));
    line.language = find_language(&LanguageRecord::readers, word);
    rest.remove_prefix(std::min(word.size(), rest.size() - 1));
  }
  if (line.language) return line;
  line.foreign = "the language of " + std::string(reader);
  for (const ForeignReader& foreign : foreign_readers) {
    if (!reader.starts_with(foreign.start)) continue;
    line.foreign = std::string(foreign.language) + " (" + std::string(reader) + ")";
    break;
  }
  return line;
}

// Takes one declaration from the start of the text, if there is one.
std::optional<LanguageLine> take_declaration(std::string_view& text) {
  if (!text.starts_with('#')) return std::nullopt;
  std::string_view rest = text;
  const std::string_view word = take_word(rest);
  if (word == "#reader") {
    text = after_header(rest);
    return from_header(rest.substr(0, rest.size() - text.size()));
  }
  if (word == "#lang") {
    std::string_view name = take_word(rest);
    if (name == "planet" && take_word(rest) == "neil/sicp") name = "sicp";
    text = rest;
    return from_lang_name(name);
  }
  if (word == "#!r6rs" || word == "#!r7rs") {
    text = rest;
    return from_lang_name("r7rs");
  }
  if (word == "#!" || word.starts_with("#!/")) {
    text.remove_prefix(std::min(text.find('\n'), text.size()));
    return LanguageLine();
  }
  return std::nullopt;
}

bool starts_with_import(Lexer lexer) {
  const auto next_is = [&](std::string_view name) {
    return lexer.next() == Token::Open && lexer.next() == Token::Atom &&
           lexer.syntax()->is_name(name);
  };
  return next_is("import") && next_is("scheme");
}

}  // namespace

LanguageLine read_language_line(Compilation& compilation, std::uint32_t file) {
  const std::string_view text = compilation.sources[file].text;
  Lexer lexer(compilation, file, standard_language);
  LanguageLine result;
  // A file may have both a header and a `#lang` line. The first decides.
  for (;;) {
    lexer.skip_comments();
    std::string_view rest = text.substr(lexer.offset());
    std::optional<LanguageLine> line = take_declaration(rest);
    if (!line) break;
    if (constexpr std::string_view word = "#reader";
        text.substr(lexer.offset()).starts_with(word)) {
      lexer.skip_to(text.data() + lexer.offset() + word.size());
      line->header = lexer.here();
    }
    if (!result.language && result.foreign.empty()) result = std::move(*line);
    lexer.skip_to(rest.data());
  }
  result.code = lexer.here();
  if (!result.language && result.foreign.empty() &&
      text.substr(lexer.offset()).starts_with("(import") && starts_with_import(lexer)) {
    result.language = standard_language;
  }
  return result;
}

}  // namespace pupil::reading
