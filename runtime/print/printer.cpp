#include "runtime/print/printer.h"

#include "runtime/heap/object_table.h"
#include "runtime/numbers/format.h"
#include "runtime/numbers/number.h"
#include "runtime/print/survey.h"
#include "runtime/unicode.h"
#include "runtime/values/function.h"

namespace pupil {
namespace {

class Printer {
 public:
  // Printing stops soon after `limit` bytes.
  Printer(const Context& context, Resources& resources, PrintOptions options, RichText& out,
          std::size_t limit)
      : context_(context),
        symbols_(context.symbols),
        resources_(resources),
        options_(options),
        style_(options.mode == PrintMode::Print ? record_of(context.language).style : PrintStyle()),
        out_(out),
        text_(out.text),
        limit_(limit),
        start_(text_.size()),
        paid_(start_),
        parts_(context, resources),
        labels_(resources),
        calls_(resources) {}

  // Returns whether it came to the end.
  bool run(Value value) {
    is_expression_ = style_.quotes || style_.constructors;
    if (style_.shows_sharing) {
      begin_shared(value);
    } else {
      const Survey found = survey(context_, resources_, parts_, style_, value, limit_);
      for (const Value head : found.cycle_heads) labels_[head] = 0;
      for (const Value call : found.calls) calls_[call] = 0;
      begin(value);
    }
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
    enum class Kind : std::uint8_t { Whole, Binding, Tail, Conses, Word, Parts, Entries, Code };

    Kind kind;
    Value value;
    std::size_t index = 0;  // of the next element, or the next byte of a function's code
    std::string_view word;  // what closes the value
    bool is_expression = false;
  };

  bool displays() const { return options_.mode == PrintMode::Display; }
  // One more than the bytes that are still wanted.
  std::size_t room() const { return limit_ + 1 - std::min(limit_ + 1, text_.size() - start_); }

  void pay() {
    resources_.charge((text_.size() - paid_) / 4);
    // A string may double its capacity at any time.
    resources_.require_memory(2 * (text_.size() + tasks_.size() * sizeof(Task)));
    paid_ = text_.size();
  }

  void later(Task::Kind kind, Value value, std::size_t index = 0, std::string_view word = {}) {
    tasks_.push_back({kind, value, index, word, is_expression_});
  }
  void later(std::string_view word) { later(Task::Kind::Word, Value(), 0, word); }

  void resume(const Task& task) {
    is_expression_ = task.is_expression;
    switch (task.kind) {
      case Task::Kind::Whole: return begin(task.value);
      case Task::Kind::Binding: return begin_binding(task.value);
      case Task::Kind::Conses: return continue_conses(task.value);
      case Task::Kind::Tail: return continue_list(task);
      case Task::Kind::Word: text_ += task.word; return;
      case Task::Kind::Parts:
      case Task::Kind::Entries: return continue_parts(task);
      case Task::Kind::Code: return continue_code(task.value, task.index);
    }
  }

  bool needs_quote(Value value) {
    if (!style_.quotes || !is_expression_) return false;
    if (!value.is_pointer()) return value.is_null() || value.is_symbol() || value.is_keyword();
    if (calls_.find(value) != nullptr) return false;
    return value.is_pair() || (has_notation(value) && notation_of(context_, value).expression ==
                                                          Notation::Expression::Quoted);
  }

  void begin_shared(Value value) {
    const auto shared = find_shared(resources_, parts_, value, limit_);
    if (shared.empty()) return begin(value);
    text_ += "(shared (";
    later(")");
    later(Task::Kind::Whole, value);
    for (std::size_t i = shared.size(); i > 0; --i) {
      labels_[shared[i - 1].first] = shared[i - 1].second;
      later(i == shared.size() ? ")) " : ") ");
      later(Task::Kind::Binding, shared[i - 1].first);
    }
  }

  void begin_binding(Value value) {
    text_ += '(';
    print_label(value);
    text_ += ' ';
    begin_unlabelled(value);
  }

  void begin(Value value) {
    if (!value.is_pointer() || !print_label(value)) begin_unlabelled(value);
  }

