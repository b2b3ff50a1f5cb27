#include "compiler/scheme/globals.h"

#include "compiler/scheme/dialect.h"
#include "compiler/scheme/macro.h"
#include "compiler/scheme/syntax_errors.h"
#include "compiler/source/near_miss.h"
#include "runtime/limits.h"

namespace pupil::scheme {
namespace {

// The reader takes 1+2i and -i for names.
bool is_complex_literal(std::string_view text) {
  return text.ends_with('i') && text.find_first_of("+-") != std::string_view::npos &&
         text.find_first_not_of("0123456789+-./") == text.size() - 1;
}

}  // namespace

core::Expression* Globals::reference(const Syntax& name, Binding& binding) {
  if (binding.meaning.global == nullptr) {
    if (binding.meaning.builtin == nullptr) {
      bind_unbound(name, binding);
    } else if (compilation_.options.open_globals && binding.module->is_main &&
               binding.module->dialect().has_all_names) {
      replace_builtin(binding);
    } else {
      core::Expression* node = compilation_.build.reference(name, *binding.meaning.builtin);
      binding.uses = compilation_.arena.make<Binding::Use>(node, binding.uses);
      return node;
    }
  }
  return compilation_.build.reference(name, binding.meaning.global);
}

core::Global* Globals::assigned(const Syntax& name, Binding& binding) {
  if (binding.origin == Binding::Origin::Imported) {
    refuse(name, "a name that comes from another module cannot be assigned");
  }
  if (binding.meaning.global != nullptr) return binding.meaning.global;
  if (binding.meaning.builtin != nullptr) {
    replace_builtin(binding);
  } else {
    bind_unbound(name, binding);
  }
  return binding.meaning.global;
}

core::Global* Globals::defined(Binding& binding) {
  const bool is_new = binding.global == nullptr;
  core::Global* global = own(binding);
  // In Dan Scheme a definition applies to the whole file, so the built-in is never seen.
  if (is_new && binding.module->dialect().has_all_names) {
    global->builtin = binding.meaning.builtin;
  }
  if (binding.module->is_main && binding.name->original == nullptr) global->exported = true;
  return global;
}

void Globals::mark_working(Binding& binding) {
  binding.has_value = true;
  binding.global->broken = false;
  binding.global->note = {};
}

void Globals::mark_broken(Binding& binding, std::uint32_t line) {
  // In the REPL, an input with an error changes nothing.
  if (binding.has_value || compilation_.options.open_globals) return;
  core::Global& global = *binding.global;
  global.broken = true;
  global.note = compilation_.arena.copy(line == 0 ? "its definition could not be read"
                                                  : "its definition, on line " +
                                                        std::to_string(line) + ", has an error");
  // Otherwise the built-in would earn the marks for the student's broken version of it.
  global.builtin = nullptr;
}

void Globals::import(Binding& binding) {
  binding.meaning = {.global = own(binding)};
  binding.global->imported = true;
}

core::Global* Globals::hidden(std::string_view name) {
  if (!compilation_.options.open_globals) return compilation_.build.global(name);
  // Later programs will find it by name, so the name must be unlike any other.
  core::Global* global = compilation_.build.global(compilation_.arena.copy(
      std::string(name) + " (" + std::to_string(compilation_.module.globals.size()) + ")"));
  global->exported = true;
  return global;
}

core::Global* Globals::own(Binding& binding) {
  if (binding.global != nullptr) return binding.global;
  if (binding.module->is_main && binding.name->original == nullptr) {
    binding.global = compilation_.build.global(binding.name->text);
    binding.global->exported = compilation_.options.open_globals;
  } else {
    binding.global = hidden(binding.name->text);
  }
  return binding.global;
}

// An assignment can hide anywhere, even in a macro's expansion, so the references above it have
// been made already. Each becomes a reference to the global, in place.
void Globals::replace_builtin(Binding& binding) {
  static_assert(sizeof(core::GlobalRef) == sizeof(core::BuiltinRef));
  core::Global* global = own(binding);
  global->builtin = binding.meaning.builtin;
  binding.meaning.global = global;
  for (; binding.uses != nullptr; binding.uses = binding.uses->next) {
    core::Expression* node = binding.uses->reference;
    const core::Expression common = {core::Node::GlobalRef, node->spelling, node->source};
    new (node) core::GlobalRef{common, global};
  }
}

bool Globals::may_be_unbound(const Binding& binding) const {
  return binding.module->is_main &&
         (compilation_.options.import_unbound || compilation_.options.open_globals);
}

void Globals::bind_unbound(const Syntax& name, Binding& binding) {
  const CompileOptions& options = compilation_.options;
  if (options.import_unbound && binding.module->is_main) {
    import(binding);
    return;
  }

  if (const auto unbound = binding.module->dialect().unbound) {
    const Diagnostic error = unbound(compilation_, scopes_, name);
    if (!may_be_unbound(binding)) throw error;
    binding.meaning = {.global = own(binding)};
    binding.global->note = compilation_.arena.copy(error.note);
    return;
  }
  std::string advice = advice_for(name, binding);
  const bool may_come_later = options.open_globals && binding.module->is_main;
  const bool is_refused = binding.module->dialect().is_minimal ||
                          (options.strict && binding.module->dialect().is_modular);
  if (is_refused && !may_come_later) {
    if (const Alias* alias = alias_of(name.name); alias != nullptr && advice.empty()) {
      advice = "in the expansion of " + std::string(alias->written->name);
    }
    throw Diagnostic{std::string(name.name->text) + " : needs to be defined", name.position,
                     std::move(advice)};
  }
  binding.meaning = {.global = own(binding)};
  binding.global->note = compilation_.arena.copy(advice);
}

std::optional<RealName> Globals::real_meaning(const Syntax& name, const Binding& binding) const {
  const Module& module = *binding.module;
  const bool is_unbound =
      binding.meaning.is_unbound() ||
      (binding.origin == Binding::Origin::Language && binding.meaning.global != nullptr &&
       !binding.meaning.global->imported && binding.meaning.builtin == nullptr);
  if (!is_unbound || module.dialect().is_minimal) return std::nullopt;
  return find_real_name(module.dialect().is_modular ? Language::Racket : Language::Scheme,
                        name.name->text, compilation_.sources[name.position.file].text);
}

std::string Globals::advice_for(const Syntax& use, const Binding& unbound) {
  if (is_complex_literal(unbound.name->text)) return "Pupil lacks complex numbers";
  const Name& name = *unbound.name;
  const Language language = unbound.module->language;
  // The real language refuses a form as a variable too.
  if (const std::optional<RealName> real = real_meaning(use, unbound); real && !real->is_form()) {
    return std::string(name.text) + " is a feature of Racket or another Scheme that Pupil lacks";
  }
  if (unbound.module->dialect().is_minimal &&
      !dialect_of(Language::Scheme).meaning_of(Language::Scheme, name, false).is_unbound()) {
    return "Dan Scheme leaves out " + std::string(name.text);
  }
  if (++unbound.module->suggestions > limits::suggestions) return {};

  NearMiss near_miss(name.text);
  const auto consider = [&](const Binding* binding) {
    for (; binding != nullptr; binding = binding->sibling) {
      if (binding->origin != Binding::Origin::Language && binding->name->text != name.text) {
        near_miss.consider(binding->name->text);
      }
    }
  };
  consider(scopes_.locals());
  consider(unbound.module->bindings);
  for (const std::string_view known : unbound.module->dialect().names(language)) {
    if (known != name.text) near_miss.consider(known);
  }
  return near_miss.note();
}

}  // namespace pupil::scheme
