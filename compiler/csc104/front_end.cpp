// CSC104's top level. A file is gone through three times: for what it requires, for the names that
// it defines, so that bodies can refer forward, and then to lower each form in order.

#include "compiler/csc104/front_end.h"

#include <algorithm>

#include "compiler/csc104/lowering.h"
#include "compiler/csc104/modules.h"
#include "compiler/csc104/step_form.h"
#include "vm/checks/assertion_forms.h"

namespace pupil {
namespace csc104 {
namespace {

using Origin = TopLevel::Origin;

class Csc104FrontEnd final : public FrontEnd {
 public:
  explicit Csc104FrontEnd(Compilation& compilation)
      : compilation_(compilation),
        options_(compilation.options),
        scope_(compilation),
        lowering_(compilation, scope_),
        modules_(compilation, scope_, [this](const SourceForms& file) {
          const Scope::RequiredFile top_level(scope_);
          return lower_file(file);
        }) {}

  void lower_program(const SourceForms& file) override;
  core::Lambda* lower_function(SyntaxSpan parameters, const Syntax& body) override {
    return lowering_.lower_function(parameters, body);
  }
  std::vector<std::string_view> names() const override { return scope_.names_in_language(); }

 private:
  std::vector<NamedEntity> lower_file(const SourceForms& file);
  void require(const Syntax& form);
  void bind_required(const Syntax& spec, const NamedEntity& import);
  bool may_define(const Meaning& meaning) const;
  core::Global* declare(Meaning& meaning, const Syntax* definition);
  void declare_definitions(const SourceForms& file);
  void lower_form(const Syntax& form, std::vector<NamedEntity>& provided);
  void lower_definition(const Syntax& form);
  void lower_assertion(const Syntax& form);
  core::Expression* lower_assertion_operand(const Syntax& operand);

  // The REPL's top level, where a name may be defined again.
  bool is_open() const { return options_.open_globals && scope_.is_in_main_file(); }

  template <typename Work>
  void reporting_errors(Work work) {
    try {
      work();
    } catch (Diagnostic& problem) {
      scope_.keep_locals(0);
      report(compilation_.diagnostics, std::move(problem));
    }
  }

