#include "compiler/scheme/top_level.h"

#include <utility>

#include "compiler/scheme/derived/testing.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {

TopLevel::TopLevel(Compilation& compilation, Lowering& lowering, Interfaces& interfaces,
                   Module& module)
    : compilation_(compilation),
      lowering_(lowering),
      scopes_(lowering.scopes),
      interfaces_(interfaces),
      module_(module) {}

template <typename Work>
bool TopLevel::attempt(Work work) {
  try {
    work();
    return true;
  } catch (Diagnostic& error) {
    report(compilation_.diagnostics, std::move(error));
    return false;
  }
}

void TopLevel::lower(const SourceForms& source) {
  unreadable_ = source.broken_definitions;
  lower_forms(source.forms);
}

void TopLevel::lower_forms(SyntaxSpan forms) {
  scopes_.enter(module_);
  ++module_.input;
  items_.reserve(forms.size());
  scan_all(forms, true);
  for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
    if (item->kind == Item::Kind::Change) std::swap(item->binding->meaning, *item->other);
  }
  declare_unreadable();
  if (module_.is_main) declare_imports();

  const Syntax* written = nullptr;
  for (const Item& item : items_) {
    if (item.written != written) lowering_.budget.start(*item.written);
    written = item.written;
    lowering_.budget.set_suspect(item.suspect);
    if (!attempt([&] { lower_item(item); })) mark_broken(item);
  }
  finish_interface();
  lower_submodules();
}

void TopLevel::scan_all(SyntaxSpan forms, bool prints) {
  for (const Syntax* form : forms) {
    written_ = form;
    lowering_.budget.start(*form);
    const std::size_t first_item = items_.size();
    if (!attempt([&] { scan(*form, prints); })) abandon(first_item);
  }
}

// Drops the part of a form that was scanned before its error.
void TopLevel::abandon(std::size_t first_item) {
  const auto dropped = std::remove_if(items_.begin() + static_cast<std::ptrdiff_t>(first_item),
                                      items_.end(), [&](const Item& item) {
                                        mark_broken(item);
                                        return item.kind != Item::Kind::Change;
                                      });
  items_.erase(dropped, items_.end());
}

void TopLevel::scan(const Syntax& written, bool prints) {
  const Budget::Level level(lowering_.budget, written);
  const Expanded expanded = lowering_.expand(written);
  const Syntax& form = *expanded.form;
  const Keyword* keyword = expanded.keyword();
  const Item expression = {prints ? Item::Kind::Expression : Item::Kind::Command, expanded};
  if (keyword == nullptr) return add(expression);
  if (keyword->declare != nullptr) return keyword->declare(*this, form);
  switch (keyword->special) {
    case Special::Begin:
      check_shape(form, *keyword);
      // Racket prints the value of each part, and the other Schemes only that of the last.
      for (std::size_t i = 1; i < form.size; ++i) {
        scan(form[i], prints && (module_.dialect().is_modular || i + 1 == form.size));
      }
      break;
    case Special::Define:
      add({Item::Kind::Definition, expanded, keyword,
           &declare_variable(Lowering::defined_name(form, *keyword),
                             lowering_.structures.defined_by(form))});
      break;
    case Special::DefineValues:
      check_shape(form, *keyword);
      for (const Syntax* name : Lowering::formals_at(form, 1).names) name_in(form, *name);
      for (const Syntax* name : Lowering::formals_at(form, 1).names) declare_variable(*name);
      add({Item::Kind::Values, expanded});
      break;
    case Special::DefineSyntax:
    case Special::DefineSyntaxRule: scan_macro(form, *keyword); break;
    case Special::Require:
    case Special::Provide:
    case Special::Import:
    case Special::Load:
    case Special::Module:
    case Special::Submodule: scan_module_form(form, *keyword, prints); break;
    default: add(expression);
  }
}

void TopLevel::scan_module_form(const Syntax& form, const Keyword& keyword, bool prints) {
  check_shape(form, keyword);
  const SyntaxSpan operands = form.items().subspan(1);
  switch (keyword.special) {
    case Special::Require:
      for (const Syntax* spec : operands) attempt([&] { interfaces_.require(form, *spec); });
      break;
    case Special::Import:
      for (const Syntax* library : operands) interfaces_.import(form, *library);
      break;
    case Special::Provide: provides_.push_back(&form); break;
    case Special::Load: scan_load(form); break;
    case Special::Submodule:
      add_to_submodule(name_in(form, form[1])->text, operands.subspan(1));
      break;
    default:
      // Any module but these two is taken to be the wrapper that a `#lang` line would have made.
      if (form[1].is_name("test") || form[1].is_name("main")) {
        add_to_submodule(form[1].name->text, operands.subspan(2));
      } else {
        for (const Syntax* part : operands.subspan(2)) scan(*part, prints);
      }
  }
}

