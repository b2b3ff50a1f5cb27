#include "compiler/reader/write_syntax.h"

#include <array>
#include <charconv>

#include "compiler/reader/characters.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

struct Abbreviation {
  std::string_view name;
  std::string_view mark;
};

constexpr std::array abbreviations = {Abbreviation{"quote", "'"}, Abbreviation{"quasiquote", "`"},
                                      Abbreviation{"unquote", ","},
                                      Abbreviation{"unquote-splicing", ",@"}};

// What a macro or the compiler made has the place of another form, whose spelling is not its own.
std::string_view own_spelling(const Compilation& compilation, const Syntax& atom) {
  if (atom.position.file >= compilation.sources.size()) return "";
  const std::string_view text = compilation.sources[atom.position.file].text;
  if (atom.begin >= atom.end || atom.end > text.size()) return "";
  if (reading::class_of(text[atom.begin]) == reading::Byte::Open) return "";
  return text.substr(atom.begin, atom.end - atom.begin);
}

void append_value(std::string& out, const Syntax& atom) {
  if (atom.kind == Syntax::Kind::Boolean) {
    out += atom.integer != 0 ? "#t" : "#f";
  } else if (atom.kind == Syntax::Kind::Integer) {
    out += std::to_string(atom.integer);
  } else if (atom.kind == Syntax::Kind::Float) {
    std::array<char, 32> digits{};
    out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), atom.real).ptr);
  } else if (atom.kind == Syntax::Kind::Exact) {
    out += atom.text();
  } else {
    out += "#<unreadable>";
  }
}

void append_atom(std::string& out, const Compilation& compilation, const Syntax& atom) {
  const std::string_view spelling = own_spelling(compilation, atom);
  const bool is_one_line = !spelling.empty() && spelling.find('\n') == std::string_view::npos;
  if (atom.kind == Syntax::Kind::Name) {
    const bool is_quoted = is_one_line && spelling.find_first_of("|\\") != std::string_view::npos;
    out += is_quoted ? spelling : atom.name->text;
  } else if (atom.kind == Syntax::Kind::Text) {
    std::u32string characters;
    for (std::size_t i = 0; i < atom.size;) characters += decode_utf8(atom.text(), i);
    append_quoted(out, characters);
  } else if (atom.kind == Syntax::Kind::Character) {
    const auto character = static_cast<char32_t>(atom.integer);
    const std::string_view name = name_of_character(character);
    out.append("#\\").append(name);
    if (name.empty()) append_utf8(out, character);
  } else if (atom.kind == Syntax::Kind::Keyword) {
    out.append("#:").append(atom.text());
  } else if (atom.kind == Syntax::Kind::Picture) {
    const auto& picture = compilation.module.pictures[static_cast<std::size_t>(atom.integer)];
    out += "#<image " + std::to_string(picture.rounded_width()) + "×" +
           std::to_string(picture.rounded_height()) + ">";
  } else if (is_one_line) {
    out += spelling;
  } else {
    append_value(out, atom);
  }
}

std::string_view abbreviation_of(const Syntax& list) {
  if (!list.is_list() || list.size != 2 || list[0].begin != list.begin) return "";
  for (const Abbreviation& abbreviation : abbreviations) {
    if (list[0].is_name(abbreviation.name)) return abbreviation.mark;
  }
  return "";
}

}  // namespace

std::string syntax_to_text(const Compilation& compilation, const Syntax& syntax, std::size_t limit,
                           const AtomWriter& replace) {
  struct Open {
    const Syntax* list;
    std::uint32_t next;
  };
  std::vector<Open> open;
  std::string out;
  for (const Syntax* item = &syntax;;) {
    if (item->kind != Syntax::Kind::List && item->kind != Syntax::Kind::Vector) {
      const std::size_t before = out.size();
      if (!replace || !replace(*item, out)) append_atom(out, compilation, *item);
      if (out.size() > limit) return out.substr(0, before) + "…";
    } else if (const std::string_view mark = abbreviation_of(*item); !mark.empty()) {
      out += mark;
      item = &(*item)[1];
      continue;
    } else {
      if (out.size() > limit) return out + "…";
      if (item->kind == Syntax::Kind::Vector) out += '#';
      out += item->bracket;
      open.push_back({item, 0});
    }

    for (; !open.empty() && open.back().next == open.back().list->size; open.pop_back()) {
      out += reading::closer_of(open.back().list->bracket);
    }
    if (open.empty()) return out;
    auto& [list, next] = open.back();
    if (next > 0) out += list->dotted && next + 1 == list->size ? " . " : " ";
    item = &(*list)[next++];
  }
}

std::string syntax_excerpt(const Compilation& compilation, const Syntax& syntax) {
  return syntax_to_text(compilation, syntax, 80);
}

}  // namespace pupil
