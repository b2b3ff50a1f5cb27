// Signatures. Each becomes an enforcer: a function of a value and of a function that reports
// violations. It gives back the value, or for a function a wrapper that checks each call. A
// violation stops nothing, and the test report lists it.

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"

namespace pupil::htdp {
namespace {

struct FlatSignature {
  std::string_view name;
  std::string_view test;
};

constexpr FlatSignature flat_signatures[] = {
    {"Number", "(number? value)"},
    {"Real", "(real? value)"},
    {"Rational", "(rational? value)"},
    {"Integer", "(integer? value)"},
    {"Natural", "(and (integer? value) (>= value 0))"},
    {"Boolean", "(boolean? value)"},
    {"True", "(eq? value #t)"},
    {"False", "(eq? value #f)"},
    {"String", "(string? value)"},
    {"Symbol", "(symbol? value)"},
    {"Char", "(char? value)"},
    {"EmptyList", "(null? value)"},
    {"Any", "#t"},
    {"Property", "(or (boolean? value) (procedure? value))"},
};

class Enforcers {
 public:
  Enforcers(Lowering& lowering, const Syntax& form) : rewriter(lowering, form) {}

  const Syntax& of(const Syntax& signature) {
    const scheme::Budget::Level level(rewriter.lowering.budget, signature, 4);
    if (signature.is_name()) return of_name(signature);
    if (!signature.is_list() || signature.size == 0)
      mistake("signature", signature, "invalid signature");
    for (std::size_t i = 0; i < signature.size; ++i) {
      if (is_word(signature[i], "->")) return of_function(signature, i);
    }
    const SyntaxSpan parts = signature.items().subspan(1);
    const Syntax& head = signature[0];
    if (is_word(head, "enum"))
      return testing(signature, rewriter.fill("(member value (list $0))", {parts}));
    if (is_word(head, "predicate") && parts.size() == 1)
      return testing(signature, rewriter.fill("((values $0) value)", {parts}));
    if (is_word(head, "mixed") || is_word(head, "combined")) return of_several(signature);
    if (is_word(head, "ListOf") && parts.size() == 1) {
      return testing(
          signature, rewriter.fill("(list? value)"),
          {&rewriter.fill("(for-each (lambda (each) ($0 each report)) value)", {of(*parts[0])})});
    }
    if (is_word(head, "ConsOf") && parts.size() == 2) {
      return testing(signature, rewriter.fill("(pair? value)"),
                     {&rewriter.fill("($0 (car value) report)", {of(*parts[0])}),
                      &rewriter.fill("($0 (cdr value) report)", {of(*parts[1])})});
    }
    if (const scheme::Structure* structure = structure_behind(head))
      return of_fields(signature, *structure);
    if (!head.is_name()) mistake("signature", signature, "invalid signature");
    Forms arguments;
    for (const Syntax* part : parts) arguments.push_back(&value_of(*part));
    return of_value(rewriter.fill("($0 $1)", {head, arguments}));
  }

  // The signature as a value of the program.
  const Syntax& value_of(const Syntax& signature) {
    const Syntax& name = rewriter.text(signature.is_name() ? signature.name->text : "<signature>");
    return rewriter.fill("(%signature $0 $1)", {name, of(signature)});
  }

  Rewriter rewriter;

 private:
  bool is_word(const Syntax& part, std::string_view word) {
    return part.is_name(word) &&
           rewriter.lowering.scopes.resolve(part.name).meaning.keyword != nullptr;
  }

  const scheme::Structure* structure_behind(const Syntax& name) {
    if (!name.is_name()) return nullptr;
    const scheme::Meaning& meaning = rewriter.lowering.scopes.resolve(name.name).meaning;
    return meaning.keyword != nullptr ? meaning.structure : nullptr;
  }

  const Syntax& report(const Syntax& signature, const Syntax& complaint) {
    const std::string place = ", signature at line " + std::to_string(signature.position.line) +
                              ", column " + std::to_string(signature.position.column - 1);
    return rewriter.fill("(begin (report value $0 $1) value)", {complaint, rewriter.text(place)});
  }

