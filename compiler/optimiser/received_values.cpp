#include "compiler/optimiser/received_values.h"

#include "compiler/analysis/shapes.h"
#include "runtime/builtins/library.h"

namespace pupil::core {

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
  const Library& library = Library::instance();
  Variable* received = build.variable("received");
  const std::span<Expression*> values = arena.array<Expression*>(consumer->parameters.size());
  std::int64_t count = 0;
  for (Expression*& value : values) {
    value = build.call(source, library.get(Vocabulary::Scheme, "vector-ref"),
                       {build.reference(source, received), build.integer(source, count++)});
  }
  Expression* vector =
      build.call(source, library.get(Vocabulary::Internal, "%receive"),
                 {build.call(source, producer, {}), build.integer(source, count),
                  build.text(source, consumer->name.empty() ? "#<procedure>" : consumer->name)});
  return build.let(source, {{received, vector}}, build.call(source, consumer, values));
}

}  // namespace pupil::core