  Compilation& compilation_;
  CompileOptions& options_;
  Scope scope_;
  Lowering lowering_;
  Modules modules_;
};

void Csc104FrontEnd::lower_program(const SourceForms& file) {
  compilation_.module.forms.reserve(file.forms.size());
  compilation_.module.globals.reserve(file.forms.size());
  modules_.forget_files();
  for (const std::string& text : options_.imports) {
    Meaning& meaning = scope_.meaning_of(compilation_.names.intern(text));
    if (scope_.top_level_of(meaning) != nullptr || meaning.language.keyword != Keyword::None) {
      continue;
    }
    core::Global* global = compilation_.build.global(meaning.name->text);
    global->imported = true;
    scope_.bind_top_level(meaning, {global}, Origin::Required);
  }
  lower_file(file);
}

std::vector<NamedEntity> Csc104FrontEnd::lower_file(const SourceForms& file) {
  // Before anything is lowered, since loops take another shape for the tracer.
  const auto steps = [&](const Syntax* form) {
    const Keyword keyword = scope_.keyword_of(*form);
    return keyword == Keyword::Step || keyword == Keyword::Steps;
  };
  if (!options_.definitions_only && std::any_of(file.forms.begin(), file.forms.end(), steps)) {
    options_.traceable = true;
  }
  for (const Syntax* form : file.forms) {
    if (scope_.keyword_of(*form) == Keyword::Require) require(*form);
  }
  declare_definitions(file);
  std::vector<NamedEntity> provided;
  for (const Syntax* form : file.forms) reporting_errors([&] { lower_form(*form, provided); });
  return provided;
}

void Csc104FrontEnd::require(const Syntax& form) {
  for (const Syntax* spec : form.items().subspan(1)) {
    reporting_errors([&] {
      for (const NamedEntity& import : modules_.require(form, *spec)) bind_required(*spec, import);
    });
  }
}

void Csc104FrontEnd::bind_required(const Syntax& spec, const NamedEntity& import) {
  Meaning& meaning = scope_.meaning_of(import.name);
  core::Global* global = import.meaning.global;
  if (global != nullptr && is_open()) {
    // Later inputs reach a global by its name, so this one is copied to the REPL's own.
    compilation_.build.add_definition(spec, declare(meaning, &spec),
                                      compilation_.build.reference(spec, global));
    return;
  }
  const TopLevel* earlier = scope_.top_level_of(meaning);
  if (earlier != nullptr && earlier->entity.global != nullptr && global != nullptr &&
      earlier->entity.global != global && !earlier->entity.global->imported) {
    report(compilation_.diagnostics,
           {std::string(import.name->text) + " : is provided by two of the required files",
            spec.position, "choose one with only-in, or rename them with prefix"});
    return;
  }
  // A student may keep some of the functions that a suite tests in a file of their own.
  if (global != nullptr && scope_.is_in_main_file() && global->name == import.name->text) {
    global->exported = true;
  }
  scope_.bind_top_level(meaning, import.meaning, Origin::Required);
}

bool Csc104FrontEnd::may_define(const Meaning& meaning) const {
  if (!meaning.language || meaning.language.keyword == Keyword::InsertImage) return true;
  // Only late files of the 2018 edition have this form.
  if (scope_.is_of_2018() && meaning.name->text == "check") return true;
  if (meaning.language.keyword != Keyword::None) return false;
  // In a suite, a name is the suite's own definition before it is a built-in.
  const std::vector<std::string>& allowed = options_.redefinable;
  return options_.import_unbound ||
         std::find(allowed.begin(), allowed.end(), meaning.name->text) != allowed.end();
}

core::Global* Csc104FrontEnd::declare(Meaning& meaning, const Syntax* definition) {
  const TopLevel* earlier = scope_.top_level_of(meaning);
  core::Global* global = earlier != nullptr ? earlier->entity.global : nullptr;
  if (global == nullptr || !is_open()) {
    if (global != nullptr && scope_.is_in_main_file()) global->exported = false;
    global = compilation_.build.global(meaning.name->text);
  }
  global->exported = scope_.is_in_main_file();
  global->note = {};
  scope_.bind_top_level(meaning, {global}, Origin::Defined, definition);
  return global;
}

// Takes only the definitions that will stand. lower_definition() reports the others, in their turn.
void Csc104FrontEnd::declare_definitions(const SourceForms& file) {
  const auto is_free = [&](const Meaning& meaning) {
    const TopLevel* earlier = scope_.top_level_of(meaning);
    return may_define(meaning) &&
           (earlier == nullptr || earlier->origin != Origin::Defined || is_open());
  };
  for (const Syntax* form : file.forms) {
    if (scope_.keyword_of(*form) != Keyword::Define) continue;
    const Syntax* name = defined_name(*form);
    if (name == nullptr) continue;
    Meaning& meaning = scope_.meaning_of(name->name);
    if (is_free(meaning)) declare(meaning, form);
  }
  for (Name* name : file.broken_definitions) {
    Meaning& meaning = scope_.meaning_of(name);
    if (!is_free(meaning) || is_open()) continue;
    core::Global* global = declare(meaning, nullptr);
    global->broken = true;
    global->note = "its definition could not be read: check its parentheses and quotes";
  }
}

void Csc104FrontEnd::lower_form(const Syntax& form, std::vector<NamedEntity>& provided) {
  switch (const Keyword keyword = scope_.keyword_of(form)) {
    case Keyword::Define: return lower_definition(form);
    case Keyword::Assertion: return lower_assertion(form);
    case Keyword::Step:
    case Keyword::Steps:
      if (options_.definitions_only) return;
      return lower_step_form(compilation_, scope_, lowering_, form, keyword == Keyword::Step);
    case Keyword::Require: return;
    case Keyword::Provide: return modules_.provide(form, provided);
    default:
      compilation_.build.add_form(FormKind::Expression, form, lowering_.lower_expression(form));
  }
}

void Csc104FrontEnd::lower_definition(const Syntax& form) {
  const Syntax* name = defined_name(form);
  if (name == nullptr) {
    lowering_.lower_definition(form);  // which says what is wrong with it
    return;
  }
  const Meaning& meaning = scope_.meaning_of(name->name);
  if (!may_define(meaning)) {
    throw Diagnostic{
        std::string(name->name->text) + " : is built in to this language, so it cannot be defined",
        name->position, "choose another name"};
  }
  if (meaning.top_level.definition != &form && !is_open()) {
    throw Diagnostic{std::string(name->name->text) + " : is already defined, on line " +
                         std::to_string(meaning.top_level.definition->position.line),
                     name->position, "a name can be defined only once"};
  }

  core::Global* global = meaning.top_level.entity.global;
  try {
    compilation_.build.add_definition(form, global, lowering_.lower_definition(form));
  } catch (const Diagnostic& problem) {
    if (!is_open()) {
      global->broken = true;
      global->note =
          compilation_.arena.copy("its definition has an error on line " +
                                  std::to_string(problem.position.line) + ": " + problem.message);
    }
    throw;
  }
}

void Csc104FrontEnd::lower_assertion(const Syntax& form) {
  if (options_.definitions_only) return;
  const SyntaxSpan operands = form.items().subspan(1);
  const AssertionForm& row = *find_assertion(compilation_.module.language, form[0].name->text);
  if (!row.operands.accepts(operands.size())) {
    refuse_parts(form, row.is_chain()            ? "at least two expressions"
                       : row.operands.least == 2 ? "two expressions"
                                                 : "one expression");
  }
  const auto functions = compilation_.arena.array<core::Lambda*>(operands.size());
  for (std::size_t i = 0; i < operands.size(); ++i) {
    functions[i] =
        compilation_.build.lambda(*operands[i], {}, lower_assertion_operand(*operands[i]));
  }
  compilation_.module.forms.push_back({row.kind, &form, functions});
}

// Whatever is wrong with an operand fails its own tests when they run, and nothing else. A suite,
// though, must be refused before it marks anyone.
core::Expression* Csc104FrontEnd::lower_assertion_operand(const Syntax& operand) {
  try {
    return lowering_.lower_expression(operand, Lowering::Unbound::FailsWhenReached);
  } catch (const Diagnostic& problem) {
    if (options_.import_unbound) throw;
    scope_.keep_locals(0);
    return lowering_.failure(operand, problem);
  }
}

}  // namespace
}  // namespace csc104

std::unique_ptr<FrontEnd> make_csc104_front_end(Compilation& compilation) {
  return std::make_unique<csc104::Csc104FrontEnd>(compilation);
}

}  // namespace pupil
