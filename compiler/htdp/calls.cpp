// Calls and names. In the first two levels a function is not a value: its name stands only at the
// head of a call, and a variable's never does.

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"
#include "compiler/modules/libraries.h"
#include "compiler/source/near_miss.h"
#include "runtime/builtins/library.h"
#include "runtime/language/htdp_wording.h"

namespace pupil::htdp {
namespace {

constexpr std::string_view function_wanted = "a function after the open parenthesis";

// Requiring a whole language, such as racket/base, brings that language's rule for calls.
bool has_own_calls(const Lowering& lowering) {
  return !lowering.scopes.module().has_standard_calls;
}

bool is_first_order(const Lowering& lowering) {
  return level_of(lowering) < Level::Intermediate && has_own_calls(lowering);
}

const Builtin* builtin_of_language(const Binding& binding) {
  return binding.origin == Binding::Origin::Language ? binding.meaning.builtin : nullptr;
}

// A derived form makes calls of its own, which no level restricts.
bool is_made_by_form(const Syntax& form) {
  const Syntax* head = &form;
  while (head->kind == Syntax::Kind::List && head->size > 0) head = &(*head)[0];
  return head->is_name() && scheme::alias_of(head->name) != nullptr;
}

std::string advice_for(scheme::Scopes& scopes, const Name& name) {
  if (const std::optional<Level> level = level_with(name)) {
    return std::string(name.text) + " comes later, in " + std::string(title_of(*level));
  }
  for (const std::string_view title : {"2htdp/image", "2htdp/universe", "2htdp/batch-io"}) {
    const modules::LibraryRecord* library = modules::find_library(title);
    if (library != nullptr && library->vocabulary &&
        Library::instance().find(*library->vocabulary, name.text)) {
      return "to use it, add (require " + std::string(title) + ")";
    }
  }
  NearMiss near_miss(name.text);
  for (const Binding* first :
       {scopes.locals(), static_cast<const Binding*>(scopes.module().bindings)}) {
    for (const Binding* each = first; each != nullptr; each = each->sibling) {
      if (each->origin != Binding::Origin::Language) near_miss.consider(each->name->text);
    }
  }
  for (const std::string_view known : dialect.names(scopes.module().language))
    near_miss.consider(known);
  return near_miss.note();
}

// Such as 1+2i, which the reader takes for a name.
bool is_complex_number(std::string_view text) {
  return text.ends_with('i') && text.find_first_of("+-") != std::string_view::npos &&
         text.find_first_not_of("0123456789+-./e") == text.size() - 1;
}

Diagnostic not_defined(const Compilation& compilation, scheme::Scopes& scopes, const Syntax& name,
                       std::string_view what) {
  const std::string text(name.name->text);
  if (is_complex_number(text)) return {text + ": Pupil lacks complex numbers", name.position};
  const std::string_view source = compilation.sources[name.position.file].text;
  const std::optional<RealName> real = find_real_name(scopes.module().language, text, source);
  if (real &&
      source.find("(require " + std::string(real->library) + ")") != std::string_view::npos) {
    return {text + ": " + std::string(real->library) + " has this, but Pupil lacks it",
            name.position};
  }
  const bool may_advise = ++scopes.module().suggestions <= limits::suggestions;
  return {text + ": this " + std::string(what) + " is not defined", name.position,
          may_advise ? advice_for(scopes, *name.name) : ""};
}

// A beginner who writes (x + 1) is also told where the function goes.
[[noreturn]] void refuse_head(const Syntax& form, std::string_view if_name) try {
  expected("function call", form, function_wanted, &form[0], if_name);
} catch (Diagnostic& problem) {
  const std::string name(form.size >= 3 && form[1].is_name() ? form[1].name->text : "");
  if (!name.empty() && name.find_first_not_of("+-*/<>=") == std::string::npos) {
    problem.note = "the function comes first: write (" + name + " a b), not (a " + name + " b)";
  }
  throw;
}

void check_head(Lowering& lowering, const Syntax& form) {
  const Syntax& head = form[0];
  if (!head.is_name()) {
    if (level_of(lowering) < Level::Lambda) refuse_head(form, "something else");
    return;
  }
  const Binding& binding = lowering.scopes.resolve(head.name);
  if (binding.meaning.is_unbound() && !lowering.globals.may_be_unbound(binding)) {
    throw not_defined(lowering.compilation(), lowering.scopes, head, "function");
  }
  if (!is_first_order(lowering) || binding.origin != Binding::Origin::Defined) return;
  if (binding.parameter_count < 0 && (binding.depth > 0 || binding.definition != nullptr)) {
    refuse_head(form, "a variable");
  }
  const auto count = static_cast<std::uint32_t>(binding.parameter_count);
  if (binding.parameter_count >= 0 && form.size - 1 != count) {
    mistake(head.name->text, form, describe_wrong_count({count, count}, form.size - 1));
  }
}

// Such as `animate`, which is a beginner's first program.
bool takes_functions_at_any_level(const Expression& function) {
  const auto* reference = function.as<core::BuiltinRef>();
  if (reference == nullptr || reference->builtin->start == nullptr) return false;
  const Vocabulary vocabulary = reference->builtin->vocabulary;
  return vocabulary == Vocabulary::Universe || vocabulary == Vocabulary::BatchIo;
}

// Racket finds this when the call runs, after its arguments have been evaluated.
Expression* wrong_count(Lowering& lowering, const Syntax& form, Arity arity,
                        std::span<Expression*> arguments) {
  core::Builder& build = lowering.compilation().build;
  std::vector<Expression*> all = {
      build.text(form, form[0].name->text), build.integer(form, arity.least),
      arity.most == Arity::any ? build.boolean(form, false) : build.integer(form, arity.most)};
  all.insert(all.end(), arguments.begin(), arguments.end());
  return build.call(form, build.reference(form, own_builtin("%wrong-count")),
                    lowering.compilation().arena.copy(all));
}

}  // namespace

Expression* lower_call(Lowering& lowering, const Syntax& form) {
  if (form.size == 0) expected("function call", form, function_wanted, nullptr);
  if (is_made_by_form(form) || !has_own_calls(lowering)) return nullptr;
  for (const Syntax* part : form.items()) {
    if (part->kind == Syntax::Kind::Opaque) mistake({}, *part, {});
  }
  check_head(lowering, form);
  Expression* function =
      form[0].is_name() ? lowering.expression(form[0]) : operand(lowering, form[0]);
  const std::span<Expression*> arguments =
      lowering.compilation().arena.array<Expression*>(form.size - 1);
  const bool may_name_functions = takes_functions_at_any_level(*function);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    arguments[i] =
        may_name_functions ? lowering.expression(form[i + 1]) : operand(lowering, form[i + 1]);
  }

