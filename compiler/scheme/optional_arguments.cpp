// Optional and keyword arguments. A parameter that a call leaves out holds the undefined value, so
// the function starts by putting defaults in place of that, in the order in which they are written.
#include <algorithm>

#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

bool is_keyword_part(const Syntax* part) { return part->is_keyword(); }

void refuse_repeated_keywords(const Syntax& form, SyntaxSpan parts) {
  std::vector<const Syntax*> keywords;
  std::copy_if(parts.begin(), parts.end(), std::back_inserter(keywords), is_keyword_part);
  std::ranges::stable_sort(keywords, {}, &Syntax::text);
  const auto repeated = std::ranges::adjacent_find(keywords, {}, &Syntax::text);
  if (repeated == keywords.end()) return;
  refuse(form, *repeated[1],
         "the keyword #:" + std::string(repeated[1]->text()) + " is used twice");
}

// What follows the keyword at `index`.
const Syntax& keyword_operand(const Syntax& form, SyntaxSpan parts, std::size_t index) {
  if (index + 1 < parts.size() && !parts[index + 1]->is_keyword()) return *parts[index + 1];
  refuse(form, *parts[index],
         "needed something after the keyword #:" + std::string(parts[index]->text()));
}

}  // namespace

bool Lowering::has_options(Formals formals) const {
  const auto is_option = [](const Syntax* part) { return part->is_keyword() || part->is_list(); };
  return !scopes.module().dialect().is_minimal && std::ranges::any_of(formals.names, is_option);
}

// The body starts as the Let of the defaults, which close_procedure() completes.
core::Lambda* Lowering::open_procedure_with_options(const Syntax& form, Formals formals) {
  const SyntaxSpan parts = formals.names.first(formals.names.size() - (formals.has_rest ? 1 : 0));
  refuse_repeated_keywords(form, parts);
  std::vector<core::Variable*> positional;
  std::vector<core::Variable*> named_parameters;
  std::vector<core::Binding> defaults;
  std::string keywords;
  std::uint32_t optional = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Syntax* keyword = parts[i]->is_keyword() ? parts[i] : nullptr;
    const Syntax& part = keyword != nullptr ? keyword_operand(form, parts, i++) : *parts[i];
    const bool has_default = part.is_list() && part.size == 2;
    if (keyword == nullptr && !has_default && optional > 0) {
      refuse(form, part, "a parameter after an optional one needs a default too");
    }
    core::Variable* parameter = has_default ? build_.variable("argument") : bind(form, part);
    if (has_default) {
      Expression* is_absent =
          call(form, "eq?", {build_.reference(form, parameter), build_.absent(form)});
      Expression* value = named(expression(part[1]), name_in(form, part[0])->text);
      defaults.push_back({bind(form, part[0]), build_.branch(form, is_absent, value,
                                                             build_.reference(form, parameter))});
    }
    (keyword != nullptr ? named_parameters : positional).push_back(parameter);
    if (keyword != nullptr) KeywordParameters::append(keywords, {keyword->text(), !has_default});
    if (keyword == nullptr && has_default) ++optional;
  }
  positional.insert(positional.end(), named_parameters.begin(), named_parameters.end());
  if (formals.has_rest) positional.push_back(bind(form, *formals.names.back()));

  auto* prologue = build_.make<core::Let>(form, core::Spelling::LetStar);
  prologue->bindings = arena_.copy(defaults.data(), defaults.size());
  core::Lambda* result = build_.lambda(form, arena_.copy(positional.data(), positional.size()),
                                       defaults.empty() ? nullptr : prologue);
  result->has_rest = formals.has_rest;
  result->is_primitive = true;
  result->optional = optional;
  result->keywords = arena_.copy(std::string_view(keywords));
  return result;
}

bool Lowering::has_keywords(const Syntax& call) {
  return std::ranges::any_of(call.items().subspan(1), is_keyword_part);
}

core::Expression* Lowering::keyword_application(const Syntax& form) {
  const SyntaxSpan parts = form.items().subspan(1);
  refuse_repeated_keywords(form, parts);
  Rewriter rewriter(*this, form);
  Forms shape;
  std::vector<Expression*> operands = {nullptr, expression(form[0])};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool is_named = parts[i]->is_keyword();
    shape.push_back(is_named ? parts[i] : &rewriter.boolean(false));
    operands.push_back(expression(is_named ? keyword_operand(form, parts, i++) : *parts[i]));
  }
  operands[0] = build_.constant(rewriter.list(shape));
  return derived(form, call(form, "%keyword-call", arena_.copy(operands.data(), operands.size())));
}

}  // namespace pupil::scheme
