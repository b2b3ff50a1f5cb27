// The steps of calls: substitution, and plain results.
#include "runtime/builtins/library.h"
#include "runtime/numbers/number.h"
#include "runtime/values/objects.h"
#include "vm/trace/reducer.h"

namespace pupil::trace {
namespace {

// Two copies of a literal look like two objects, although they came from one.
bool compares_one_object(std::span<const Value> call) {
  if (call.size() != 3 || !call[0].is_builtin()) return false;
  const Primitive primitive = builtin_of(call[0]).primitive;
  return (primitive == Primitive::Eq || primitive == Primitive::Eqv) && call[1] == call[2] &&
         call[1].is_pointer() && !is_number(call[1]);
}

}  // namespace

void Reducer::contract_call(Term& term) {
  const std::vector<Value> call = term.values_of_parts();
  const std::span<const Value> arguments = std::span(call).subspan(1);
  const bool is_hidden = hiding_.is_closed(call[0]) || (!term.is_original && hiding_.hides(call));
  if (!is_hidden && can_call(call[0], arguments.size())) {
    if (executor_.code_of(call[0]).is_shown() && mutations_.of_call(call[0]) == Mutation::None) {
      term = substitute(call[0], arguments);
      return;
    }
    if (enter_hidden_function(term, call)) return skip_hidden_code(term);
    if (rewrite_call(term, call)) return;
  }
  explain_call(call);
  run_to_result(term, deliver_operands(term));
}

void Reducer::explain_call(std::span<const Value> call) {
  if (compares_one_object(call)) {
    note_ = "Substitution cannot show sharing: the two arguments were one and the same object.";
    return;
  }
  // A built-in such as `for-each` does whatever the functions that it is given do.
  const bool calls_arguments =
      call[0].is_builtin() && !builtin_of(call[0]).is_plain_for(call.size() - 1);
  for (const Value function : calls_arguments ? call : call.first(1)) {
    const Mutation mutation = mutations_.of_call(function);
    if (mutation == Mutation::None) continue;
    const std::string_view name = names_.name_of(function);
    explain(mutation, name.empty() ? "this function" : name);
    return;
  }
}

Term Reducer::substitute(Value function, std::span<const Value> arguments) {
  const Code code = executor_.code_of(function);
  if (!code) reject_twin();
  return start(executor_.enter(code, arguments, captures_of(function)), code.lambda()[0]);
}

Term Reducer::application(std::span<const Value> call) {
  Term term;
  term.kind = Term::Kind::Application;
  term.parts.reserve(call.size());
  for (const Value value : call) term.parts.push_back(result(value));
  return term;
}

Term Reducer::list_of_terms(std::vector<Term> elements) {
  Term term = application(std::array{builtin_named("list")});
  std::move(elements.begin(), elements.end(), std::back_inserter(term.parts));
  settle(term);
  return term;
}

// Leaves nothing but the call itself to run, and gives the offset to run it from. An Application
// has no code of its own, so it borrows a twin.
std::uint32_t Reducer::deliver_operands(Term& term) {
  if (term.kind == Term::Kind::Application) {
    const std::vector<Value> call = term.values_of_parts();
    const Value arguments = make_list(machine_.heap, std::span(call).subspan(1));
    term.frame = enter_rule(unit_.tables.apply_rule, std::array{call[0], arguments});
    term.node = &term.frame->code.lambda()[0];
    return term.node->enter;
  }
  for (std::size_t child = 0; child < term.node->children.size(); ++child) {
    const Node& operand = (*term.node)[child];
    if (const Term* part = term.part_for(child)) {
      executor_.deliver(*term.frame, operand, *part->value);
    } else {
      executor_.evaluate(*term.frame, operand);
    }
  }
  return term.node->ready;
}

FramePointer Reducer::enter_rule(std::uint32_t rule, std::span<const Value> arguments) {
  return executor_.enter({&unit_, &unit_.tables.twins[rule]}, arguments);
}

Value Reducer::builtin_named(std::string_view name) const {
  const Builtin* builtin = find_builtin(unit_.program().language, name);
  if (builtin == nullptr) reject_twin();
  return builtin->value();
}

}  // namespace pupil::trace
