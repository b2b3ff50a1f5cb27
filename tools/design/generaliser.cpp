#include "tools/design/generaliser.h"

#include <algorithm>

#include "compiler/reader/write_syntax.h"
#include "runtime/limits.h"

namespace pupil::design {
namespace {

// Whether the parts of a form are code, rather than data.
bool has_code(const Syntax& syntax) { return syntax.is_list() && !syntax.is_headed_by("quote"); }

std::string invented_name(std::size_t number) {
  constexpr std::string_view letters = "xyzabcdefghijkmnpqrstuvw";
  return number < letters.size() ? std::string(1, letters[number]) : "x" + std::to_string(number);
}

}  // namespace

Generaliser::Generaliser(Compilation& compilation, Rewriter& rewriter, const Syntax& call,
                         const Syntax& expression, SyntaxSpan preferred)
    : compilation_(compilation),
      rewriter_(rewriter),
      call_(call),
      arguments_(call.items().subspan(1)),
      expression_(expression) {
  name_parameters(preferred);
  find_occurrences(expression);
}

bool Generaliser::is_argument(const Syntax& syntax) const {
  return std::any_of(arguments_.begin(), arguments_.end(), [&](const Syntax* argument) {
    return same_syntax(compilation_, *argument, syntax);
  });
}

// Whether a parameter with this name would capture something that stays in the body.
bool Generaliser::is_taken(const Syntax& syntax, const Name* name) const {
  if (!mentions(syntax, name) || is_argument(syntax)) return false;
  return !syntax.is_list() ||
         std::any_of(syntax.items().begin(), syntax.items().end(),
                     [&](const Syntax* item) { return is_taken(*item, name); });
}

void Generaliser::name_parameters(SyntaxSpan preferred) {
  const auto is_free = [&](const Syntax& name) {
    return name.is_name() && name.name != call_[0].name && !is_taken(expression_, name.name) &&
           !mentions_parameter(name);
  };
  std::size_t invented = 0;
  for (std::size_t index = 0; index < arguments_.size(); ++index) {
    const Syntax* name = preferred.size() == arguments_.size() ? preferred[index] : nullptr;
    while (name == nullptr || !is_free(*name)) name = rewriter_.name(invented_name(invented++));
    parameters_.push_back(name);
  }
}

void Generaliser::find_occurrences(const Syntax& syntax) {
  std::vector<const Syntax*> choices;
  for (std::size_t index = 0; index < arguments_.size(); ++index) {
    if (same_syntax(compilation_, *arguments_[index], syntax))
      choices.push_back(parameters_[index]);
  }
  if (choices.empty()) {
    if (!has_code(syntax)) return;
    for (const Syntax* item : syntax.items()) find_occurrences(*item);
    return;
  }
  // Equal arguments are most likely used in turn, as in (* 2 2) for (area 2 2).
  const auto earlier = std::count_if(
      occurrences_.begin(), occurrences_.end(),
      [&](const Occurrence& other) { return same_syntax(compilation_, *other.syntax, syntax); });
  std::rotate(choices.begin(), choices.begin() + earlier % std::ssize(choices), choices.end());
  choices.push_back(&syntax);
  occurrences_.push_back({&syntax, std::move(choices)});
}

std::vector<const Syntax*> Generaliser::bodies() {
  std::vector<const Syntax*> bodies;
  do {
    std::size_t next = 0;
    const Syntax* body = rewrite(expression_, next);
    if (bodies.empty() || mentions_parameter(*body)) bodies.push_back(body);
  } while (bodies.size() < limits::design_readings && choose_next());
  return bodies;
}

// Counts through the choices as an odometer does, and says whether there was another.
bool Generaliser::choose_next() {
  for (Occurrence& occurrence : occurrences_) {
    occurrence.chosen = (occurrence.chosen + 1) % occurrence.choices.size();
    if (occurrence.chosen != 0) return true;
  }
  return false;
}

const Syntax* Generaliser::rewrite(const Syntax& syntax, std::size_t& next) {
  if (next < occurrences_.size() && occurrences_[next].syntax == &syntax) {
    const Occurrence& occurrence = occurrences_[next++];
    return occurrence.choices[occurrence.chosen];
  }
  if (!has_code(syntax)) return &syntax;
  std::vector<const Syntax*> items;
  for (const Syntax* item : syntax.items()) items.push_back(rewrite(*item, next));
  return rewriter_.rebuild(syntax, items);
}

std::string Generaliser::doubt(const Syntax& body) const {
  const auto excerpt = [&](const Syntax& syntax) { return syntax_excerpt(compilation_, syntax); };
  if (const Syntax* call = find_fixed_recursion(body)) {
    return "The arguments of " + excerpt(*call) + " were worked out by hand from those of " +
           excerpt(call_) + ".";
  }
  if (const Syntax* piece = find_piece(body)) {
    return "It uses " + excerpt(*piece) + ", which was taken out of an argument by hand.";
  }
  for (std::size_t index = 0; index < arguments_.size(); ++index) {
    if (mentions(body, parameters_[index]->name)) continue;
    return "It does not use the argument " + excerpt(*arguments_[index]) + " as it is.";
  }
  return {};
}

bool Generaliser::mentions_parameter(const Syntax& syntax) const {
  return std::any_of(parameters_.begin(), parameters_.end(),
                     [&](const Syntax* parameter) { return mentions(syntax, parameter->name); });
}

const Syntax* Generaliser::find_fixed_recursion(const Syntax& syntax) const {
  if (!has_code(syntax)) return nullptr;
  if (syntax.is_headed_by(call_[0].name->text) && !mentions_parameter(syntax)) return &syntax;
  for (const Syntax* item : syntax.items()) {
    if (const Syntax* found = find_fixed_recursion(*item)) return found;
  }
  return nullptr;
}

// An element of a list argument. The numbers up to 2 are too common in code to mean anything.
const Syntax* Generaliser::find_piece(const Syntax& syntax) const {
  if (syntax.kind == Syntax::Kind::Integer && syntax.integer >= 0 && syntax.integer <= 2) {
    return nullptr;
  }
  for (const Syntax* argument : arguments_) {
    if (!argument->is_headed_by("list")) continue;
    for (const Syntax* element : argument->items().subspan(1)) {
      if (same_syntax(compilation_, *element, syntax)) return &syntax;
    }
  }
  if (!has_code(syntax)) return nullptr;
  for (const Syntax* item : syntax.items()) {
    if (const Syntax* found = find_piece(*item)) return found;
  }
  return nullptr;
}

}  // namespace pupil::design
