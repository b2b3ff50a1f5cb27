// Lowers CSC104's expressions to the core tree. Each function throws a Diagnostic at the first
// thing that is wrong. The bodies are in expressions.cpp, functions.cpp, loops.cpp and
// special_forms.cpp.
#pragma once

#include <map>
#include <string>

#include "compiler/csc104/scope.h"

namespace pupil::csc104 {

// The two shapes of `define`, checked.
struct Definition {
  const Syntax* form = nullptr;
  const Syntax* name = nullptr;
  SyntaxSpan parameters;  // empty for a variable
  const Syntax* body = nullptr;
};

// The name that a `define` form is for, however wrong the rest of it is; or null.
const Syntax* defined_name(const Syntax& form);

// Throws "WHO : needed NEEDED, but found FOUND", or an Opaque datum's own complaint.
[[noreturn]] void refuse(const Compilation& compilation, std::string_view who,
                         std::string_view needed, const Syntax& found);
// Throws "WHO : needed NEEDED, but found three parts", where WHO is the name that starts the form.
[[noreturn]] void refuse_parts(const Syntax& form, std::string_view needed);

class Lowering {
 public:
  // What becomes of a name that is bound nowhere.
  enum class Unbound : std::uint8_t { Refused, FailsWhenReached };

  Lowering(Compilation& compilation, Scope& scope)
      : compilation_(compilation), build_(compilation.build), scope_(scope) {}

  // Each of these starts afresh in the top-level scope.
  core::Expression* lower_expression(const Syntax& syntax, Unbound unbound = Unbound::Refused);
  core::Expression* lower_definition(const Syntax& form);
  core::Lambda* lower_function(SyntaxSpan parameters, const Syntax& body);

  // Code that fails with this error when it is reached.
  core::Expression* failure(const Syntax& source, const Diagnostic& problem);

  // The same as Scope::entity_of, but it also looks in the libraries that have been required.
  Entity find(Meaning& meaning);

 private:
  struct Use {
    const Syntax* name;
    const Local* local;
  };

  void reset(Unbound unbound);
  const Builtin& internal(std::string_view name) const;

  // In expressions.cpp.
  core::Expression* expression(const Syntax& syntax);
  std::span<core::Expression*> expressions(SyntaxSpan items);
  core::Expression* reference(const Syntax& name);
  core::Global* unbound(const Syntax& name, Meaning& meaning);
  core::Expression* compound(const Syntax& form);
  core::Expression* call(const Syntax& form);
  core::Expression* conditional(const Syntax& form);
  core::Expression* bracketed_conditional(const Syntax& form);
  core::Expression* logical(const Syntax& form, bool is_and);
  bool is_else(const Syntax& syntax);

  // In functions.cpp.
  Definition parse_definition(const Syntax& form) const;
  core::Expression* defined_value(const Definition& definition);
  core::Lambda* function(const Syntax& source, std::string_view who, SyntaxSpan parameters,
                         const Syntax& body);
  core::Expression* fun(const Syntax& form);
  void record_printed_form(core::Lambda& lambda, std::size_t first_use);
  core::Expression* with(const Syntax& form);
  core::Expression* local(const Syntax& form);
  core::Expression* block(const Syntax& form, SyntaxSpan parts);

  // In loops.cpp.
  core::Expression* loop_form(const Syntax& form, bool is_list_of);
  core::Expression* list_of(const Syntax& form);
  core::Expression* accumulate(const Syntax& form);

  // In special_forms.cpp.
  core::Expression* need(const Syntax& form);
  core::Expression* time(const Syntax& form);
  core::Expression* big_bang(const Syntax& form);
  core::Expression* playing(const Syntax& form, Keyword keyword);
  core::Expression* insert_image(const Syntax& form);
  core::Expression* derived(const Syntax& form, core::Expression* meaning);

  Compilation& compilation_;
  core::Builder& build_;
  Scope& scope_;
  const Builtin& condition_check_ = internal("if-condition");

  Unbound unbound_ = Unbound::Refused;
  bool has_placeholder_ = false;    // one has been reported in this form
  std::uint32_t depth_ = 0;         // of the core tree, roughly
  std::size_t suggestions_ = 0;     // searches made so far
  std::size_t recording_uses_ = 0;  // how many enclosing forms want to know which locals they use
  std::vector<Use> uses_;
  std::map<std::string, std::int64_t> inserted_;  // each picture file's index in the module
};

}  // namespace pupil::csc104