// The file's forms take the place of the `load`, except that their values are not printed.
void TopLevel::scan_load(const Syntax& form) {
  if (form[1].kind != Syntax::Kind::Text) {
    refuse(form, form[1],
           "needed a literal file name, since files are read before the program runs");
  }
  const modules::OpenFiles::Visit visit(interfaces_.files, form, form[1], module_.language);
  const SourceForms& source = visit.source();
  interfaces_.check_language(form, form[1], source);
  unreadable_.insert(unreadable_.end(), source.broken_definitions.begin(),
                     source.broken_definitions.end());
  const Syntax* written = written_;
  scan_all(source.forms, false);
  written_ = written;
}

void TopLevel::scan_macro(const Syntax& form, const Keyword& keyword) {
  const Syntax& name = Lowering::defined_name(form, keyword);
  auto* macro = compilation_.arena.make<Macro>(name.name->text, scopes_.current());
  macro->broken = !attempt([&] { macro->rules = lowering_.defined_rules(form, keyword); });
  declare_syntax(name, {.macro = macro});
}

void TopLevel::add(Item item) {
  lowering_.budget.charge(*written_, 2 * Budget::node);
  item.written = written_;
  item.suspect = lowering_.budget.suspect();
  items_.push_back(std::move(item));
}

void TopLevel::postpone(const Syntax& form, Binding* defined, std::function<void()> work) {
  add({.kind = Item::Kind::Own, .expanded = {&form}, .binding = defined, .work = std::move(work)});
}

// Racket runs `main` and `test` for the file that it was asked to run, and no others.
void TopLevel::add_to_submodule(std::string_view name, SyntaxSpan forms) {
  if (!module_.is_main || compilation_.options.definitions_only) return;
  if (name != "main" && name != "test") return;
  std::vector<const Syntax*>& submodule = name == "main" ? main_forms_ : test_forms_;
  submodule.insert(submodule.end(), forms.begin(), forms.end());
}

Binding& TopLevel::claim(const Syntax& name) {
  Binding& binding = scopes_.top_level(name.name);
  if (module_.dialect().is_minimal && binding.defined_in == module_.input) {
    refuse(name, "this name is already defined, and Dan Scheme defines a name only once");
  }
  if (compilation_.options.strict && module_.dialect().is_modular &&
      binding.defined_in == module_.input) {
    refuse(name, "this name is already defined, and Racket defines a name only once");
  }
  return binding;
}

Binding& TopLevel::declare_variable(const Syntax& name, const Structure* structure) {
  Binding& binding = claim(name);
  define(binding, {.global = lowering_.globals.defined(binding), .structure = structure});
  return binding;
}

Binding& TopLevel::declare_syntax(const Syntax& name, Meaning meaning) {
  Binding& binding = claim(name);
  define(binding, meaning);
  return binding;
}

void TopLevel::define(Binding& binding, Meaning meaning) {
  const Meaning old = binding.meaning;
  bool keeps_old_above = false;
  if (binding.origin == Binding::Origin::Defined) {
    keeps_old_above = old != meaning;
  } else if (!module_.dialect().is_modular) {
    // A built-in's global holds it until the definition runs, so that needs no change of meaning.
    keeps_old_above = (old.keyword != nullptr && !old.keyword->is_extra()) ||
                      (old.builtin != nullptr && meaning.macro != nullptr);
  }
  if (keeps_old_above) {
    add({.kind = Item::Kind::Change,
         .binding = &binding,
         .other = compilation_.arena.make<Meaning>(old)});
  }
  binding.meaning = meaning;
  binding.origin = Binding::Origin::Defined;
  binding.defined_in = module_.input;
}

void TopLevel::declare_unreadable() {
  for (Name* name : unreadable_) {
    Binding& binding = scopes_.top_level(name);
    if (binding.origin == Binding::Origin::Defined) continue;
    binding.meaning = {.global = lowering_.globals.defined(binding)};
    binding.origin = Binding::Origin::Defined;
    lowering_.globals.mark_broken(binding, 0);
  }
}

void TopLevel::declare_imports() {
  for (const std::string& name : compilation_.options.imports) {
    Binding& binding = scopes_.top_level(compilation_.names.intern(name));
    if (binding.origin != Binding::Origin::Defined) lowering_.globals.import(binding);
  }
}

