#include "compiler/scheme/scopes.h"

#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/dialect.h"
#include "compiler/scheme/macro.h"

namespace pupil::scheme {
namespace {

Binding* first_binding(const Name* name) { return static_cast<Binding*>(name->meaning); }

Binding* binding_in(const Module& module, Binding* chain) {
  while (chain != nullptr && chain->module != &module) chain = chain->shadowed;
  return chain;
}

}  // namespace

const Dialect& Module::dialect() const { return dialect_of(language); }

Scopes::Block::~Block() {
  for (; scopes_.innermost_ != outer_; scopes_.innermost_ = scopes_.innermost_->sibling) {
    scopes_.innermost_->name->meaning = scopes_.innermost_->shadowed;
  }
  scopes_.current_.depth = depth_;
}

Binding& Scopes::resolve(Name* name, Scope scope) {
  for (;;) {
    Binding* chain = first_binding(name);
    while (chain != nullptr && chain->depth > scope.depth) chain = chain->shadowed;
    if (chain != nullptr && chain->depth > 0) return *chain;

    Module* module = scope.module;
    for (;; module = module->parent) {
      if (Binding* binding = binding_in(*module, chain)) return *binding;
      if (module->parent == nullptr) break;
    }

    const Alias* alias = alias_of(name);
    if (alias == nullptr) return add_top_level(name, *module, false);
    name = alias->original;
    scope = alias->macro->scope;
  }
}

bool Scopes::mean_the_same(Name* name, Name* other, Scope scope) {
  const Binding& left = resolve(name);
  const Binding& right = resolve(other, scope);
  if (&left == &right) return true;
  // Two modules may each have their own binding for a name that neither has given a meaning.
  if (left.origin == Binding::Origin::Language && right.origin == Binding::Origin::Language &&
      left.name == right.name) {
    return true;
  }
  return !left.meaning.is_unbound() && left.meaning == right.meaning;
}

Binding& Scopes::bind_local(Name* name, Meaning meaning) {
  innermost_ = arena_.make<Binding>(name, meaning, first_binding(name), innermost_, current_.depth,
                                    Binding::Origin::Defined);
  name->meaning = innermost_;
  return *innermost_;
}

Binding* Scopes::in_this_block(const Name* name) const {
  Binding* binding = first_binding(name);
  return binding != nullptr && binding->depth == current_.depth ? binding : nullptr;
}

Binding& Scopes::top_level(Name* name) {
  Binding* binding = binding_in(module(), first_binding(name));
  return binding != nullptr ? *binding : add_top_level(name, module(), true);
}

Binding& Scopes::add_top_level(Name* name, Module& module, bool is_being_defined) {
  auto* binding = arena_.make<Binding>(name, Meaning());
  if (&module == &standard_ && name->text.starts_with('%')) {
    binding->meaning = name->text == primitive_form.names
                           ? Meaning{.keyword = &primitive_form}
                           : Meaning{.builtin = &builtin_named(name->text)};
  } else if (name->original == nullptr) {
    binding->meaning = module.dialect().meaning_of(module.language, *name, is_being_defined);
  }
  binding->module = &module;
  binding->sibling = module.bindings;
  module.bindings = binding;

  Binding* last_local = nullptr;
  for (Binding* b = first_binding(name); b != nullptr && b->depth > 0; b = b->shadowed) {
    last_local = b;
  }
  if (last_local != nullptr) {
    binding->shadowed = last_local->shadowed;
    last_local->shadowed = binding;
  } else {
    binding->shadowed = first_binding(name);
    name->meaning = binding;
  }
  return *binding;
}

}  // namespace pupil::scheme
