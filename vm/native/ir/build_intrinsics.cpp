// The part of the Builder that writes out the built-ins of vm/native/ir/intrinsics.h.

#include <utility>

#include "runtime/builtins/library.h"
#include "runtime/builtins/shared/vector_operations.h"
#include "vm/native/ir/builder.h"

namespace pupil::native::ir {

bool Builder::suits_feedback(const Intrinsic& intrinsic) const {
  return site_->inputs[0].is_empty() || site_->inputs[0].overlaps(intrinsic.first);
}

// Whether the feedback already says that the built-in itself will be needed too.
bool Builder::needs_fallback(const Intrinsic& intrinsic) const {
  return intrinsic.form == Intrinsic::Form::IsList || !site_->inputs[0].is_within(intrinsic.first);
}

// `fuel` is for the call itself. The built-in adds a unit for each argument if it takes any number.
void Builder::inline_builtin(const Intrinsic& intrinsic, const Builtin& builtin, const Refs& in,
                             std::int32_t fuel) {
  using Form = Intrinsic::Form;
  if (builtin.arity.most == Arity::any) fuel += static_cast<std::int32_t>(in.size());
  const auto finish = [&](Ref result) {
    spend_fuel(fuel);
    give(result);
  };
  if (intrinsic.first == types::unique) {
    guard({Opcode::IsUnique, {in[0]}});
  } else if (intrinsic.first != types::any) {
    guard_type(in[0], intrinsic.first);
  }
  switch (intrinsic.form) {
    case Form::TypeTest: spend_fuel(fuel); return decide(is(in[0], intrinsic.result));
    case Form::Identity: spend_fuel(fuel); return decide({Opcode::Same, in});
    case Form::Takes: {
      const std::optional<std::int32_t> count = small_natural(in[1]);
      if (!count) return jump(failure());
      guard({Opcode::HasArity, {in[0]}, *count});
      return finish(graph_.constant(Value::boolean(true)));
    }
    case Form::Void: return finish(graph_.constant(Value::void_value()));
    case Form::Fixnums: return inline_fixnums(intrinsic, in, fuel);
    case Form::Step: return inline_fixnums(intrinsic, {in[0], fixnum(intrinsic.number)}, fuel);
    case Form::NegativeDivision: return finish(inline_negative_division(intrinsic, in[0], in[1]));
    case Form::FloatFunction:
    case Form::ToFloat: return finish(inline_float_function(intrinsic, in[0]));
    case Form::Ascii: {
      const Ref code = character_code(in[0]);
      guard({Opcode::Below, {code, fixnum(Intrinsic::table_size)}});
      return finish(value(Opcode::LookUp, intrinsic.result, {code},
                          reinterpret_cast<std::intptr_t>(intrinsic.table())));
    }
    case Form::Path: {
      const std::string_view name = Library::instance().at(builtin.primary).name;
      return finish(follow(in[0], name.substr(1, name.size() - 2)));
    }
    case Form::Walk:
      if (intrinsic.opcode == Opcode::ListTail || intrinsic.opcode == Opcode::ListElement) {
        guard_type(in[1], types::fixnum);
      }
      return give(walk(intrinsic.opcode, intrinsic.result, in, {fuel, intrinsic.number}));
    case Form::IsList:
      fallible(Opcode::ListLength, types::fixnum, in, Cost{fuel}.packed());
      return conclude(true);
    case Form::Unbox: return finish(load(in[0], Tag::Object, 1));
    case Form::SetBox:
      spend_fuel(fuel);
      store(in[0], Tag::Object, 1, in[1]);
      return give(graph_.constant(Value::void_value()));
    case Form::Force:
      guard_type(load(in[0], Tag::Object, 1), types::true_value);
      return finish(load(in[0], Tag::Object, 2));
    case Form::Receive:
      if (!small_natural(in[1])) return jump(failure());
      [[fallthrough]];
    default: return give(inline_allocation(intrinsic, in, fuel));
  }
}

std::optional<std::int32_t> Builder::small_natural(Ref value) const {
  const Node& node = graph_[value];
  const bool fits = node.is_constant() && node.word().is_fixnum() && node.immediate >= 0 &&
                    node.word().as_fixnum() <= most_builtin_arguments;
  return fits ? std::optional(static_cast<std::int32_t>(node.word().as_fixnum())) : std::nullopt;
}

void Builder::inline_fixnums(const Intrinsic& intrinsic, const Refs& in, std::int32_t fuel) {
  for (const Ref each : in) guard_type(each, types::fixnum);
  if (!is_branch(intrinsic.op)) {
    Ref total = in[0];
    for (const Ref each : std::span(in).subspan(1))
      total = fixnum_arithmetic(intrinsic.op, total, each);
    spend_fuel(fuel);
    return give(total);
  }
  spend_fuel(fuel);
  const bool meaning = intrinsic.op != Op::JumpIfEven;
  const BlockId out_of_order = in.size() > 2 ? add_block(pc_) : no_block;
  for (std::size_t i = 2; i < in.size(); ++i) {
    leave_if(fixnum_test(intrinsic.op, in[i - 2], in[i - 1]), false, edge(out_of_order, pc_));
  }
  decide(fixnum_test(intrinsic.op, in[in.size() - 2], in.back()), meaning);
  if (out_of_order == no_block) return;
  if (block_ != no_block) go_to(pc_ + 1);
  open(out_of_order);
  conclude(false);
}

// Where the opcode has failed. -1 - x is a natural, and its remainder mirrors the one that is
// wanted.
Ref Builder::inline_negative_division(const Intrinsic& intrinsic, Ref x, Ref y) {
  guard_type(y, types::fixnum);
  const bool rounds_down = intrinsic.number == 1;
  const Ref mirror = fixnum_arithmetic(Op::Subtract, fixnum(rounds_down ? -1 : 0), x);
  const Ref result = fixnum_arithmetic(intrinsic.op, mirror, y);
  return fixnum_arithmetic(Op::Subtract,
                           rounds_down ? fixnum_arithmetic(Op::Subtract, y, fixnum(1)) : fixnum(0),
                           result);
}

Ref Builder::inline_float_function(const Intrinsic& intrinsic, Ref number) {
  const Ref x = to_double(number, intrinsic.first, Conversion::Nearest);
  if (intrinsic.form == Intrinsic::Form::ToFloat)
    return value(Opcode::Box, types::small_float, {x});
  const Ref zero = to_double(graph_.constant(Value::try_small_float(-0.0)), types::small_float,
                             Conversion::Nearest);
  if (intrinsic.opcode == Opcode::FloatSubtract)
    return float_arithmetic(intrinsic.opcode, {zero, x});
  if (intrinsic.opcode == Opcode::FloatRoot) guard({Opcode::FloatAtMost, {zero, x}});
  return float_arithmetic(intrinsic.opcode, {x});
}

Ref Builder::inline_allocation(const Intrinsic& intrinsic, const Refs& in, std::int32_t fuel) {
  using Form = Intrinsic::Form;
  const auto make = [&](Type type, std::optional<Kind> kind, Refs words) {
    if (kind) words.insert(words.begin(), graph_.constant(Header(*kind, words.size()).word()));
    reserve(words.size());
    spend_fuel(fuel);
    return allocate(type, kind ? Tag::Object : Tag::Pair, std::move(words));
  };
  switch (intrinsic.form) {
    case Form::Cons: return make(types::pair, std::nullopt, in);
    case Form::Values: return make(types::values, Kind::Values, in);
    case Form::Delay:
      return make(types::promise, Kind::Promise, {graph_.constant(Value::boolean(false)), in[0]});
    case Form::Receive: {
      guard({Opcode::Same, {value(Opcode::Length, types::fixnum, {in[0]}), in[1]}});
      guard_type(in[2], types::text);
      Refs fields;
      for (int i = 0; i < *small_natural(in[1]); ++i)
        fields.push_back(load(in[0], Tag::Object, 1 + i));
      fuel += static_cast<std::int32_t>(fields.size());
      return make(types::vector, Kind::Vector, std::move(fields));
    }
    default:
      // The built-in first asks whether a longer one would be within the limit.
      guard({Opcode::Below, {in[0], fixnum(limits::kibibyte + 1)}});
      static_assert(Cost().sixteenths % elements_per_unit == 0);
      return walk(Opcode::AllocateVector, types::vector, {in[0], in.size() > 1 ? in[1] : fixnum(0)},
                  {fuel, Cost().sixteenths / std::int32_t{elements_per_unit}});
  }
}

}  // namespace pupil::native::ir