  // If the value passes the test, its parts are checked.
  const Syntax& testing(const Syntax& signature, const Syntax& test, const Forms& parts = {}) {
    return rewriter.fill("(lambda (value report) (if $0 (begin $1 value) $2))",
                         {test, parts, report(signature, rewriter.boolean(false))});
  }

  // It is evaluated only when it is needed, so signatures may refer to one another.
  const Syntax& of_value(const Syntax& expression) {
    return rewriter.fill("(lambda (value report) ((%enforcer $0) value report))", {expression});
  }

  const Syntax& of_name(const Syntax& name) {
    if (name.name->text.starts_with('%')) return testing(name, rewriter.boolean(true));
    for (const FlatSignature& flat : flat_signatures) {
      if (is_word(name, flat.name)) return testing(name, rewriter.fill(flat.test));
    }
    if (const scheme::Structure* structure = structure_behind(name)) {
      return testing(name, rewriter.fill("(%structure? value $0)", {*structure->type}));
    }
    if (is_word(name, "ListOf") || is_word(name, "ConsOf")) operands_of(name);
    return of_value(name);
  }

  const Syntax& of_several(const Syntax& signature) {
    Forms tests;
    for (const Syntax* part : signature.items().subspan(1)) {
      tests.push_back(&rewriter.fill(
          "(let ([holds #t]) ($0 value (lambda (a b c) (set! holds #f))) holds)", {of(*part)}));
    }
    return testing(signature,
                   rewriter.fill(signature[0].is_name("mixed") ? "(or $0)" : "(and $0)", {tests}));
  }

  const Syntax& of_fields(const Syntax& signature, const scheme::Structure& structure) {
    if (signature.size - 1 != structure.size())
      mistake("signature", signature, "invalid signature");
    Forms fields;
    for (const Syntax* part : signature.items().subspan(1)) {
      fields.push_back(
          &rewriter.fill("($0 (%structure-ref value $1 $2) report)",
                         {of(*part), *structure.type, rewriter.integer(std::ssize(fields))}));
    }
    return testing(signature, rewriter.fill("(%structure? value $0)", {*structure.type}), fields);
  }

  const Syntax& of_function(const Syntax& signature, std::size_t arrow) {
    if (arrow + 2 != signature.size)
      mistake("signature", signature, "only one signature is allowed after ->");
    Forms parameters;
    Forms arguments;
    for (const Syntax* part : signature.items().first(arrow)) {
      parameters.push_back(&rewriter.fresh("argument"));
      arguments.push_back(&rewriter.fill("($0 $1 report)", {of(*part), *parameters.back()}));
    }
    return rewriter.fill(
        "(lambda (value report) (cond [(%takes? value $0) (lambda ($1) ($2 (value $3) report))]"
        "                             [(procedure? value) $4] [else $5]))",
        {rewriter.integer(std::ssize(parameters)), parameters, of(signature[arrow + 1]), arguments,
         report(signature, rewriter.text("wrong number of parameters")),
         report(signature, rewriter.boolean(false))});
  }
};

}  // namespace

void declare_signature(TopLevel& top, const Syntax& form) {
  if (form.size != 3 || !form[1].is_name())
    mistake(":", form, "expected a name and then its signature");
  top.lowering().scopes.top_level(form[1].name).signature = &form[2];
}

Expression* enforce_signature(Lowering& lowering, const Syntax& signature, Expression* value) {
  core::Builder& build = lowering.compilation().build;
  return build.call(signature, lowering.expression(Enforcers(lowering, signature).of(signature)),
                    {value, build.reference(signature, own_builtin("%violation"))});
}

Expression* lower_signature(Lowering& lowering, const Syntax& form) {
  const Syntax& signature =
      only_expression("signature", form, operands_of(form), "after signature");
  Enforcers enforcers(lowering, form);
  return lowering.derived(form, lowering.expression(enforcers.value_of(signature)));
}

Expression* lower_signature_name(Lowering& lowering, const Syntax& form) {
  return lowering.derived(form, lowering.expression(Enforcers(lowering, form).value_of(form)));
}

Expression* misplaced_signature(Lowering& /*lowering*/, const Syntax& form) {
  mistake(keyword_of(form), form,
          keyword_of(form) == ":" ? "found a signature declaration that is not at the top level"
                                  : "may only occur within signatures");
}

}  // namespace pupil::htdp