void TopLevel::lower_item(const Item& item) {
  switch (item.kind) {
    case Item::Kind::Expression:
    case Item::Kind::Command: lower_expression(item); break;
    case Item::Kind::Definition:
      compilation_.build.add_definition(
          *item.expanded.form, item.binding->global,
          lowering_.defined_value(*item.expanded.form, *item.keyword));
      Globals::mark_working(*item.binding);
      break;
    case Item::Kind::Values: lower_values(*item.expanded.form); break;
    case Item::Kind::Own:
      item.work();
      if (item.binding != nullptr) Globals::mark_working(*item.binding);
      break;
    case Item::Kind::Change: std::swap(item.binding->meaning, *item.other); break;
  }
}

void TopLevel::lower_expression(const Item& item) {
  FormKind kind = item.kind == Item::Kind::Expression ? FormKind::Expression : FormKind::Command;
  if (const Binding* head = item.expanded.head) {
    const Keyword* keyword = head->meaning.keyword;
    if (keyword != nullptr ? keyword->is_check : is_check_procedure(lowering_, *head)) {
      if (compilation_.options.definitions_only) return;
      kind = FormKind::Check;
    }
  }
  if (const auto check = module_.dialect().check_operand) check(lowering_, *item.expanded.form);
  const Syntax& source = item.expanded.last_step != nullptr ? *item.written : *item.expanded.form;
  core::Expression* value = lowering_.expression(item.expanded);
  // In a Racket module the printing is within the form's prompt, which only control operators can
  // tell.
  const CompileOptions& options = compilation_.options;
  if (kind == FormKind::Expression && lowering_.has_control_operators &&
      module_.dialect().is_modular && !options.open_globals && !options.traceable) {
    kind = FormKind::Command;
    value = lowering_.call(source, "%print-results", {value});
  }
  compilation_.build.add_form(kind, source, value);
}

void TopLevel::lower_values(const Syntax& form) {
  core::Builder& build = compilation_.build;
  core::Expression* values = lowering_.defined_values(form);
  core::Global* vector = lowering_.globals.hidden("define-values");
  build.add_definition(form, vector, values);
  const SyntaxSpan names = Lowering::formals_at(form, 1).names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    Binding& binding = scopes_.top_level(names[i]->name);
    build.add_definition(form, binding.global,
                         lowering_.element(form, build.reference(form, vector), i));
    Globals::mark_working(binding);
  }
}

void TopLevel::mark_broken(const Item& item) {
  if (item.kind == Item::Kind::Definition ||
      (item.kind == Item::Kind::Own && item.binding != nullptr)) {
    lowering_.globals.mark_broken(*item.binding, item.expanded.form->position.line);
  } else if (item.kind == Item::Kind::Values) {
    const Syntax& form = *item.expanded.form;
    for (const Syntax* name : Lowering::formals_at(form, 1).names) {
      lowering_.globals.mark_broken(scopes_.top_level(name->name), form.position.line);
    }
  }
}

void TopLevel::finish_interface() {
  for (const Syntax* form : provides_) {
    lowering_.budget.start(*form);
    for (const Syntax* spec : form->items().subspan(1)) {
      attempt([&] {
        const std::vector<Export> names = interfaces_.exports_of(*form, *spec);
        module_.exports.insert(module_.exports.end(), names.begin(), names.end());
      });
    }
  }
  if (!module_.is_main) {
    // A plain Scheme file has no way of saying what it offers.
    if (provides_.empty() && !module_.dialect().is_modular)
      module_.exports = interfaces_.all_defined();
    return;
  }
  interfaces_.list_syntax(module_);
  // A suite calls what a submission provides by the name that it is provided as.
  for (const Export& offered : module_.exports) {
    core::Global* global = offered.meaning.global;
    if (global == nullptr || global->name == offered.name->text || provides_.empty()) continue;
    core::Builder& build = compilation_.build;
    core::Global* alias = build.global(offered.name->text);
    alias->exported = true;
    build.add_definition(*provides_[0], alias, build.reference(*provides_[0], global));
  }
  // It may also call what a submission takes from its own other files.
  for (const Binding* b = module_.bindings; b != nullptr; b = b->sibling) {
    core::Global* global = b->meaning.global;
    if (b->origin == Binding::Origin::Imported && global != nullptr &&
        global->name == b->name->text) {
      global->exported = true;
    }
  }
}

void TopLevel::lower_submodules() {
  std::vector<core::Form>& all = compilation_.module.forms;
  const std::size_t first = all.size();
  for (const std::vector<const Syntax*>* forms : {&main_forms_, &test_forms_}) {
    if (forms->empty()) continue;
    Module& submodule = interfaces_.add_submodule(module_);
    TopLevel(compilation_, lowering_, interfaces_, submodule).lower_forms(*forms);
  }
  for (core::Form& form : std::span(all).subspan(first)) form.in_submodule = true;
  scopes_.enter(module_);
}

}  // namespace pupil::scheme