  const Builtin* builtin =
      form[0].is_name() ? builtin_of_language(lowering.scopes.resolve(form[0].name)) : nullptr;
  const std::optional<Arity> arity =
      builtin != nullptr ? narrowed_arity(level_of(lowering), *builtin) : std::nullopt;
  if (arity && !arity->accepts(arguments.size()))
    return lowering.derived(form, wrong_count(lowering, form, *arity, arguments));
  return lowering.compilation().build.call(form, function, arguments);
}

void check_operand(Lowering& lowering, const Syntax& form) {
  if (!form.is_name() || !is_first_order(lowering)) return;
  const Binding& binding = lowering.scopes.resolve(form.name);
  const Builtin* builtin = builtin_of_language(binding);
  if (binding.parameter_count >= 0 || (builtin != nullptr && !builtin->is_constant)) {
    mistake(form.name->text, form,
            "expected a function call, but there is no open parenthesis before this function");
  }
}

Expression* operand(Lowering& lowering, const Syntax& form) {
  check_operand(lowering, form);
  return lowering.expression(form);
}

const Builtin& own_builtin(std::string_view name) {
  return Library::instance().get(Vocabulary::Htdp, name);
}

Expression* call_own(Lowering& lowering, const Syntax& form, std::string_view builtin,
                     std::initializer_list<Expression*> arguments) {
  return lowering.compilation().build.call(form, own_builtin(builtin), arguments);
}

Expression* failure(Lowering& lowering, const Syntax& form, std::string_view message) {
  return call_own(lowering, form, "%fail", {lowering.compilation().build.text(form, message)});
}

Diagnostic unbound_variable(const Compilation& compilation, scheme::Scopes& scopes,
                            const Syntax& name) {
  return not_defined(compilation, scopes, name, "variable");
}

}  // namespace pupil::htdp
