#include "runtime/print/printer.h"

#include "runtime/heap/object_table.h"
#include "runtime/numbers/format.h"
#include "runtime/numbers/number.h"
#include "runtime/print/cycles.h"
#include "runtime/unicode.h"
#include "runtime/values/function.h"

namespace pupil {
namespace {

class Printer {
 public:
  // Printing stops soon after `limit` bytes.
  Printer(const Context& context, image::Budget& budget, PrintOptions options, RichText& out,
          std::size_t limit)
      : symbols_(context.symbols),
        budget_(budget),
        options_(options),
        style_(options.mode == PrintMode::Print ? record_of(context.language).style : PrintStyle()),
        out_(out),
        text_(out.text),
        limit_(limit),
        start_(text_.size()),
        paid_(start_),
        labels_(budget) {}

  // Returns whether it came to the end.
  bool run(Value value) {
    for (const Value head : find_cycles(budget_, value, style_, limit_)) labels_[head] = 0;
    needs_quote_ = style_.quotes;
    begin(value);
    while (!tasks_.empty() && room() > 0) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      resume(task);
      if (text_.size() - paid_ > limits::kibibyte) pay();
    }
    pay();
    return tasks_.empty() && room() > 0;
  }

 private:
  // What remains of a value that is partly printed.
  struct Task {
    enum class Kind : std::uint8_t { Whole, Tail, Close, Elements, Code };

    Kind kind;
    Value value;
    std::size_t index = 0;  // of the next element, or the next byte of a function's code
  };

  bool displays() const { return options_.mode == PrintMode::Display; }
  // One more than the bytes that are still wanted.
  std::size_t room() const { return limit_ + 1 - std::min(limit_ + 1, text_.size() - start_); }

  void pay() {
    budget_.charge((text_.size() - paid_) / 4);
    // A string may double its capacity at any time.
    budget_.require_memory(2 * (text_.size() + tasks_.size() * sizeof(Task)));
    paid_ = text_.size();
  }

  void later(Task::Kind kind, Value value, std::size_t index = 0) {
    tasks_.push_back({kind, value, index});
  }

  void resume(const Task& task) {
    switch (task.kind) {
      case Task::Kind::Whole: return begin(task.value);
      case Task::Kind::Tail: return continue_list(task.value);
      case Task::Kind::Close: text_ += ')'; return;
      case Task::Kind::Elements: return continue_vector(task.value, task.index);
      case Task::Kind::Code: return continue_code(task.value, task.index);
    }
  }

  void begin(Value value) {
    if (value.is_pointer() && print_label(value)) return;
    const bool is_datum = value.is_pair() || value.is_null() || value.is_symbol() ||
                          has_kind(value, Kind::Vector) || has_kind(value, Kind::Box);
    if (std::exchange(needs_quote_, false) && is_datum) text_ += '\'';
    if (value.is_pair()) {
      begin_list(value);
    } else if (is_number(value)) {
      print_number(value);
    } else if (is_function(value)) {
      begin_function(value);
    } else if (value.is_object()) {
      begin_object(value);
    } else {
      print_immediate(value);
    }
  }

  // Returns whether the label stands for the whole value.
  bool print_label(Value value) {
    std::size_t* label = labels_.find(value);
    if (label == nullptr) return false;
    const bool seen = *label != 0;
    if (!seen) *label = ++label_count_;
    text_.append("#").append(std::to_string(*label - 1)).append(seen ? "#" : "=");
    return seen;
  }

  // The prefix for (quote x) and its like, in the style that abbreviates them.
  std::string_view abbreviation(Value list) {
    if (!style_.quotes || !list.car().is_symbol() || !list.cdr().is_pair() ||
        !list.cdr().cdr().is_null() || labels_.find(list.cdr())) {
      return {};
    }
    const std::string_view head = symbols_.name(list.car());
    if (head == "quote") return "'";
    if (head == "quasiquote") return "`";
    if (head == "unquote") return ",";
    return head == "unquote-splicing" ? ",@" : "";
  }

  void begin_list(Value list) {
    if (const std::string_view prefix = abbreviation(list); !prefix.empty()) {
      text_ += prefix;
      return later(Task::Kind::Whole, list.cdr().car());
    }
    open_list(style_.constructors ? "(list " : "(", list);
  }

  void open_list(std::string_view opening, Value list) {
    text_ += opening;
    later(Task::Kind::Tail, list.cdr());
    later(Task::Kind::Whole, list.car());
  }

  void continue_list(Value tail) {
    if (tail.is_null()) {
      text_ += ')';
    } else if (tail.is_pair() && labels_.find(tail) == nullptr && abbreviation(tail).empty()) {
      open_list(" ", tail);
    } else {
      text_ += " . ";
      later(Task::Kind::Close, tail);
      later(Task::Kind::Whole, tail);
    }
  }

  void continue_vector(Value vector, std::size_t index) {
    if (index == fields_of(vector).size()) {
      text_ += ')';
      return;
    }
    if (index > 0 || style_.constructors) text_ += ' ';
    later(Task::Kind::Elements, vector, index + 1);
    later(Task::Kind::Whole, fields_of(vector)[index]);
  }

