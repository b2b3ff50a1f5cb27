// The functions behind the rows of levels.cpp. Each throws a Diagnostic. One that lowers a form
// also gets the form's bare name, when a program uses that as a variable.
#pragma once

#include <functional>
#include <vector>

#include "compiler/htdp/levels.h"
#include "compiler/scheme/derived/structures.h"
#include "compiler/scheme/top_level.h"

namespace pupil::htdp {

using scheme::Forms;
using scheme::Rewriter;
using scheme::TopLevel;

// calls.cpp
Expression* lower_call(Lowering& lowering, const Syntax& form);
void check_operand(Lowering& lowering, const Syntax& form);
// Lowers an expression that is not the head of a call.
Expression* operand(Lowering& lowering, const Syntax& form);
// Calls one of the student languages' own built-ins.
Expression* call_own(Lowering& lowering, const Syntax& form, std::string_view builtin,
                     std::initializer_list<Expression*> arguments);
const Builtin& own_builtin(std::string_view name);
// Fails with this message when it is reached.
Expression* failure(Lowering& lowering, const Syntax& form, std::string_view message);
Diagnostic unbound_variable(const Compilation& compilation, scheme::Scopes& scopes,
                            const Syntax& name);

// expressions.cpp
Expression* lower_cond(Lowering& lowering, const Syntax& form);
Expression* lower_else(Lowering& lowering, const Syntax& form);
Expression* lower_if(Lowering& lowering, const Syntax& form);
Expression* lower_logical(Lowering& lowering, const Syntax& form);
Expression* lower_constant(Lowering& lowering, const Syntax& form);
Expression* lower_quote(Lowering& lowering, const Syntax& form);
Expression* lower_quasiquote(Lowering& lowering, const Syntax& form);
Expression* lower_unquote(Lowering& lowering, const Syntax& form);
Expression* lower_template(Lowering& lowering, const Syntax& form);
Expression* lower_time(Lowering& lowering, const Syntax& form);
Expression* lower_lacking(Lowering& lowering, const Syntax& form);

// definitions.cpp
// One of the names that a form defines.
struct Definition {
  const Syntax* name = nullptr;
  std::int32_t parameter_count = -1;        // if it is a function
  std::function<Expression*()> value = {};  // to be called once its whole scope is bound
  scheme::Meaning meaning = {};             // if it has no value
};
using Definitions = std::vector<Definition>;
using Definer = Definitions (*)(Lowering& lowering, const Syntax& form);

Definitions parse_define(Lowering& lowering, const Syntax& form);
void declare_definitions(TopLevel& top, const Syntax& form, Definer definer);
template <Definer Parse>
void declare(TopLevel& top, const Syntax& form) {
  declare_definitions(top, form, Parse);
}
// Null unless the keyword is that of a definition.
Definer definer_of(const Keyword& keyword);
Expression* misplaced_definition(Lowering& lowering, const Syntax& form);
Expression* lower_lambda(Lowering& lowering, const Syntax& form);
// The value of a definition or a binding, which may be a `lambda` at any level.
Expression* bound_value(Lowering& lowering, const Syntax& name, const Syntax& form);
// The function with these parameters. `who` is the form that errors name.
core::Lambda* make_function(Lowering& lowering, const Syntax& form, std::string_view who,
                            SyntaxSpan parameters, SyntaxSpan body);

// structures.cpp
Definitions parse_define_struct(Lowering& lowering, const Syntax& form);
Definitions parse_define_datatype(Lowering& lowering, const Syntax& form);
Expression* lower_structure_name(Lowering& lowering, const Syntax& form);
// The structure type that a name stands for, or null.
const scheme::Structure* structure_of(Lowering& lowering, const Syntax& name);
// `BallGame`, for the structure `ball-game`.
std::string signature_name_of(std::string_view structure);

// binding_forms.cpp
Expression* lower_local(Lowering& lowering, const Syntax& form);
Expression* lower_let(Lowering& lowering, const Syntax& form);
Expression* lower_recur(Lowering& lowering, const Syntax& form);

// advanced_forms.cpp
Expression* lower_set(Lowering& lowering, const Syntax& form);
Expression* lower_begin(Lowering& lowering, const Syntax& form);
Expression* lower_when(Lowering& lowering, const Syntax& form);
Expression* lower_case(Lowering& lowering, const Syntax& form);
Expression* lower_delay(Lowering& lowering, const Syntax& form);
Expression* lower_match(Lowering& lowering, const Syntax& form);
Expression* lower_shared(Lowering& lowering, const Syntax& form);

// signatures.cpp
void declare_signature(TopLevel& top, const Syntax& form);
Expression* lower_signature(Lowering& lowering, const Syntax& form);
Expression* lower_signature_name(Lowering& lowering, const Syntax& form);
Expression* misplaced_signature(Lowering& lowering, const Syntax& form);
Expression* enforce_signature(Lowering& lowering, const Syntax& signature, Expression* value);

// properties.cpp
Expression* lower_property(Lowering& lowering, const Syntax& form);
void declare_property_check(TopLevel& top, const Syntax& form);
Expression* misplaced_property_check(Lowering& lowering, const Syntax& form);

// top_level_forms.cpp
inline constexpr std::string_view check_names =
    "check-expect check-within check-error check-satisfied check-random check-member-of "
    "check-range";
void declare_check(TopLevel& top, const Syntax& form);
Expression* misplaced_check(Lowering& lowering, const Syntax& form);
void declare_require(TopLevel& top, const Syntax& form);
Expression* misplaced_require(Lowering& lowering, const Syntax& form);
bool is_design_tag(const Keyword& keyword);

// A row for a form that only the student languages have.
constexpr Keyword own_form(std::string_view names, decltype(Keyword::lower) lower,
                           decltype(Keyword::declare) declare = nullptr,
                           scheme::Special special = scheme::Special::Own) {
  Keyword row = scheme::lowered(names, scheme::at_least(0), "", lower);
  row.special = special;
  row.declare = declare;
  return row;
}

inline constexpr Keyword structure_name = own_form("", lower_structure_name);
inline constexpr Keyword signature_name = own_form("", lower_signature_name);
inline constexpr Keyword lacking_name = own_form("", lower_lacking);

}  // namespace pupil::htdp
