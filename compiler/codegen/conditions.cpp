// The part of the Generator that branches.

#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"
#include "compiler/codegen/generator.h"

namespace pupil {

using namespace core;

namespace {

// Whether it calls anything but a built-in. When `budget` runs out, it might.
bool may_call(Expression* expression, int& budget) {
  if (expression == nullptr) return false;
  const auto* call = expression->as<Call>();
  if (--budget < 0 || (call != nullptr && builtin_callee(*call) == nullptr)) return true;
  bool calls = false;
  for_each_child(*expression, [&](Expression* child) { calls = calls || may_call(child, budget); });
  return calls;
}

bool may_call(Expression* expression) {
  int budget = 16;
  return may_call(expression, budget);
}

}  // namespace

// A branch that is not taken costs no dispatch, since a superinstruction runs on through it. So
// when the last arm calls something, the arms that do not are taken for base cases and moved to the
// end.
void Generator::generate_conditional(Conditional& conditional, Target target) {
  struct BaseCase {
    Label label;
    Expression* result;
  };
  std::array<BaseCase, 3> base_cases{};
  std::size_t base_case_count = 0;
  const bool recurs = may_call(conditional.otherwise);
  const bool ends_with_no_code = conditional.otherwise != nullptr
                                     ? is_delivered(*conditional.otherwise, target)
                                     : target.kind == Target::Kind::Effect;

  const Label end = out_.make_label();
  for (const Clause& clause : conditional.clauses) {
    if (clause.result == nullptr) {
      deliver_if_true(*clause.test, conditional.check, target, end);
      continue;
    }
    const Label no = out_.make_label();
    if (is_delivered(*clause.result, target)) {
      generate_test(*clause.test, conditional.check, end, no);
      out_.bind(no);
      continue;
    }
    const Label yes = out_.make_label();
    generate_test(*clause.test, conditional.check, yes, no);
    if (recurs && base_case_count < base_cases.size() && !may_call(clause.result)) {
      base_cases[base_case_count++] = {yes, clause.result};
    } else {
      out_.bind(yes);
      generate(*clause.result, target);
      if (&clause != &conditional.clauses.back() || !ends_with_no_code) leave(target, end);
    }
    out_.bind(no);
  }
  if (conditional.otherwise != nullptr) {
    generate(*conditional.otherwise, target);
  } else {
    deliver_void(target);
  }
  for (const BaseCase& base_case : std::span(base_cases).first(base_case_count)) {
    leave(target, end);
    out_.bind(base_case.label);
    generate(*base_case.result, target);
  }
  out_.bind(end);
}

void Generator::generate_logical(Logical& logical, Target target) {
  if (logical.operands.empty()) return deliver_boolean(logical.is_and, target);
  const Arguments earlier = logical.operands.first(logical.operands.size() - 1);
  Expression& last = *logical.operands.back();
  const auto decide_by = [&](Expression& operand, Label decided) {
    const Label next = out_.make_label();
    generate_test(operand, logical.check, logical.is_and ? next : decided,
                  logical.is_and ? decided : next);
    out_.bind(next);
  };

  // When only its truth can matter, it is all jumps.
  if (logical.check != nullptr || target.kind == Target::Kind::Test) {
    const Target test = test_for(target);
    for (Expression* operand : earlier) decide_by(*operand, logical.is_and ? test.no : test.yes);
    generate_test(last, logical.check, test.yes, test.no);
    return finish_test(test, target);
  }
  const Label decided = out_.make_label();
  const Label end = out_.make_label();
  for (Expression* operand : earlier) {
    if (logical.is_and || gives_boolean(*operand)) {
      decide_by(*operand, decided);
    } else {
      deliver_if_true(*operand, nullptr, target, end);
    }
  }
  generate(last, target);
  leave(target, end);
  out_.bind(decided);
  deliver_boolean(!logical.is_and, target);
  out_.bind(end);
}

// `check` is a built-in that refuses anything but a boolean.
void Generator::generate_test(Expression& test, const Builtin* check, Label yes, Label no) {
  if (check == nullptr || gives_boolean(test)) return generate(test, Target::test(yes, no));
  const Scope scope(top_);
  const Register value = operand(test);
  at(test);
  out_.emit(Op::RequireBoolean, value, 0, 0, {check->index});
  deliver(value, Target::test(yes, no));
}

// Makes the test's own value the result, unless that is #false.
void Generator::deliver_if_true(Expression& test, const Builtin* check, Target target, Label end) {
  const Scope scope(top_);
  const Label next = out_.make_label();
  const Register value = operand(test);
  at(test);
  if (check != nullptr) out_.emit(Op::RequireBoolean, value, 0, 0, {check->index});
  out_.emit_jump(Op::JumpUnlessTrue, next, value);
  deliver(value, target);
  leave(target, end);
  out_.bind(next);
}

// Whether the target has the expression's value already, so that it takes no code.
bool Generator::is_delivered(const Expression& expression, Target target) {
  const Variable* variable = plain_variable(expression);
  if (target.kind == Target::Kind::Effect)
    return variable != nullptr || expression.node == Node::Constant;
  return target.kind == Target::Kind::Register && variable != nullptr &&
         variable->location == target.where;
}

void Generator::leave(Target target, Label end) {
  if (target.falls_through()) out_.emit_jump(Op::Jump, end);
}

// A predicate only knows how to jump. These two turn its jumps into a boolean, if one is wanted.
Generator::Target Generator::test_for(Target target) {
  if (target.kind == Target::Kind::Test) return target;
  const Label yes = out_.make_label();
  return Target::test(yes, out_.make_label());
}

void Generator::finish_test(Target test, Target target) {
  if (target.kind == Target::Kind::Test) return;
  const Label end = out_.make_label();
  out_.bind(test.yes);
  deliver_boolean(true, target);
  leave(target, end);
  out_.bind(test.no);
  deliver_boolean(false, target);
  out_.bind(end);
}

void Generator::emit_branch(Op op, Target test, std::int32_t a, std::int32_t b, Origin origin) {
  out_.emit_jump(op, test.yes, a, b, origin);
  out_.emit_jump(Op::Jump, test.no);
}

}  // namespace pupil
