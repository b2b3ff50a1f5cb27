#include "vm/trace/reducer.h"

#include <algorithm>

#include "runtime/builtins/library.h"
#include "runtime/values/objects.h"
#include "vm/trace/quotable.h"

namespace pupil::trace {
namespace {

bool has_literal_parts(const Term& term) {
  return std::all_of(term.parts.begin(), term.parts.end(),
                     [](const Term& part) { return static_cast<bool>(part.value); });
}

}  // namespace

// While the walk is inside a recursive Let, that Let is on show, so its variables keep their names.
class Reducer::OpenLet {
 public:
  OpenLet(Reducer& reducer, const Term& term)
      : lets_(reducer.open_lets_), size_(reducer.open_lets_.size()) {
    if (term.is_recursive_let()) lets_.push_back(&term);
  }
  OpenLet(const OpenLet&) = delete;
  OpenLet& operator=(const OpenLet&) = delete;
  ~OpenLet() { lets_.resize(size_); }

 private:
  std::vector<const Term*>& lets_;
  std::size_t size_;
};

Reducer::Reducer(Executor& executor, const FramePointer& frame, const FunctionNames& names,
                 const Hiding& hiding)
    : executor_(executor),
      machine_(executor.machine()),
      unit_(*frame->code.unit),
      names_(names),
      hiding_(hiding),
      language_(record_of(unit_.program().language)),
      rules_(unit_.program().language),
      mutations_(executor),
      rewinder_(executor),
      root_(start(frame, frame->code.lambda()[0])) {
  root_.is_original = true;
  mark_ready(root_);
}

void Reducer::advance() {
  ++step_;
  note_.clear();
  for (bool arrived = false; !arrived;) {
    try {
      advance(root_);
      arrived = true;
    } catch (const Jump& jump) {
      arrived = static_cast<bool>(jump.result);
      root_ = arrived ? result(*jump.result) : rewinder_.rewind(jump);
      root_.made_in = step_;
      note_ = "Substitution cannot show a continuation: this one jumps to where it was captured.";
    }
  }
  if (!error_) mark_ready(root_);
}

void Reducer::advance(Term& term) {
  if (term.resume_at != none || has_literal_parts(term)) {
    try {
      contract(term);
      skip_introduced_conditionals(term);
    } catch (const Error& error) {
      if (error_) return;
      error_ = error;
      term = {};
      term.kind = Term::Kind::Failed;
    }
    term.made_in = step_;
    return;
  }
  const bool was_unentered_loop = term.is_unentered_loop();
  {
    const OpenLet open(*this, term);
    for (Term& part : term.parts) {
      if (part.value) continue;
      advance(part);
      // Siblings of a failing part take their step too, unless nothing is left to take it with.
      if (!language_.steps.parallel || (error_ && error_->is_limit())) break;
    }
  }
  if (was_unentered_loop && !term.is_unentered_loop()) term.made_in = step_;
  if (!error_) settle(term);
}

void Reducer::mark_ready(Term& term) const {
  if (term.value) return;
  if (has_literal_parts(term)) {
    term.doomed_in = step_;
    return;
  }
  for (Term& part : term.parts) {
    if (part.value) continue;
    mark_ready(part);
    if (!language_.steps.parallel) break;
  }
}

Term Reducer::start(const FramePointer& frame, const Node& node) {
  // `(let () (define ...) ...)` is already how its body looks by itself.
  if (node.shape == Shape::Let && node.variables.empty() && node[0].shape == Shape::Definitions) {
    return start(frame, node[0]);
  }
  Term term;
  term.kind = Term::Kind::Source;
  term.frame = frame;
  term.node = &node;
  term.value = literal_of(*frame, node);
  if (term.value || goes_straight(term)) return term;

  switch (node.shape) {
    case Shape::Call: start_parts(term, 0, node.children.size()); break;
    case Shape::ListOf: start_parts(term, 1, 1); break;
    case Shape::Accumulate:
    case Shape::AccumulateSeveral: start_parts(term, 1, 2); break;
    case Shape::Let: start_parts(term, 0, node.variables.size()); break;
    case Shape::LetStar: start_parts(term, 0, node.variables.empty() ? 0 : 1); break;
    case Shape::Opaque:
      if (node.has_subject() && mutations_.of_code(*frame->code.unit, node) == Mutation::None) {
        term.parts.push_back(start(frame, node[0][0]));
      }
      break;
    case Shape::And:
    case Shape::Or:
    case Shape::Begin:
    case Shape::Body: start_parts(term, 0, 1); break;
    default:
      if (is_recursive(node.shape)) {
        executor_.run(*frame, node, node.enter);  // This makes the variables' boxes.
        start_parts(term, 0, 1);
      } else if (is_conditional(node.shape) && !hiding_.hides_conditions() &&
                 (node.children.size() > 1 || !follows_racket_stepper(language_))) {
        start_parts(term, 0, 1);
      }
  }
  settle(term);
  return term;
}

void Reducer::start_parts(Term& term, std::size_t first, std::size_t count) {
  const OpenLet open(*this, term);
  term.position = static_cast<std::uint32_t>(first);
  term.parts.clear();
  term.parts.reserve(count);
  for (std::size_t index = first; index < first + count; ++index) {
    term.parts.push_back(start(term.frame, (*term.node)[index]));
  }
}

Held Reducer::literal_of(const Frame& frame, const Node& node) {
  const TracedUnit& unit = *frame.code.unit;
  switch (node.shape) {
    case Shape::Constant: return executor_.hold(machine_.constant(*unit.unit, node.operand));
    case Shape::Lambda:
    case Shape::Fun: return executor_.hold(executor_.evaluate(frame, node));
    case Shape::Opaque:
      return is_lambda(node[0].shape) ? executor_.hold(executor_.evaluate(frame, node)) : Held();
    case Shape::Global:
      if (!names_.is_function_name(unit, node.operand)) return {};
      return executor_.hold(machine_.global(*unit.unit, node.operand));
    case Shape::Local: {
      const Variable& variable = unit.tables.variables[node.operand];
      const Value held = frame.variable(node.operand);
      const bool is_variable = variable.recursive && !variable.names_function && is_open(held);
      const Value value = value_in(variable, held);
      return is_variable || value.is_undefined() ? Held() : executor_.hold(value);
    }
    default: return {};
  }
}

bool Reducer::is_open(Value box) const {
  return std::any_of(open_lets_.rbegin(), open_lets_.rend(), [&](const Term* let) {
    const std::vector<std::uint32_t>& variables = let->node->variables;
    return std::any_of(variables.begin(), variables.end(), [&](std::uint32_t variable) {
      return variable != none && let->frame->variable(variable) == box;
    });
  });
}

// Makes the progress that no step shows.
void Reducer::settle(Term& term) {
  if (term.is_recursive_let()) return settle_definitions(term);
  if (term.is(Shape::And) || term.is(Shape::Or)) return settle_operands(term);
  if (term.kind != Term::Kind::Application && !term.is(Shape::Call)) return;
  if (!has_literal_parts(term)) return;
  if (is_literal_call(term)) {
    const std::uint32_t offset = deliver_operands(term);
    term.value = executor_.hold(executor_.finish(*term.frame, *term.node, offset));
  } else if (makes_function(rules_.of(*term.parts[0].value))) {
    const std::vector<Value> call = term.values_of_parts();
    const std::optional<Value> function = try_builtin(call[0], std::span(call).subspan(1));
    if (function) term.value = executor_.hold(*function);
  }
}

void Reducer::settle_definitions(Term& term) {
  const OpenLet open(*this, term);
  const Node& node = *term.node;
  while (term.parts.back().value && term.parts.size() < node.children.size()) {
    proceed(term, term.parts.size() - 1);
    term.parts.push_back(start(term.frame, node[term.parts.size()]));
  }
  // A function that calls itself is written inside its own definition, as this one already is.
  if (node.variables.size() != 1 || !is_lambda(node[0].shape) || !term.parts.back().value ||
      *term.parts.back().value != *term.parts[0].value) {
    return;
  }
  const std::vector<std::uint32_t>& captures =
      term.frame->code.tables().twins[node[0].operand].captures;
  if (std::ranges::find(captures, node.variables[0]) != captures.end()) {
    term.value = term.parts[0].value;
  }
}

// Racket's stepper leaves the operands of `and` and `or` in place until one of them decides it.
void Reducer::settle_operands(Term& term) {
  if (!follows_racket_stepper(language_)) return;
  const Value undecided = Value::boolean(term.is(Shape::And));
  while (term.parts.back().value && *term.parts.back().value == undecided &&
         term.parts.size() < term.node->children.size()) {
    proceed(term, term.parts.size() - 1);
    term.parts.push_back(start(term.frame, (*term.node)[term.parts.size()]));
  }
}

// Whether it makes a structure or a mutable pair of so many fields.
bool Reducer::constructs(Value function, std::size_t count) const {
  if (!can_call(function, count)) return false;
  if (!function.is_builtin()) {
    const Code code = executor_.code_of(function);
    return code && code.lambda().has(Notation::Constructor);
  }
  return builtin_of(function).primitive == Primitive::Construct;
}

// Whether a call of literals is already the way in which its result is written.
bool Reducer::is_literal_call(const Term& term) const {
  if (constructs(*term.parts[0].value, term.parts.size() - 1)) return true;
  if (!(*term.parts[0].value).is_builtin()) return false;
  const Builtin& builtin = builtin_of(*term.parts[0].value);
  const auto is_quotable = [&] {
    return std::all_of(term.parts.begin() + 1, term.parts.end(),
                       [&](const Term& part) { return can_quote(machine_, *part.value); });
  };
  if (language_.style.nests_conses) {
    return builtin.primitive == Primitive::Prepend && term.parts.size() == 3 &&
           ((*term.parts[2].value).is_pair() || (*term.parts[2].value).is_null());
  }
  if (builtin.primitive == Primitive::List) return language_.style.constructors || !is_quotable();
  if (language_.style.constructors) return false;
  if (builtin.primitive == Primitive::Cons && term.parts.size() == 3) {
    return !is_quotable() && (!names_.has_list() || !elements_of(*term.parts[2].value));
  }
  if (builtin.primitive == Primitive::Vector) return !is_quotable();
  return term.parts.size() == 1 && builtin.name == language_.steps.void_call;
}

Term Reducer::result(Value value) {
  Term term;
  term.value = executor_.hold(value);
  return term;
}

}  // namespace pupil::trace
