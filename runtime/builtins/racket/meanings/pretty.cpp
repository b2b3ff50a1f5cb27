// Pretty printing. A value is printed on one line, and then the spaces of any list that does not
// fit become line breaks, so this needs to know nothing of the kinds of value.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/scheme/port_parameters.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

constexpr std::size_t usual_columns = 79;

// Where the item that starts the text ends, and where its own opening bracket is, if it is a list.
struct Item {
  std::string_view text;
  std::size_t bracket = std::string_view::npos;
};

Item first_item(std::string_view text) {
  Item item;
  std::size_t depth = 0;
  std::size_t end = 0;
  for (char quote = 0; end < text.size(); ++end) {
    const char byte = text[end];
    if (byte == '\\' && quote != '|') {
      ++end;
    } else if (quote != 0 || byte == '"' || byte == '|') {
      quote = quote == 0 ? byte : quote == byte ? '\0' : quote;
    } else if (byte == '(' || (byte == '<' && end > 0 && text[end - 1] == '#')) {
      if (byte == '<') end = std::min(text.find('>', end), text.size());
      if (byte == '(' && depth++ == 0) item.bracket = end;
    } else if (depth == 0 && byte == ' ') {
      break;
    } else if (byte == ')' && depth > 0) {
      --depth;
    }
  }
  item.text = text.substr(0, end);
  if (depth > 0 || !item.text.ends_with(')')) item.bracket = std::string_view::npos;
  return item;
}

// How a list that is too wide is laid out, by its first item.
struct Style {
  std::string_view heads;
  std::size_t on_first_line;  // how many items, with the head
  std::size_t indentation;    // from the bracket; or 0 to stand under the second item
};

constexpr Style styles[] = {
    {" lambda λ define define-syntax if set! set!-values when unless case let let* letrec "
     "let-values "
     "letrec-values let-syntax letrec-syntax ",
     2, 2},
    {" and or import export require provide ", 2, 0},
    {" begin begin0 ", 1, 2},
};

Style style_of(std::span<const Item> items) {
  const std::string head = ' ' + std::string(items[0].text) + ' ';
  const bool is_named_let =
      head == " let " && items.size() > 2 && items[1].bracket == std::string_view::npos;
  if (is_named_let) return {{}, 3, 2};
  for (const Style& style : styles) {
    if (style.heads.find(head) != std::string_view::npos) return style;
  }
  return {{}, 1, 1};
}

class Layout {
 public:
  Layout(Context& context, std::size_t columns) : context_(context), columns_(columns) {}

  // `closers` counts the brackets that will follow on the same line.
  void place(Item item, std::size_t closers = 0, std::size_t depth = 0) {
    constexpr std::size_t deepest = 200;
    context_.charge(1 + item.text.size() / 8);
    if (item.bracket == std::string_view::npos || depth == deepest ||
        column_ + count_code_points(item.text) + closers <= columns_) {
      return append(item.text);
    }
    append(item.text.substr(0, item.bracket + 1));
    std::vector<Item> items;
    std::string_view rest = item.text.substr(item.bracket + 1, item.text.size() - item.bracket - 2);
    for (; !rest.empty(); rest.remove_prefix(std::min(rest.size(), items.back().text.size() + 1))) {
      items.push_back(first_item(rest));
    }
    if (!items.empty()) place_items(items, closers, depth);
    append(")");
  }

  std::string text;

 private:
  void place_items(std::span<const Item> items, std::size_t closers, std::size_t depth) {
    const Style style = style_of(items);
    const std::size_t margin = style.indentation > 0 ? column_ - 1 + style.indentation
                                                     : column_ + items[0].text.size() + 1;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i >= style.on_first_line) {
        context_.charge(margin / 8);
        context_.heap.require(2 * text.size());
        text.append("\n").append(margin, ' ');
        column_ = margin;
      } else if (i > 0) {
        append(" ");
      }
      place(items[i], i + 1 == items.size() ? closers + 1 : 0, depth + 1);
    }
  }

  void append(std::string_view piece) {
    text += piece;
    column_ += count_code_points(piece);
  }

  Context& context_;
  std::size_t columns_;
  std::size_t column_ = 0;
};

// Text that holds pictures, or that does not read as one item, stays as it is.
template <void (Formatter::*Show)(Value)>
RichText prettily(const Call& call, std::size_t columns = usual_columns) {
  Formatter formatter(call, Formatter::Extent::Whole);
  (formatter.*Show)(call.arguments[0]);
  const RichText& flat = formatter.result();
  const Item whole = first_item(flat.text);
  if (!flat.pictures.empty() || whole.text.size() < flat.text.size()) return flat;
  Layout layout(call.context, columns);
  layout.place(whole);
  return {std::move(layout.text), {}};
}

template <void (Formatter::*Show)(Value)>
void define_pretty_printer(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library
      .define(name, help,
              [](const Call& call, Value, std::optional<OutputPort> port,
                 KeywordArgument<"newline?", Value> ends_line) {
                RichText text = prettily<Show>(call);
                if (!is_declined(ends_line)) text.text += '\n';
                write_to(call.context, call.builtin.name, port, text);
              })
      .with_effects();
}

}  // namespace

void define_pretty_meanings(LibraryBuilder& library) {
  define_pretty_printer<&Formatter::print>(library, "pretty-print",
                                           "`println`, within 79 columns.");
  define_pretty_printer<&Formatter::write>(library, "pretty-write",
                                           "`writeln`, within 79 columns.");
}

void define_pretty_printing(LibraryBuilder& library) {
  define_pretty_printer<&Formatter::display>(library, "pretty-display",
                                             "`displayln`, within 79 columns.");
  library.define(
      "pretty-format", "What `pretty-print` prints, as a string, within so many columns.",
      [](const Call& call, Value, std::optional<Natural> columns) {
        const std::string text =
            prettily<&Formatter::print>(call, columns ? columns->count() : usual_columns).text;
        call.context.charge(text.size() / 4);
        return make_text(call.heap(), text);
      });
}

}  // namespace pupil
