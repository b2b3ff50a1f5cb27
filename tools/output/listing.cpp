// A listing must show files that do not read, so it has a forgiving scanner of its own.
#include "tools/output/listing.h"

#include <embedded/pupil_output.h>

#include <algorithm>

#include "image/files/files.h"
#include "runtime/io/escape.h"

namespace pupil {
namespace {

enum class Lexeme : std::uint8_t { Other, Opening, Closing, Comment, Literal, Name };

struct Run {
  Lexeme kind;
  std::size_t end;
};

std::size_t end_of_comment_block(std::string_view text, std::size_t at) {
  for (std::size_t depth = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) == "#|") {
      ++depth;
      ++at;
    } else if (text.substr(at, 2) == "|#") {
      ++at;
      if (--depth == 0) return at + 1;
    }
  }
  return text.size();
}

Run scan_run(std::string_view text, std::size_t at) {
  const auto before = [&](std::string_view stops, std::size_t from) {
    return std::min(text.find_first_of(stops, from), text.size());
  };
  const std::string_view rest = text.substr(at);
  switch (rest[0]) {
    case '(':
    case '[':
    case '{': return {Lexeme::Opening, at + 1};
    case ')':
    case ']':
    case '}': return {Lexeme::Closing, at + 1};
    case ';': return {Lexeme::Comment, before("\n", at)};
    case ' ':
    case '\t':
    case '\n':
    case '\'':
    case '`':
    case ',': return {Lexeme::Other, at + 1};
    case '"': {
      std::size_t end = at + 1;
      while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2U : 1U;
      return {Lexeme::Literal, std::min(end + 1, text.size())};
    }
    default: break;
  }
  if (rest.starts_with("#|")) return {Lexeme::Comment, end_of_comment_block(text, at)};
  const std::size_t end = before("()[]{};\" \t\n", at + (rest.starts_with("#\\") ? 3 : 1));
  const std::size_t digit = rest.find_first_not_of("+-.");
  const bool is_number =
      digit < std::min<std::size_t>(end - at, 3) && rest[digit] >= '0' && rest[digit] <= '9' &&
      rest.substr(0, end - at).find_first_not_of("0123456789+-./e") == std::string_view::npos;
  return {is_number || rest[0] == '#' ? Lexeme::Literal : Lexeme::Name, end};
}

bool is_form_name(std::string_view name) {
  static const std::set<std::string_view> names = {
      "accumulate", "and",    "begin", "big-bang", "case",    "cond",  "else",   "false!",
      "for",        "fun",    "if",    "lambda",   "let",     "let*",  "letrec", "list-of",
      "local",      "match",  "or",    "provide",  "require", "same!", "set!",   "step",
      "steps",      "struct", "true!", "unless",   "when",    "with",  "λ"};
  return name.starts_with("define") || name.starts_with("check-") || name.starts_with("for/") ||
         names.contains(name);
}

class ListingWriter {
 public:
  explicit ListingWriter(const Listing& listing)
      : listing_(listing),
        text_(listing.text.substr(0, listing.text.find_last_not_of('\n') + 1)),
        line_(listing.first_line) {}

  std::string write() {
    html_.reserve(2 * text_.size() + 64);
    html_ = R"(<ol class="listing" start=")" + std::to_string(line_) + "\">";
    open_line();
    bool is_head = false;
    for (std::size_t at = 0; at < text_.size();) {
      const Run run = scan_run(text_, at);
      const bool is_form =
          is_head && run.kind == Lexeme::Name && is_form_name(text_.substr(at, run.end - at));
      add(at, run.end,
          is_form                       ? "b"
          : run.kind == Lexeme::Comment ? "i"
          : run.kind == Lexeme::Literal ? "var"
                                        : "");
      is_head = run.kind == Lexeme::Opening;
      at = run.end;
    }
    set_marking(false);
    return std::move(html_) + "</li></ol>\n";
  }

 private:
  // A token is cut at each new line and picture, and marked as a whole.
  void add(std::size_t begin, std::size_t end, std::string_view tag) {
    const auto& unreached = listing_.unreached;
    while (range_ < unreached.size() && unreached[range_].second <= begin) ++range_;
    const bool is_unreached = range_ < unreached.size() && unreached[range_].first <= begin;
    for (std::string_view rest = text_.substr(begin, end - begin); !rest.empty();) {
      if (rest[0] == '\n') {
        set_marking(false);
        html_ += "</li>\n";
        ++line_;
        open_line();
        rest.remove_prefix(1);
        continue;
      }
      set_marking(is_unreached);
      if (rest.starts_with(Source::placeholder)) {
        html_ += picture_ < listing_.pictures.size() ? listing_.pictures[picture_++] : "[picture]";
        rest.remove_prefix(Source::placeholder.size());
        continue;
      }
      const std::string_view line = rest.substr(0, rest.find('\n'));
      const std::string_view piece = line.substr(0, line.find(Source::placeholder));
      if (!tag.empty()) html_.append("<").append(tag) += '>';
      append_html(html_, piece);
      if (!tag.empty()) html_.append("</").append(tag) += '>';
      rest.remove_prefix(piece.size());
    }
  }

  void open_line() {
    html_ += listing_.noted_lines.contains(line_)
                 ? "<li id=\"" + line_anchor(listing_.file, line_) + "\">"
                 : "<li>";
  }

  void set_marking(bool is_marking) {
    if (std::exchange(is_marking_, is_marking) != is_marking)
      html_ += is_marking ? "<mark>" : "</mark>";
  }

  const Listing& listing_;
  std::string_view text_;
  std::uint32_t line_;
  std::string html_;
  std::size_t range_ = 0;
  std::size_t picture_ = 0;
  bool is_marking_ = false;
};

}  // namespace

Listing listing_of(const Source& source, std::size_t begin, std::size_t end) {
  const std::string_view text = source.text;
  Listing listing = {text.substr(begin, end - begin)};
  listing.first_line +=
      static_cast<std::uint32_t>(std::count(text.begin(), text.begin() + begin, '\n'));
  for (const Source::Embedded& embedded : source.embedded) {
    if (embedded.offset < begin || embedded.offset >= end) continue;
    listing.pictures.push_back(embedded.picture ? image::to_html(*embedded.picture) : "[not text]");
  }
  return listing;
}

std::string listing_html(const Listing& listing) { return ListingWriter(listing).write(); }

std::string line_anchor(std::size_t file, std::uint32_t line) {
  return (file == 0 ? "" : "file-" + std::to_string(file + 1) + "-") + "line-" +
         std::to_string(line);
}

std::string_view listing_style() { return embedded::listing_css(); }

std::size_t end_of_form(std::string_view text, std::size_t begin) {
  for (std::size_t depth = 0; begin < text.size();) {
    const Run run = scan_run(text, begin);
    begin = run.end;
    if (run.kind == Lexeme::Opening) ++depth;
    if (depth == 0 || (run.kind == Lexeme::Closing && --depth == 0)) break;
  }
  return begin;
}

}  // namespace pupil
