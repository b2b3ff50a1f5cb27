#include "compiler/trace/rewritten.h"

#include <algorithm>

namespace pupil {
namespace {

bool starts_with_introduced_name(const Syntax& form) {
  const Syntax* head = &form;
  while (head->kind == Syntax::Kind::List && head->size > 0) head = &(*head)[0];
  return head->is_name() && head->bracket == '\0';
}

// Whether it binds a function that has no notation but its name, such as a structure's accessor.
bool binds_primitive(const core::Binding& binding) {
  const core::Expression* value = binding.value;
  while (const auto* derived = value->as<core::Derived>()) value = derived->meaning;
  const auto* function = value->as<core::Lambda>();
  if (function == nullptr) return false;
  return function->is_primitive || (value == binding.value && is_rewritten(*function->body));
}

// A body's source is the form around it, so only its parts can tell.
bool is_rewritten_body(const core::Expression& body) {
  if (const auto* sequence = body.as<core::Sequence>()) {
    return std::ranges::any_of(sequence->expressions,
                               [](const core::Expression* part) { return is_rewritten(*part); });
  }
  const auto* let = body.as<core::Let>();
  if (let == nullptr || std::ranges::any_of(let->bindings, binds_primitive)) return false;
  return std::ranges::any_of(
      let->bindings, [](const core::Binding& binding) { return is_rewritten(*binding.value); });
}

}  // namespace

bool is_rewritten(const core::Expression& expression) {
  if (expression.node <= core::Node::GlobalRef) return false;
  if (expression.spelling == core::Spelling::Body) return is_rewritten_body(expression);
  if (!starts_with_introduced_name(*expression.source)) return false;
  const auto* derived = expression.as<core::Derived>();
  return derived == nullptr ||
         (derived->meaning->spelling != core::Spelling::Body && is_rewritten(*derived->meaning));
}

bool has_hidden_definition(const core::Let& body) {
  return std::ranges::any_of(body.bindings, binds_primitive) || is_rewritten(body);
}

}  // namespace pupil