  void begin_function(Value function) {
    if (has_kind(function, Kind::Bound)) {
      // A built-in that makes a function, such as `compose`, binds its own call as a list.
      const Value call = fields_of(function).back();
      if (style_.shows_code && call.is_pair()) return open_list("(", call);
      text_ += "#<procedure>";
      return;
    }
    const std::string_view name = function_name(function);
    if (!style_.shows_code) {
      text_.append("#<procedure").append(name.empty() ? "" : ":").append(name).append(">");
    } else if (!name.empty()) {
      text_ += name;
    } else if (function.is_closure() && !routine_of(function).printed_form.empty()) {
      later(Task::Kind::Code, function);
    } else {
      text_ += "#<function>";
    }
  }

  // Prints up to the next hole in a function's code, and leaves the value that fills it for later.
  void continue_code(Value closure, std::size_t offset) {
    budget_.charge(1);
    const std::string_view whole = routine_of(closure).printed_form;
    std::string_view code = whole.substr(offset);
    const CodePiece piece = take_hole(code);
    text_ += piece.text.substr(0, room());
    if (!piece.index) return;
    later(Task::Kind::Code, closure, whole.size() - code.size());

    const std::span<const Value> captures = captures_of(closure);
    const Value captured =
        *piece.index < captures.size() ? captures[*piece.index] : Value::undefined();
    const bool boxed = has_kind(captured, Kind::Box);
    if (boxed && print_label(captured)) return;
    later(Task::Kind::Whole, boxed ? fields_of(captured)[0] : captured);
  }

  void begin_object(Value object) {
    if (is_text(object)) return print_text(text_of(object));
    if (is_picture(object)) return print_picture(picture_of(object));
    if (has_kind(object, Kind::Vector)) {
      text_ += style_.constructors ? "(vector" : "#(";
      later(Task::Kind::Elements, object);
    } else if (has_kind(object, Kind::Box)) {
      text_ += "#&";
      later(Task::Kind::Whole, fields_of(object)[0]);
    } else {
      text_ += has_kind(object, Kind::Promise) ? "#<promise>" : "#<values>";
    }
  }

  void print_text(std::u32string_view characters) {
    characters = characters.substr(0, room());
    constexpr std::size_t longest_escape = 10;
    if (characters.size() > limits::kibibyte) {
      budget_.require_memory(text_.size() + longest_escape * characters.size());
    }
    if (displays()) return append_utf8(text_, characters);
    append_quoted(text_, characters);
  }

  void print_picture(const image::Picture& picture) {
    const std::size_t begin = text_.size();
    text_.append("#<image ").append(picture.size_text()).append(">");
    out_.pictures.push_back({begin, text_.size(), picture});
  }

  void print_number(Value number) {
    // Even the first digits of a huge number take long to find.
    if (limb_count(number) > limit_) {
      constexpr double digits_in_limb = 19.266;
      const auto thousands = static_cast<double>(limb_count(number)) * digits_in_limb / 1000;
      text_ += "#<number of about " + std::to_string(static_cast<std::size_t>(thousands)) +
               " thousand digits>";
      return;
    }
    if (style_.constructors && is_float(number)) text_ += "#i";
    if (style_.constructors && !options_.fractions)
      return append_number_as_decimal(text_, budget_, number);
    append_number(text_, budget_, number);
  }

  void print_immediate(Value value) {
    if (value.is_symbol()) {
      const std::string_view name = symbols_.name(value).substr(0, room());
      if (displays()) {
        text_ += name;
      } else {
        append_symbol_literal(style_.constructors ? text_ += '\'' : text_, name);
      }
    } else if (value.is_character()) {
      if (displays()) return append_utf8(text_, value.as_character());
      append_character_literal(text_, value.as_character());
    } else if (value.is_boolean()) {
      const std::string_view name = value.is_false() ? "#false" : "#true";
      text_ += style_.constructors ? name : name.substr(0, 2);
    } else if (value.is_null()) {
      text_ += style_.empty_list;
    } else {
      text_ += value.is_void() ? "#<void>" : "#<undefined>";
    }
  }

  const SymbolTable& symbols_;
  image::Budget& budget_;
  PrintOptions options_;
  PrintStyle style_;
  RichText& out_;
  std::string& text_;
  std::size_t limit_;
  std::size_t start_;
  std::size_t paid_;
  bool needs_quote_ = false;
  std::vector<Task> tasks_;
  ObjectTable labels_;  // a label plus 1, or 0 before the object is first printed
  std::size_t label_count_ = 0;
};

// Cuts between two characters, and outside any picture's stand-in.
void cut(RichText& out, std::size_t size) {
  size = std::min(size, out.text.size());
  while (!out.pictures.empty() && out.pictures.back().end > size) {
    size = std::min(size, out.pictures.back().begin);
    out.pictures.pop_back();
  }
  while (size > 0 && (out.text[size] & 0xC0) == 0x80) --size;
  out.text.resize(size);
  out.text += "…";
}

}  // namespace

void print(Context& context, Value value, PrintOptions options, RichText& out) {
  Printer(context, context, options, out, limits::unlimited).run(value);
}

bool print_bounded(const Context& context, Value value, PrintOptions options, RichText& out,
                   std::size_t limit) {
  image::Unlimited budget;
  const std::size_t start = out.text.size();
  if (Printer(context, budget, options, out, limit).run(value)) return true;
  cut(out, start + limit);
  return false;
}

std::string show(const Context& context, Value value, std::size_t limit) {
  RichText out;
  print_bounded(context, value, {}, out, limit);
  return std::move(out.text);
}

}  // namespace pupil
