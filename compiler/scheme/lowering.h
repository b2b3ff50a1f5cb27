// Lowers Scheme expressions and bodies to the core tree, expanding macros on the way. Every
// built-in form is lowered directly, so a program without macros never meets the expander.
//
// Each function throws a Diagnostic at the first error. The members are defined in several files,
// as the comments below say. Each `form` has passed check_shape().
#pragma once

#include <set>

#include <string>
#include <unordered_map>

#include "compiler/compilation.h"
#include "compiler/scheme/dialect.h"
#include "compiler/scheme/expander.h"
#include "compiler/scheme/globals.h"

namespace pupil::scheme {

// A parameter list.
struct Formals {
  SyntaxSpan names;
  bool has_rest = false;  // the last name takes the remaining arguments
};

// A form whose head has been expanded until it is no longer a macro.
struct Expanded {
  // A macro use that led to it. Only a traceable compilation keeps these.
  struct Step {
    const Syntax* use;
    const Step* previous;
    bool is_macro_use;  // and not that of a derived form
  };

  const Syntax* form = nullptr;
  Binding* head = nullptr;  // if the form is a list that starts with a name
  const Step* last_step = nullptr;
  std::span<const Expanded> parts = {};  // of a `begin` in which a body found no definitions

  const Keyword* keyword() const { return head != nullptr ? head->meaning.keyword : nullptr; }
  const Macro* macro() const { return head != nullptr ? head->meaning.macro : nullptr; }
  bool is_rewritten() const { return keyword() != nullptr && keyword()->rewrite != nullptr; }
  bool can_expand() const { return macro() != nullptr ? !macro()->broken : is_rewritten(); }
};

// What the forms that define structures remember (see derived/structures.h).
struct DefinedStructures {
  // The Structure whose name a `define` binds, or null.
  const Structure* defined_by(const Syntax& definition) const {
    const auto found = by_definition.find(&definition);
    return found != by_definition.end() ? found->second : nullptr;
  }

  std::unordered_map<const Syntax*, const Structure*> by_definition;
  std::unordered_map<std::string, std::int64_t> repetitions;  // of a name with the same fields
};

class Lowering {
 public:
  using Expression = core::Expression;

  explicit Lowering(Compilation& compilation);

  Scopes scopes;
  Budget budget;
  Globals globals;
  std::set<std::string_view> own_checks;  // the names that `define-check` and its kin have defined
  DefinedStructures structures;
  bool has_control_operators = false;  // some module has required racket/control

  Compilation& compilation() const { return compilation_; }

  // expressions.cpp
  Expanded expand(const Syntax& form);
  const Syntax& expand_once(const Macro& macro, const Syntax& use) {
    return expander_.expand(macro, use);
  }
  Expression* expression(const Syntax& form);
  Expression* expression(Expanded expanded);
  std::span<Expression*> expressions(SyntaxSpan forms);
  Expression* quoted(const Syntax& datum);
  Expression* quasiquote(const Syntax& form, const Keyword& keyword);  // in quasiquote.cpp
  Expression* assignment(const Syntax& form, const Syntax& name, Expression* value);
  Expression* derived(const Syntax& form, Expression* meaning, bool is_macro_use = false);
  Expression* call(const Syntax& form, std::string_view builtin,
                   std::initializer_list<Expression*> arguments);
  Expression* call(const Syntax& form, std::string_view builtin, std::span<Expression*> arguments);

  // procedures.cpp
  core::Lambda* procedure(const Syntax& form, Formals formals, SyntaxSpan forms);
  static Formals formals_at(const Syntax& form, std::size_t index);
  core::Variable* bind(const Syntax& form, const Syntax& name);
  core::Variable* bind_shadowing(const Syntax& form, const Syntax& name);

  // definitions.cpp. The first two look at a definition before any of its scope is lowered.
  static const Syntax& defined_name(const Syntax& form, const Keyword& keyword);
  std::span<const Rule> defined_rules(const Syntax& form, const Keyword& keyword);
  Expression* defined_value(const Syntax& form, const Keyword& keyword);
  Expression* body(const Syntax& form, SyntaxSpan forms, SyntaxSpan definitions = {});
  // For `define-values`: a vector with an element for each name, and one of those elements.
  Expression* defined_values(const Syntax& form);
  Expression* element(const Syntax& form, Expression* vector, std::size_t index);

