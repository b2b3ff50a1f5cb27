// The built-ins that the Builder writes out in line: those that have no opcode, and those that
// have one but are called as values. tests/vm/native_test.cpp holds each to the real built-in's
// results and fuel.

#include <algorithm>
#include <utility>

#include "runtime/builtins/library.h"
#include "vm/native/ir/builder.h"

namespace pupil::native::ir {

struct Intrinsic {
  enum class Form : std::uint8_t {
    TypeTest,  // whether the argument has the type `answer`
    Fixnums,   // the arithmetic or comparison `op`
    Step,      // the same, with the integer `number` as its second input
    Path,      // cars and cdrs, as its name says
    Cons,
    Identity,  // `eq?`
    ListWalk,  // the node `opcode`
    IsList,
    Unbox,
    SetBox,
    FloatFunction,  // the node `opcode`
    FloatNegate,
    ToFloat,
  };

  std::string_view names;  // in Scheme's vocabulary
  std::size_t arguments = 1;
  Form form = Form::TypeTest;
  Type first = types::any;  // the code is only for a first argument of this type
  Type answer = {};
  Op op = Op::Return;
  Opcode opcode = Opcode::Jump;
  std::int64_t number = 0;
  bool is_swapped = false;
};

namespace {

using Form = Intrinsic::Form;

constexpr Intrinsic type_test(std::string_view names, Type answer, Type first = types::any) {
  return {.names = names, .first = first, .answer = answer};
}
constexpr Intrinsic on_two_fixnums(std::string_view names, Op op, bool is_swapped = false) {
  return {names, 2, Form::Fixnums, types::fixnum, {}, op, Opcode::Jump, 0, is_swapped};
}
constexpr Intrinsic step(std::string_view names, Op op, std::int64_t number) {
  return {names, 1, Form::Step, types::fixnum, {}, op, Opcode::Jump, number};
}
constexpr Intrinsic by_node(std::string_view names, std::size_t arguments, Form form, Opcode opcode,
                            Type first = types::any) {
  return {names, arguments, form, first, {}, Op::Return, opcode};
}

constexpr Intrinsic intrinsics[] = {
    type_test("pair?", types::pair),
    type_test("null?", types::null),
    type_test("not", types::false_value),
    type_test("symbol?", types::symbol),
    type_test("number?", types::number),
    type_test("boolean?", types::boolean),
    type_test("char?", types::character),
    type_test("string?", types::text),
    type_test("vector?", types::vector),
    type_test("box?", types::box),
    type_test("procedure?", types::closure | types::builtin,
              types::list | types::closure | types::builtin | types::fixnum | types::symbol),
    type_test("integer? exact-integer?", types::fixnum,
              types::fixnum | types::symbol | types::list),
    on_two_fixnums("+", Op::Add),
    on_two_fixnums("-", Op::Subtract),
    on_two_fixnums("*", Op::Multiply),
    on_two_fixnums("max", Op::Maximum),
    on_two_fixnums("min", Op::Minimum),
    on_two_fixnums("=", Op::JumpIfEquals),
    on_two_fixnums("<", Op::JumpIfLess),
    on_two_fixnums("<=", Op::JumpIfAtMost),
    on_two_fixnums(">", Op::JumpIfLess, true),
    on_two_fixnums(">=", Op::JumpIfAtMost, true),
    step("add1", Op::Add, 1),
    step("sub1", Op::Subtract, 1),
    step("zero?", Op::JumpIfEquals, 0),
    step("even?", Op::JumpIfEven, 0),
    step("odd?", Op::JumpIfOdd, 0),
    {"car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr "
     "caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar "
     "cddddr",
     1, Form::Path},
    {"cons", 2, Form::Cons},
    {"eq?", 2, Form::Identity},
    {"eqv? equal?", 2, Form::Identity, types::unique},
    {"list?", 1, Form::IsList},
    {"unbox", 1, Form::Unbox, types::box},
    {"set-box!", 2, Form::SetBox, types::box},
    by_node("length", 1, Form::ListWalk, Opcode::ListLength),
    by_node("reverse", 1, Form::ListWalk, Opcode::ListReverse),
    by_node("append", 2, Form::ListWalk, Opcode::ListAppend),
    by_node("memq", 2, Form::ListWalk, Opcode::ListMember),
    by_node("assq", 2, Form::ListWalk, Opcode::ListAssociate),
    by_node("memv member", 2, Form::ListWalk, Opcode::ListMember, types::unique),
    by_node("assv assoc", 2, Form::ListWalk, Opcode::ListAssociate, types::unique),
    by_node("sqrt", 1, Form::FloatFunction, Opcode::FloatRoot, types::small_float),
    by_node("abs", 1, Form::FloatFunction, Opcode::FloatAbs, types::small_float),
    {"-", 1, Form::FloatNegate, types::small_float},
    {"inexact", 1, Form::ToFloat, types::fixnum | types::small_float},
};

// A row, and one built-in that it is for.
struct Found {
  std::uint16_t primary;
  const Intrinsic* intrinsic;
};

std::vector<Found> index_intrinsics() {
  std::vector<Found> index;
  for (const Intrinsic& intrinsic : intrinsics) {
    for (std::string_view rest = intrinsic.names; !rest.empty();) {
      const std::string_view name = rest.substr(0, rest.find(' '));
      index.push_back({Library::instance().get(Vocabulary::Scheme, name).primary, &intrinsic});
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    }
  }
  return index;
}

}  // namespace

const Intrinsic* Builder::find_intrinsic(const Builtin& builtin, std::size_t count) {
  if (builtin.vocabulary != Vocabulary::Scheme || builtin.call == nullptr) return nullptr;
  static const std::vector<Found> index = index_intrinsics();
  const auto found = std::find_if(index.begin(), index.end(), [&](const Found& each) {
    return each.primary == builtin.primary && each.intrinsic->arguments == count;
  });
  return found == index.end() ? nullptr : found->intrinsic;
}

bool Builder::suits_feedback(const Intrinsic& intrinsic) const {
  return !site_->was_reached || site_->inputs[0].overlaps(intrinsic.first);
}

// A walk fails whenever a slice of fuel ends in it, which is no reason to compile again.
bool Builder::needs_fallback(const Intrinsic& intrinsic) const {
  return intrinsic.form == Form::ListWalk || intrinsic.form == Form::IsList ||
         !site_->inputs[0].is_within(intrinsic.first);
}

// `fuel` is for the call itself. The built-in adds a unit for each argument if it takes any number.
void Builder::inline_builtin(const Intrinsic& intrinsic, const Builtin& builtin, const Refs& in,
                             std::int64_t fuel) {
  if (builtin.arity.most == Arity::any) fuel += std::ssize(in);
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
    case Form::TypeTest: spend_fuel(fuel); return decide(is(in[0], intrinsic.answer));
    case Form::Identity: spend_fuel(fuel); return decide({Opcode::Same, in});
    case Form::Fixnums:
    case Form::Step: {
      Ref x = in[0];
      Ref y = intrinsic.form == Form::Step ? fixnum(intrinsic.number) : in[1];
      guard_type(y, types::fixnum);
      if (!is_branch(intrinsic.op)) return finish(fixnum_arithmetic(intrinsic.op, x, y));
      spend_fuel(fuel);
      if (intrinsic.is_swapped) std::swap(x, y);
      return compare_fixnums(intrinsic.op, x, y);
    }
    case Form::Path: {
      const std::string_view name = Library::instance().at(builtin.primary).name;
      return finish(follow(in[0], name.substr(1, name.size() - 2)));
    }
    case Form::Cons:
      reserve(2);
      spend_fuel(fuel);
      return give(allocate(types::pair, Tag::Pair, in));
    case Form::ListWalk: {
      const Opcode walk = intrinsic.opcode;
      const Type type = walk == Opcode::ListLength    ? types::fixnum
                        : walk == Opcode::ListReverse ? types::list
                        : walk == Opcode::ListAppend  ? types::any
                                                      : types::pair | types::false_value;
      return give(fallible(walk, type, in, fuel));
    }
    case Form::IsList: fallible(Opcode::ListLength, types::fixnum, in, fuel); return conclude(true);
    case Form::Unbox: return finish(load(in[0], Tag::Object, 1));
    case Form::SetBox:
      spend_fuel(fuel);
      store(in[0], Tag::Object, 1, in[1]);
      return give(graph_.constant(Value::void_value()));
    case Form::FloatFunction:
    case Form::FloatNegate:
    case Form::ToFloat: return finish(float_function(intrinsic, in[0]));
  }
}

Ref Builder::float_function(const Intrinsic& intrinsic, Ref number) {
  const Ref x = to_double(number, intrinsic.first, Conversion::Nearest);
  if (intrinsic.form == Form::ToFloat) return value(Opcode::Box, types::small_float, {x});
  const Ref zero = to_double(graph_.constant(Value::try_small_float(-0.0)), types::small_float,
                             Conversion::Nearest);
  if (intrinsic.form == Form::FloatNegate)
    return float_arithmetic(Opcode::FloatSubtract, {zero, x});
  if (intrinsic.opcode == Opcode::FloatRoot) guard({Opcode::FloatAtMost, {zero, x}});
  return float_arithmetic(intrinsic.opcode, {x});
}

}  // namespace pupil::native::ir
