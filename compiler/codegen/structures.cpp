// The part of the Generator that chooses instructions for structures.

#include "compiler/analysis/shapes.h"
#include "compiler/codegen/generator.h"

namespace pupil {

// Tells whether it did. If not, the built-in is called.
bool Generator::generate_structure(core::Call& call, Primitive primitive, Target target) {
  const Arguments arguments = call.arguments;
  const bool is_maker = primitive == Primitive::MakeStructure;
  const Syntax* type = literal(*arguments[is_maker ? 0 : 1], Syntax::Kind::Constructed);
  if (type == nullptr) return false;
  const std::int32_t constant = out_.constants().datum(type);
  if (primitive == Primitive::IsStructure) {
    const Target test = test_for(target);
    emit_branch(Op::JumpIfInstance, test, operand(*arguments[0]), constant, {});
    finish_test(test, target);
    return true;
  }

  const std::int64_t index =
      is_maker ? std::ssize(arguments) - 1 : int_operand(*arguments[2]).value_or(-1);
  if (!FieldOperand::fits(constant, index)) return false;
  const std::int32_t field = FieldOperand{constant, static_cast<std::int32_t>(index)}.packed();
  if (is_maker) {
    const Register first = top_;
    for (core::Expression* argument : arguments.subspan(1)) push(*argument);
    produce(target, Op::MakeStructure, first, field);
    return true;
  }
  const Register instance = operand(*arguments[0]);
  if (primitive == Primitive::StructureRef) {
    at(call);
    produce(target, Op::GetField, instance, field);
    return true;
  }
  const Register value = operand(*arguments[3]);
  at(call);
  out_.emit(Op::SetField, instance, value, field);
  deliver_void(target);
  return true;
}

}  // namespace pupil
