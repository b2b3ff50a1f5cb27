// The part of the Generator that branches.

#include "compiler/analysis/shapes.h"
#include "compiler/codegen/generator.h"

namespace pupil {

using namespace core;

void Generator::generate_conditional(Conditional& conditional, Target target) {
  const Label end = out_.make_label();
  for (const Clause& clause : conditional.clauses) {
    if (clause.result == nullptr) {
      deliver_if_true(*clause.test, conditional.check, target, end);
      continue;
    }
    const Label yes = out_.make_label();
    const Label no = out_.make_label();
    generate_test(*clause.test, conditional.check, yes, no);
    out_.bind(yes);
    generate(*clause.result, target);
    leave(target, end);
    out_.bind(no);
  }
  if (conditional.otherwise != nullptr) {
    generate(*conditional.otherwise, target);
  } else {
    deliver_void(target);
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
