#include "compiler/optimiser/received_values.h"

#include <algorithm>

#include "compiler/analysis/shapes.h"
#include "runtime/builtins/library.h"

namespace pupil::core {

namespace {

// Each result that is no call of `values` needs its own code to take the values apart.
constexpr std::ptrdiff_t most_other_results = 4;

// Adds the place of each expression that may give this one's value.
void find_results(Expression*& expression, std::vector<Expression**>& results) {
  const auto has_result = [](const Clause& clause) { return clause.result != nullptr; };
  if (auto* let = expression->as<Let>()) return find_results(let->body, results);
  if (auto* sequence = expression->as<Sequence>()) {
    return find_results(sequence->expressions.back(), results);
  }
  auto* choice = expression->as<Conditional>();
  if (choice == nullptr || choice->otherwise == nullptr ||
      !std::all_of(choice->clauses.begin(), choice->clauses.end(), has_result)) {
    return results.push_back(&expression);
  }
  for (Clause& clause : choice->clauses) find_results(clause.result, results);
  find_results(choice->otherwise, results);
}

bool gives_values(const Expression& result, std::size_t count) {
  const auto* call = result.as<Call>();
  return call != nullptr && call->arguments.size() == count &&
         builtin_callee(*call) == &Library::instance().get(Vocabulary::Scheme, "values");
}

// Calls `function`, which stands for the consumer, with the values of `result`.
Expression* receive(Arena& arena, Builder& build, const Syntax& source, Expression* result,
                    const Lambda& consumer, Expression* function) {
  if (gives_values(*result, consumer.parameters.size())) {
    return build.call(source, function, result->as<Call>()->arguments);
  }
  const Library& library = Library::instance();
  Variable* received = build.variable("received");
  const std::span<Expression*> values = arena.array<Expression*>(consumer.parameters.size());
  std::int64_t count = 0;
  for (Expression*& value : values) {
    value = build.call(source, library.get(Vocabulary::Scheme, "vector-ref"),
                       {build.reference(source, received), build.integer(source, count++)});
  }
  Expression* vector =
      build.call(source, library.get(Vocabulary::Internal, "%receive"),
                 {result, build.integer(source, count),
                  build.text(source, consumer.name.empty() ? "#<procedure>" : consumer.name)});
  return build.let(source, {{received, vector}}, build.call(source, function, values));
}

}  // namespace

Expression* as_received_values(Arena& arena, Builder& build, const Call& call) {
  const Builtin* builtin = builtin_callee(call);
  if (builtin == nullptr || builtin->primitive != Primitive::CallWithValues) return nullptr;
  auto* producer = call.arguments[0]->as<Lambda>();
  auto* consumer = call.arguments[1]->as<Lambda>();
  if (producer == nullptr || !takes(*producer, 0) || consumer == nullptr || consumer->has_rest ||
      !consumer->printed_form.empty()) {
    return nullptr;
  }

  const Syntax& source = *call.source;
  std::vector<Expression**> results;
  find_results(producer->body, results);
  const auto others = std::count_if(results.begin(), results.end(), [&](Expression** result) {
    return !gives_values(**result, consumer->parameters.size());
  });
  if (others == std::ssize(results) || others > most_other_results) {
    return receive(arena, build, source, producer->body, *consumer, consumer);
  }
  if (results.size() == 1) {
    *results[0] = receive(arena, build, source, *results[0], *consumer, consumer);
    return producer->body;
  }
  // The consumer becomes a join point, and the values go straight to its parameters.
  Variable* join = build.variable(consumer->name);
  for (Expression** result : results) {
    *result = receive(arena, build, source, *result, *consumer, build.reference(source, join));
  }
  return build.let(source, {{join, consumer}}, producer->body);
}

}  // namespace pupil::core
