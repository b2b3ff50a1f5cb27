#include "tools/grade/classes/platforms/typed_text.h"

#include <algorithm>
#include <charconv>
#include <initializer_list>

#include "runtime/unicode.h"
#include "tools/grade/classes/file_names.h"

namespace pupil {
namespace {

constexpr char32_t no_break_space = 0xA0;

// Editors write only these by name. Gives 0 for any other.
char32_t character_of_entity(std::string_view name) {
  constexpr std::pair<std::string_view, char32_t> named[] = {
      {"lt", '<'},      {"gt", '>'},     {"amp", '&'},
      {"quot", '"'},    {"apos", '\''},  {"nbsp", no_break_space},
      {"lambda", U'λ'}, {"lsquo", U'‘'}, {"rsquo", U'’'},
      {"ldquo", U'“'},  {"rdquo", U'”'}, {"hellip", U'…'}};
  for (const auto& [known, character] : named) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return 0;
  const bool is_hexadecimal = name.starts_with("#x") || name.starts_with("#X");
  name.remove_prefix(is_hexadecimal ? 2 : 1);
  uint32_t code = 0;
  std::from_chars(name.data(), name.data() + name.size(), code, is_hexadecimal ? 16 : 10);
  return code;
}

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class PageReader {
 public:
  explicit PageReader(std::string_view html) : rest_(html) {}

  std::string read() {
    while (!rest_.empty()) {
      if (!read_tag() && !read_entity()) read_character();
    }
    return std::move(text_);
  }

 private:
  bool read_tag() {
    if (rest_.size() < 2 || rest_[0] != '<') return false;
    const bool is_end = rest_[1] == '/';
    const std::string_view inside = rest_.substr(is_end ? 2 : 1);
    const std::string name = fold_name(inside.substr(0, inside.find_first_of(" \t\r\n/>")));
    if (name.empty() || (name[0] != '!' && (name[0] < 'a' || name[0] > 'z'))) return false;
    skip_past(name.starts_with("!--") ? "-->" : ">");
    if (!is_end && is_one_of(name, {"head", "h1", "script", "style"})) skip_past("</" + name + ">");
    if (name == "br") text_ += '\n';
    if (is_one_of(name, {"p", "div", "pre", "li", "tr"})) end_line();
    return true;
  }

  bool read_entity() {
    constexpr size_t longest_entity = 10;
    if (rest_[0] != '&') return false;
    const size_t end = rest_.substr(0, longest_entity).find(';');
    const char32_t character =
        end == std::string_view::npos ? 0 : character_of_entity(rest_.substr(1, end - 1));
    if (character == 0) return false;
    append(character);
    rest_.remove_prefix(end + 1);
    return true;
  }

  // A line end is kept, though a browser shows a space, as it may end a comment.
  void read_character() {
    size_t size = 0;
    const char32_t character = decode_utf8(rest_, size);
    rest_.remove_prefix(size);
    if (character == '\n') {
      end_line();
    } else if (character != '\r' && !(text_.empty() && is_whitespace(character))) {
      append(character);
    }
  }

  void append(char32_t character) {
    append_utf8(text_, character == no_break_space ? U' ' : character);
  }

  void end_line() {
    if (!text_.empty() && text_.back() != '\n') text_ += '\n';
  }

  void skip_past(std::string_view end) {
    const size_t at = rest_.find(end);
    rest_.remove_prefix(at == std::string_view::npos ? rest_.size() : at + end.size());
  }

  std::string_view rest_;
  std::string text_;
};

}  // namespace

std::string text_of_page(std::string_view html) { return PageReader(html).read(); }

std::string text_of_receipt(std::string_view receipt) {
  constexpr std::string_view heading = "\nSubmission Field:";
  const size_t start = receipt.find(heading);
  if (start == std::string_view::npos) return "";
  receipt.remove_prefix(start + heading.size());
  receipt = receipt.substr(0, receipt.rfind("\nComments:"));
  return receipt.find("</") == std::string_view::npos ? std::string(receipt)
                                                      : text_of_page(receipt);
}

}  // namespace pupil
