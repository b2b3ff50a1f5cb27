#include "runtime/builtins/teachpacks/batch_io/xml.h"

#include <array>
#include <charconv>
#include <map>
#include <vector>

#include "runtime/builtins/teachpacks/arguments.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil::teachpack {
namespace {

constexpr std::string_view xml_blanks = " \t\r\n";
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> xml_entities{
    {{"amp", "&"}, {"lt", "<"}, {"gt", ">"}, {"quot", "\""}, {"apos", "'"}}};

class XmlReader {
 public:
  XmlReader(Context& context, std::string_view text, XmlText what)
      : context_(context), rest_(text), what_(what) {}

  Value read() {
    while (!rest_.empty() && !result_ && read_item()) {
    }
    return result_.value_or(Value::boolean(false));
  }

 private:
  struct Open {
    std::string_view name;
    std::vector<Value> parts;
  };

  // These give false for what is not well formed.
  bool read_item() {
    if (take("<!--")) return take_through("-->").has_value();
    if (take("<![CDATA[")) {
      const std::optional<std::string_view> text = take_through("]]>");
      return text && add_text(*text);
    }
    if (take("<?") || take("<!")) return take_through(">").has_value();
    if (take("</"))
      return !open_.empty() && take_name() == open_.back().name && take_through(">") && close();
    if (take("<")) return read_tag();
    if (take("&")) return read_entity();
    return add_text(take_up_to("<&"));
  }

  bool read_tag() {
    const std::string_view name = take_name();
    std::map<std::string_view, std::string_view> attributes;
    for (std::string_view key = take_name(); !key.empty(); key = take_name()) {
      if (!take("=")) return false;
      skip_blanks();
      const std::string_view quote = rest_.substr(0, 1);
      const auto text = take("\"") || take("'") ? take_through(quote) : std::nullopt;
      if (!text) return false;
      attributes[key] = *text;
    }
    ListBuilder list(context_.heap);
    for (const auto& [key, text] : attributes) {
      list.add(make_list(context_.heap,
                         std::array{context_.symbols.intern(key), make_text(context_.heap, text)}));
    }
    open_.push_back({name, {context_.symbols.intern(name), list.finish()}});
    return !name.empty() && (take("/>") ? close() : take(">"));
  }

  bool read_entity() {
    const std::optional<std::string_view> name = take_through(";");
    if (!name || open_.empty()) return false;
    for (const auto& [known, text] : xml_entities) {
      if (known == *name) return add_text(text);
    }
    if (!name->starts_with('#')) {
      open_.back().parts.push_back(context_.symbols.intern(*name));
      return true;
    }
    const bool is_hexadecimal = name->starts_with("#x");
    const std::string_view digits = name->substr(is_hexadecimal ? 2 : 1);
    std::uint32_t code = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), code,
                                        is_hexadecimal ? 16 : 10);
    open_.back().parts.push_back(Value::fixnum(code));
    return parsed.ec == std::errc();
  }

  bool add_text(std::string_view text) {
    const bool is_blank = text.find_first_not_of(xml_blanks) == std::string_view::npos;
    if (open_.empty()) return is_blank;
    const Value made = make_text(context_.heap, text);
    if (what_ == XmlText::Kept) {
      open_.back().parts.push_back(made);
    } else if (!is_blank) {
      refuse("eliminate-blanks", "Element <" + std::string(open_.back().name) +
                                     "> is not allowed to contain text " + show(context_, made));
    }
    return true;
  }

  bool close() {
    const Value element = make_list(context_.heap, open_.back().parts);
    open_.pop_back();
    if (open_.empty()) {
      result_ = element;
    } else {
      open_.back().parts.push_back(element);
    }
    return true;
  }

  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::string_view take_up_to(std::string_view stops) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(stops));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // Gives what comes before the end.
  std::optional<std::string_view> take_through(std::string_view end) {
    const std::string_view taken = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(taken.size());
    return take(end) ? std::optional(taken) : std::nullopt;
  }

  void skip_blanks() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(xml_blanks), rest_.size()));
  }

  std::string_view take_name() {
    skip_blanks();
    const std::string_view name = take_up_to(" \t\r\n=/><\"'");
    skip_blanks();
    return name;
  }

  Context& context_;
  std::string_view rest_;
  XmlText what_;
  std::vector<Open> open_;
  std::optional<Value> result_;
};