  void begin_unlabelled(Value value) {
    if (const std::string own = style_.spell != nullptr ? style_.spell(value) : ""; !own.empty()) {
      if (is_picture(value))
        out_.pictures.push_back({text_.size(), text_.size() + own.size(), picture_of(value)});
      text_ += own;
      return;
    }
    if (needs_quote(value)) {
      text_ += '\'';
      is_expression_ = false;
    }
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
    if (style_.shows_sharing) {
      text_.append("-").append(std::to_string(*label)).append("-");
      return true;
    }
    const bool seen = *label != 0;
    if (!seen) *label = ++label_count_;
    text_.append("#").append(std::to_string(*label - 1)).append(seen ? "#" : "=");
    return seen;
  }

  // The prefix for (quote x) and its like, in the style that abbreviates them.
  std::string_view abbreviation(Value list) {
    if (!style_.quotes || is_expression_ || !list.is_pair() || !list.car().is_symbol() ||
        !list.cdr().is_pair() || !list.cdr().cdr().is_null() || labels_.find(list.cdr())) {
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
    if (style_.nests_conses || (style_.shows_sharing && !is_whole_list(list)))
      return open_cons(list);
    open_list(is_expression_ ? list_constructor(list) : "(", list);
  }

  // Whether it is a proper list, of which no tail has a label.
  bool is_whole_list(Value list) {
    std::size_t length = 0;
    do {
      list = list.cdr();
    } while (list.is_pair() && labels_.find(list) == nullptr && ++length <= room());
    return list.is_null() || length > room();
  }

  void open_cons(Value pair) {
    text_ += "(cons ";
    later(")");
    later(Task::Kind::Conses, pair.cdr());
    later(Task::Kind::Whole, pair.car());
  }

  void continue_conses(Value tail) {
    text_ += ' ';
    tail.is_pair() && labels_.find(tail) == nullptr ? open_cons(tail) : begin(tail);
  }

  std::string_view list_constructor(Value list) {
    if (style_.constructors) return "(list ";
    std::size_t length = 1;
    for (list = list.cdr(); list.is_pair() && !labels_.find(list); list = list.cdr()) {
      if (++length > room()) return "(list ";
    }
    return list.is_null() ? "(list " : length == 1 ? "(cons " : "(list* ";
  }

  // A list of mutable pairs is closed by a brace.
  void open_list(std::string_view opening, Value list) {
    const std::span<const Value> parts = parts_.of(list);
    text_ += opening;
    later(Task::Kind::Tail, parts[1], 0, list.is_pair() ? ")" : "}");
    later(Task::Kind::Whole, parts[0]);
  }

  void continue_list(const Task& task) {
    const Value tail = task.value;
    const bool goes_on = task.word == ")" ? tail.is_pair() : has_kind(tail, Kind::MutablePair);
    if (tail.is_null()) {
      text_ += task.word;
    } else if (goes_on && labels_.find(tail) == nullptr && abbreviation(tail).empty()) {
      open_list(" ", tail);
    } else {
      text_ += style_.quotes && is_expression_ ? " " : " . ";
      later(task.word);
      later(Task::Kind::Whole, tail);
    }
  }

  void begin_parts(Value object) {
    if (has_kind(object, Kind::MutablePair) && !is_expression_) return open_list("{", object);
    const Notation notation = notation_of(context_, object);
    if (style_.constructors && notation.has_entries) {
      // A student makes a table from a list of entries.
      const bool is_empty = parts_.of(object).empty();
      text_ += "(" + notation.constructor + (is_empty ? "" : " (list ");
      return later(Task::Kind::Entries, object, 0, is_empty ? ")" : "))");
    }
    const bool is_call = is_expression_ && notation.expression != Notation::Expression::Itself;
    text_ += is_call ? "(" + constructor_of(style_, object, notation) : notation.opening;
    if ((is_call || notation.is_spaced) && !parts_.of(object).empty()) text_ += ' ';
    later(notation.has_entries && !is_call ? Task::Kind::Entries : Task::Kind::Parts, object, 0,
          is_call ? ")" : notation.closing);
  }

  void continue_parts(const Task& task) {
    const std::span<const Value> parts = parts_.of(task.value).subspan(task.index);
    const std::size_t count = task.kind == Task::Kind::Entries ? 2 : 1;
    if (parts.size() < count) {
      text_ += task.word;
      return;
    }
    if (task.index > 0) text_ += ' ';
    later(task.kind, task.value, task.index + count, task.word);
    if (task.kind == Task::Kind::Entries) {
      text_ += style_.constructors ? "(cons " : "(";
      later(")");
      later(Task::Kind::Whole, parts[1]);
      later(style_.constructors ? " " : " . ");
    }
    later(Task::Kind::Whole, parts[0]);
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
    resources_.charge(1);
    const std::string_view whole = routine_of(closure).printed_form;
    std::string_view code = whole.substr(offset);
    const CodePiece piece = take_hole(code);
    text_ += piece.text.substr(0, room());
    if (!piece.index) return;
    later(Task::Kind::Code, closure, whole.size() - code.size());

    const std::span<const Value> captures = captures_of(closure);
    const Value captured =
        *piece.index < captures.size() ? captures[*piece.index] : Value::undefined();
    const bool boxed = has_kind(captured, Kind::VariableBox);
    if (boxed && print_label(captured)) return;
    later(Task::Kind::Whole, boxed ? fields_of(captured)[0] : captured);
  }

  void begin_object(Value object) {
    if (is_text(object)) return print_text(text_of(object));
    if (is_picture(object)) return print_picture(picture_of(object));
    if (!is_bytes(object)) return begin_parts(object);
    const std::span<const std::uint8_t> bytes =
        bytes_of(object).first(std::min(room(), bytes_of(object).size()));
    resources_.require_memory(text_.size() + 4 * bytes.size());
    if (!displays()) return append_bytes_literal(text_, bytes);
    const std::string raw(bytes.begin(), bytes.end());
    for (std::size_t offset = 0; offset < raw.size();) append_utf8(text_, decode_utf8(raw, offset));
  }

  void print_text(std::u32string_view characters) {
    characters = characters.substr(0, room());
    constexpr std::size_t longest_escape = 10;
    if (characters.size() > limits::kibibyte) {
      resources_.require_memory(text_.size() + longest_escape * characters.size());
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
      return append_number_as_decimal(text_, resources_, number);
    append_number(text_, resources_, number);
  }

  void print_immediate(Value value) {
    if (value.is_symbol()) {
      const std::string_view name = symbols_.name(value).substr(0, room());
      if (displays()) {
        text_ += name;
      } else {
        append_symbol_literal(style_.constructors ? text_ += '\'' : text_, name);
      }
    } else if (value.is_keyword()) {
      append_keyword(text_, symbols_.name(value).substr(0, room()), displays());
    } else if (value.is_structure_type()) {
      text_.append("#<struct-type:").append(value.as_structure_type()->name).append(">");
    } else if (value == Value::eof() || value == Value::hidden()) {
      text_ += value == Value::eof() ? "#<eof>" : "...";
    } else if (value.is_character()) {
      if (displays()) return append_utf8(text_, value.as_character());
      append_character_literal(text_, value.as_character());
    } else if (value.is_boolean()) {
      const std::string_view name = value.is_false() ? "#false" : "#true";
      const bool is_long =
          style_.constructors || record_of(context_.language).style.has_long_booleans;
      text_ += is_long ? name : name.substr(0, 2);
    } else if (value.is_null()) {
      text_ += style_.empty_list;
    } else {
      text_ += value.is_void() ? "#<void>" : "#<undefined>";
    }
  }

  const Context& context_;
  const SymbolTable& symbols_;
  Resources& resources_;
  PrintOptions options_;
  PrintStyle style_;
  RichText& out_;
  std::string& text_;
  std::size_t limit_;
  std::size_t start_;
  std::size_t paid_;
  bool is_expression_ = false;  // the value at hand is shown as code, outside any quotation
  Parts parts_;
  std::vector<Task> tasks_;
  ObjectTable labels_;  // a label plus 1, or 0 before the object is first printed
  ObjectTable calls_;   // see Survey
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

void print_results(Context& context, Value result) {
  const bool several = has_kind(result, Kind::Values);
  for (const Value value : several ? fields_of(result) : std::span(&result, 1)) {
    if (value.is_void()) continue;
    RichText line;
    print(context, value, {}, line);
    line.text += '\n';
    context.write(line);
  }
}

bool print_bounded(const Context& context, Value value, PrintOptions options, RichText& out,
                   std::size_t limit) {
  image::Unlimited resources;
  const std::size_t start = out.text.size();
  if (Printer(context, resources, options, out, limit).run(value)) return true;
  cut(out, start + limit);
  return false;
}

std::string show(const Context& context, Value value, std::size_t limit) {
  RichText out;
  print_bounded(context, value, {}, out, limit);
  return std::move(out.text);
}

}  // namespace pupil