 private:
  // One form of a body, between finding its definitions and lowering it.
  struct BodyItem {
    Expanded expanded;
    const Keyword* definer = nullptr;    // null for an expression
    core::Variable* variable = nullptr;  // null for a `define` that repeats an earlier one
  };

  // expressions.cpp
  Binding* head_of(const Syntax& form);
  void expand_macros(Expanded& expanded);
  Expression* atom(const Syntax& form);
  Expression* scanned_begin(const Expanded& expanded);
  Expression* compound(const Expanded& expanded);
  Expression* special_form(const Syntax& form, const Keyword& keyword);
  Expression* reference(const Syntax& name);
  Expression* application(const Syntax& form);
  void check_datum(const Syntax& datum);
  Expression* sequence(const Syntax& form, std::span<Expression*> parts);
  Expression* unavailable(const Syntax& form, std::string_view problem);
  Expression* failure(const Syntax& form, std::string_view problem);
  bool is_syntax(const Binding& binding) const;
  Expression* misused_keyword(const Syntax& name, const Binding& binding);
  [[noreturn]] void syntax_error(const Syntax& form);

  // procedures.cpp
  Expression* lambda(const Syntax& form, const Keyword& keyword);
  Expression* case_lambda(const Syntax& form, const Keyword& keyword);
  Expression* postponing_form(const Syntax& form, const Keyword& keyword);
  core::Lambda* header_procedure(const Syntax& form, std::size_t levels);
  core::Lambda* open_procedure(const Syntax& form, Formals formals);
  static core::Lambda* close_procedure(core::Lambda* procedure, Expression* body);
  core::Lambda* thunk(const Syntax& form, Expression* body) {
    return build_.lambda(form, {}, body);
  }
  static Expression* named(Expression* value, std::string_view name);

  // optional_arguments.cpp
  bool has_options(Formals formals) const;
  core::Lambda* open_procedure_with_options(const Syntax& form, Formals formals);
  static bool has_keywords(const Syntax& call);
  Expression* keyword_application(const Syntax& form);

  // definitions.cpp
  void scan_body_form(const Syntax& form);
  void scan_begin(Expanded expanded);
  void scan_definition(const Expanded& expanded, const Keyword& keyword);
  std::span<core::Binding> body_bindings(std::size_t first, std::size_t end);
  Expression* let_syntax(const Syntax& form, const Keyword& keyword);

  // binding_forms.cpp
  SyntaxSpan binding_clauses(const Syntax& form, std::size_t index, const Keyword& keyword);
  Expression* let(const Syntax& form, const Keyword& keyword);
  Expression* named_let(const Syntax& form, const Keyword& keyword);
  Expression* let_values(const Syntax& form, const Keyword& keyword);
  Expression* receive(const Syntax& form);
  Expression* do_loop(const Syntax& form, const Keyword& keyword);
  Expression* fluid_let(const Syntax& form, const Keyword& keyword);
  Expression* begin(const Syntax& form);
  Expression* begin0(const Syntax& form);

  // conditionals.cpp
  Expression* if_form(const Syntax& form);
  Expression* when_or_unless(const Syntax& form, const Keyword& keyword);
  Expression* logical(const Syntax& form, const Keyword& keyword);
  Expression* cond(const Syntax& form, SyntaxSpan clauses);
  Expression* case_form(const Syntax& form, const Keyword& keyword);
  Expression* case_test(const Syntax& data, core::Variable* key);
  Expression* clause_result(const Syntax& form, const Syntax& clause, core::Variable* key);
  bool is_else(const Syntax& test);
  bool is_else_clause(const Syntax& form, const Syntax& clause, bool is_last);
  bool is_arrow_clause(const Syntax& form, const Syntax& clause);

  // quasiquote.cpp
  class Quasiquote;

  Compilation& compilation_;
  Arena& arena_;
  core::Builder& build_;
  Expander expander_;
  std::vector<BodyItem> body_items_;  // of the bodies being lowered, innermost last
};

}  // namespace pupil::scheme