bool is_attribute(Value value) {
  return value.is_pair() && value.car().is_symbol() && value.cdr().is_pair() &&
         is_text(value.cdr().car()) && value.cdr().cdr().is_null();
}

// Whether an element's second part is a list of attributes rather than content.
bool has_attributes(Value element) {
  if (!element.cdr().is_pair()) return false;
  const Value second = element.cdr().car();
  return second.is_null() || (second.is_pair() && second.car().is_pair());
}

Value content_of(Value element) {
  return has_attributes(element) ? element.cdr().cdr() : element.cdr();
}

// The first `count` entities stand for their characters.
void append_escaped(std::string& out, Value text, std::size_t count) {
  for (const char letter : text_to_utf8(text)) {
    const auto escapes = std::span(xml_entities).first(count);
    const auto found = std::find_if(escapes.begin(), escapes.end(),
                                    [&](const auto& entity) { return entity.second[0] == letter; });
    if (found == escapes.end()) {
      out += letter;
    } else {
      out.append("&").append(found->first) += ';';
    }
  }
}

// Writes all but its closing bracket.
void append_tag(const Context& context, std::string& out, Value element) {
  out.append("<").append(context.symbols.name(element.car()));
  if (!has_attributes(element)) return;
  for (const Value attribute : ProperList(element.cdr().car())) {
    out.append(" ").append(context.symbols.name(attribute.car())) += "=\"";
    append_escaped(out, attribute.cdr().car(), 4);
    out += '"';
  }
}

// HTML's elements that have no content, which alone are written as one tag.
constexpr std::array<std::string_view, 13> void_elements{
    "area", "base",  "basefont", "br",   "col",  "frame", "hr",
    "img",  "input", "isindex",  "link", "meta", "param"};

}  // namespace

Value read_xml(Context& context, std::string_view text, XmlText what) {
  context.charge(text.size());
  return XmlReader(context, text, what).read();
}

bool is_xexpr(Context& context, Value value) {
  for (std::vector<Value> pending{value}; !pending.empty();) {
    const Value next = pending.back();
    pending.pop_back();
    if (next.is_symbol() || is_text(next) || is_number(next)) continue;
    if (!next.is_pair() || !next.car().is_symbol() || !list_length(context, next)) return false;
    if (has_attributes(next) && !is_list_of(context, next.cdr().car(), is_attribute)) return false;
    for (const Value part : ProperList(content_of(next))) pending.push_back(part);
    context.require_memory(pending.size() * sizeof(Value));
  }
  return true;
}

std::string write_xml(Context& context, Value element) {
  std::string out;
  // Each open element's name, and the content that it has left.
  std::vector<std::pair<Value, Value>> open;
  const auto start_line = [&] {
    if (!out.empty()) out.append("\n").append(2 * open.size(), ' ');
  };
  const auto write = [&](Value part) {
    if (is_text(part)) {
      start_line();
      append_escaped(out, part, 3);
    } else if (!part.is_pair()) {
      out.append(part.is_symbol() ? "&" + std::string(context.symbols.name(part))
                                  : "&#" + show(context, part)) += ';';
    } else {
      start_line();
      append_tag(context, out, part);
      const bool is_one_tag =
          content_of(part).is_null() && find_word(context, part.car(), void_elements);
      out += is_one_tag ? " />" : ">";
      if (!is_one_tag) open.emplace_back(part.car(), content_of(part));
    }
  };
  for (write(element); !open.empty();) {
    const std::size_t before = out.size();
    if (const auto [name, left] = open.back(); left.is_pair()) {
      open.back().second = left.cdr();
      write(left.car());
    } else {
      open.pop_back();
      start_line();
      out.append("</").append(context.symbols.name(name)) += '>';
    }
    context.charge(out.size() - before);
    context.require_memory(out.size() * sizeof(char32_t));
  }
  return out;
}

}  // namespace pupil::teachpack
