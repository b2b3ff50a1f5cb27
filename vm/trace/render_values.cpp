// Values, written as expressions that give them.
#include <algorithm>
#include <charconv>

#include "runtime/print/printer.h"
#include "runtime/print/survey.h"
#include "vm/trace/quotable.h"
#include "vm/trace/renderer.h"

namespace pupil::trace {
namespace {

// One element a line would push the rest of the step off the screen.
constexpr std::size_t most_stacked_elements = 16;

class Nesting {
 public:
  explicit Nesting(std::size_t& depth) : depth_(++depth) {}
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  std::size_t& depth_;
};

Style style_of_list(std::size_t length) {
  return length > most_stacked_elements ? Style::Fill : Style::Call;
}

}  // namespace

void Renderer::write_value(Value value) {
  if (is_function(value)) return write_function(value);
  const pupil::Notation::Expression shape = has_notation(value)
                                                ? notation_of(executor_.machine(), value).expression
                                                : pupil::Notation::Expression::Itself;
  const bool is_compound = value.is_pair() || shape != pupil::Notation::Expression::Itself;
  if (language_.style.constructors) {
    if (value.is_null() && language_.has_quotation) return print(value);
    if (value.is_pair() || value.is_null()) return write_list(value);
    return is_compound ? write_construction(value) : print(value);
  }
  if (value.is_void()) {
    out_.open_form(Style::Call, language_.steps.void_call);
    return out_.close();
  }
  if (!is_compound && !value.is_symbol() && !value.is_keyword() && !value.is_null())
    return print(value);

  const Quoting quoting = quoting_of(executor_.machine(), value);
  if (quoting == Quoting::Impossible) {
    return value.is_pair() ? write_list(value) : write_construction(value);
  }
  out_.prefix("'");
  // The printer labels cycles.
  return quoting == Quoting::Endless ? print(value) : write_datum(value);
}

// A vector, a structure or the like, as the call that builds it.
void Renderer::write_construction(Value object) {
  image::Unlimited budget;
  const Context& context = executor_.machine();
  Parts parts(context, budget);
  // No call builds a cycle, but the printer labels it.
  if (constructions_ == 0 &&
      !survey(context, budget, parts, {}, object, out_.room()).cycle_heads.empty()) {
    return print(object);
  }
  const std::string constructor =
      constructor_of(language_.style, object, notation_of(context, object));
  out_.open_form(style_of_list(parts.of(object).size()), constructor);
  const Nesting nesting(constructions_);
  for (const Value part : parts.of(object)) write_value(part);
  out_.close();
}

void Renderer::write_list(Value list) {
  std::vector<Value> elements;
  Value tail = list;
  for (; tail.is_pair(); tail = tail.cdr()) {
    if (elements.size() > out_.room()) throw TooLarge();
    elements.push_back(tail.car());
  }
  if (language_.has_quotation &&
      (!tail.is_null() || !names_.has_list() || language_.style.nests_conses)) {
    return write_conses(
        elements.size(), [&](std::size_t index) { write_value(elements[index]); }, tail);
  }
  if (!tail.is_null()) return print(list);
  out_.open_form(style_of_list(elements.size()), "list");
  for (const Value element : elements) write_value(element);
  out_.close();
}

void Renderer::write_datum(Value value) {
  if (has_kind(value, Kind::Vector)) {
    out_.open(Style::Fill, "#(");
    for (const Value element : fields_of(value)) write_datum(element);
    return out_.close();
  }
  if (!value.is_pair()) return print(value);
  out_.open(Style::Fill);
  for (; value.is_pair(); value = value.cdr()) write_datum(value.car());
  if (!value.is_null()) {
    out_.word(".");
    write_datum(value);
  }
  out_.close();
}

void Renderer::write_function(Value function) {
  const auto local = std::find_if(bound_.rbegin(), bound_.rend(),
                                  [&](const Bound& bound) { return bound.function == function; });
  if (local != bound_.rend()) {
    out_.mention(local->binder);
    return out_.write_reference(local->binder);
  }
  const std::string_view name = names_.name_of(function);
  if (!name.empty()) return out_.write_global(spelling_of(name));
  if (names_.has_code(function)) return write_closure(function);
  if (has_kind(function, Kind::Continuation)) return out_.word("#<continuation>");
  // A function that a built-in such as `compose` made keeps that call, as a list.
  const std::optional<std::vector<Value>> call =
      has_kind(function, Kind::Bound) ? elements_of(fields_of(function).back()) : std::nullopt;
  if (!language_.style.shows_code || !call) return print(function);
  out_.open(Style::Call);
  for (const Value part : *call) write_value(part);
  out_.close();
}

// A closure that reaches itself needs a name to do so, and is written inside its own definition.
void Renderer::write_closure(Value closure) {
  const Scope scope(*this);
  const Code code = executor_.code_of(closure);
  const std::string_view name = function_name(closure);
  const Binder self = out_.declare(name.empty() ? "self" : spelling_of(name));
  bound_.push_back({self, none, Value::undefined(), closure});
  const Environment environment{code, nullptr, closure, bound_.size()};
  const Node* form = code.opaque_form();
  const Site lambda{form != nullptr ? *form : code.lambda(), environment};
  if (!out_.is_mentioned(self)) return write_node(lambda);

  if (language_.steps.has_letrec || form != nullptr) {
    out_.open_form(Style::Block, "letrec");
    out_.bring_into_scope(self);
    out_.open(Style::Column);
    out_.open(Style::Column);
    out_.write_binder(self);
    write_node(lambda);
    out_.close();
    out_.close();
  } else {
    open_local_block();
    out_.bring_into_scope(self);
    write_definition(self, lambda);
  }
  out_.write_reference(self);
  out_.close();
}

void Renderer::print(Value value) {
  if (value.is_fixnum()) {
    std::array<char, 24> digits{};
    const char* end = std::to_chars(digits.begin(), digits.end(), value.as_fixnum()).ptr;
    return out_.word({digits.data(), end});
  }
  const PrintMode mode = language_.style.constructors ? PrintMode::Print : PrintMode::Write;
  RichText& text = out_.start_word();
  if (!print_bounded(executor_.machine(), value, {mode, true}, text, out_.room())) throw TooLarge();
}

}  // namespace pupil::trace
