#include "vm/native/ir/intrinsics.h"

#include <algorithm>
#include <array>

#include "runtime/builtins/library.h"
#include "runtime/builtins/loops/loops.h"
#include "runtime/unicode.h"

namespace pupil::native::ir {
namespace {

using Form = Intrinsic::Form;

constexpr Arity unary = {1, 1};
constexpr Arity binary = {2, 2};
constexpr Arity several = {2, 8};
constexpr std::int32_t whole_unit = Cost().sixteenths;
constexpr std::int32_t in_a_loop = whole_unit / std::int32_t{loop_cells_for_a_unit};
constexpr Type found_or_false = types::pair | types::false_value;

constexpr Intrinsic type_test(std::string_view names, Type result, Type first = types::any) {
  return {.names = names, .first = first, .result = result};
}
constexpr Intrinsic on_fixnums(std::string_view names, Arity arguments, Form form, Op op,
                               std::int32_t number = 0) {
  return {names, arguments, form, types::fixnum, types::any, op, Opcode::Jump, number};
}
constexpr Intrinsic on_a_float(std::string_view names, Opcode opcode) {
  return {names, unary, Form::FloatFunction, types::small_float, types::any, Op::Return, opcode};
}
constexpr Intrinsic list_walk(std::string_view names, Arity arguments, Opcode opcode, Type result,
                              Type first = types::any, std::int32_t sixteenths = whole_unit) {
  return {names, arguments, Form::Walk, first, result, Op::Return, opcode, sixteenths};
}

Value answer_of(bool truth) { return Value::boolean(truth); }
Value answer_of(char32_t code) { return Value::character(code); }

template <auto Answer>
const Value* ascii_table() {
  static const auto table = [] {
    std::array<Value, Intrinsic::table_size> answers;
    char32_t code = 0;
    for (Value& each : answers) each = answer_of(Answer(code++));
    return answers;
  }();
  return table.data();
}
template <auto Answer>
constexpr Intrinsic on_ascii(std::string_view names, Type result = types::boolean) {
  return {.names = names,
          .form = Form::Ascii,
          .first = types::character,
          .result = result,
          .table = ascii_table<Answer>};
}

constexpr Intrinsic intrinsics[] = {
    type_test("pair?", types::pair),
    type_test("null?", types::null),
    type_test("not", types::false_value),
    type_test("symbol?", types::symbol),
    type_test("number? real?", types::number),
    type_test("boolean?", types::boolean),
    type_test("char?", types::character),
    type_test("string?", types::text),
    type_test("vector?", types::vector),
    type_test("box?", types::box),
    type_test("procedure?", types::closure | types::builtin,
              types::list | types::closure | types::builtin | types::fixnum | types::symbol),
    type_test("integer? exact-integer?", types::fixnum,
              types::fixnum | types::symbol | types::list),
    type_test("exact?", types::fixnum, types::fixnum | types::small_float),
    {"eq?", binary, Form::Identity},
    {"eqv?", binary, Form::Identity, types::fixnum | types::symbol | types::pair | types::closure},
    {"equal?", binary, Form::Identity, types::unique},
    {"%takes?", binary, Form::Takes, types::closure},
    {"void", {0, 0}, Form::Void},

    on_fixnums("+", several, Form::Fixnums, Op::Add),
    on_fixnums("-", several, Form::Fixnums, Op::Subtract),
    on_fixnums("*", several, Form::Fixnums, Op::Multiply),
    on_fixnums("max", several, Form::Fixnums, Op::Maximum),
    on_fixnums("min", several, Form::Fixnums, Op::Minimum),
    on_fixnums("=", several, Form::Fixnums, Op::JumpIfEquals),
    on_fixnums("<", several, Form::Fixnums, Op::JumpIfLess),
    on_fixnums("<=", several, Form::Fixnums, Op::JumpIfAtMost),
    on_fixnums(">", several, Form::Fixnums, Op::JumpIfGreaterInt),
    on_fixnums(">=", several, Form::Fixnums, Op::JumpIfAtLeastInt),
    on_fixnums("add1", unary, Form::Step, Op::Add, 1),
    on_fixnums("sub1", unary, Form::Step, Op::Subtract, 1),
    on_fixnums("zero?", unary, Form::Step, Op::JumpIfEquals),
    on_fixnums("positive?", unary, Form::Step, Op::JumpIfGreaterInt),
    on_fixnums("negative?", unary, Form::Step, Op::JumpIfLess),
    on_fixnums("even?", unary, Form::Step, Op::JumpIfEven),
    on_fixnums("odd?", unary, Form::Step, Op::JumpIfOdd),
    on_fixnums("quotient", binary, Form::NegativeDivision, Op::Quotient),
    on_fixnums("remainder", binary, Form::NegativeDivision, Op::Remainder),
    on_fixnums("modulo", binary, Form::NegativeDivision, Op::Remainder, 1),
    on_a_float("sqrt", Opcode::FloatRoot),
    on_a_float("abs", Opcode::FloatAbs),
    on_a_float("-", Opcode::FloatSubtract),
    {"inexact", unary, Form::ToFloat, types::fixnum | types::small_float},

    on_ascii<is_letter>("char-alphabetic?"),
    on_ascii<is_numeric>("char-numeric?"),
    on_ascii<is_whitespace>("char-whitespace?"),
    on_ascii<is_upper_case>("char-upper-case?"),
    on_ascii<is_lower_case>("char-lower-case?"),
    on_ascii<to_upper_case>("char-upcase", types::character),
    on_ascii<to_lower_case>("char-downcase", types::character),

    {"car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr "
     "caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar "
     "cddddr",
     unary, Form::Path},
    {"cons", binary, Form::Cons},
    {"list?", unary, Form::IsList},
    list_walk("length", unary, Opcode::ListLength, types::fixnum),
    list_walk("%length", unary, Opcode::ListLength, types::fixnum, types::any, in_a_loop),
    list_walk("reverse", unary, Opcode::ListReverse, types::list),
    list_walk("%reverse", unary, Opcode::ListReverse, types::list, types::any, in_a_loop),
    list_walk("append", binary, Opcode::ListAppend, types::any),
    list_walk("list-tail", binary, Opcode::ListTail, types::any),
    list_walk("list-ref", binary, Opcode::ListElement, types::any),
    list_walk("memq", binary, Opcode::ListMember, found_or_false),
    list_walk("assq", binary, Opcode::ListAssociate, found_or_false),
    list_walk("memv member", binary, Opcode::ListMember, found_or_false, types::unique),
    list_walk("assv assoc", binary, Opcode::ListAssociate, found_or_false, types::unique),

    {"make-vector", {1, 2}, Form::MakeVector, types::fixnum},
    {"unbox", unary, Form::Unbox, types::box},
    {"set-box!", binary, Form::SetBox, types::box},
    {"%delay", unary, Form::Delay},
    {"force", unary, Form::Force, types::promise},
    {"values", several, Form::Values},
    {"%receive", {3, 3}, Form::Receive, types::values},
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
      const Vocabulary vocabulary = name[0] == '%' ? Vocabulary::Internal : Vocabulary::Scheme;
      index.push_back({Library::instance().get(vocabulary, name).primary, &intrinsic});
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    }
  }
  return index;
}

}  // namespace

const Intrinsic* find_intrinsic(const Builtin& builtin, std::size_t count) {
  static const std::vector<Found> index = index_intrinsics();
  const auto found = std::find_if(index.begin(), index.end(), [&](const Found& each) {
    return each.primary == builtin.primary && each.intrinsic->arguments.accepts(count);
  });
  return found == index.end() ? nullptr : found->intrinsic;
}

}  // namespace pupil::native::ir
