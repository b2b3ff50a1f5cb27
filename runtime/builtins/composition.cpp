#include "runtime/builtins/composition.h"

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/parameters.h"

namespace pupil {
namespace {

enum class Slot : std::uint8_t { Functions };

Value bind(Heap& heap, std::string_view name, Value parts, Value shown_as) {
  const Value builtin = Library::instance().get(Vocabulary::Internal, name).value();
  return make_object(heap, Kind::Bound, {builtin, parts, shown_as});
}

Value as_list(const Call& call) {
  return make_pair(call.heap(), call.builtin.value(), make_list(call.heap(), call.arguments));
}

bool accepts_only(Value function, std::size_t count) {
  return accepts_arguments(function, count) && !accepts_arguments(function, count - 1) &&
         !accepts_arguments(function, count + 1);
}

// Asks for a call of the next function, which is a tail call if it is the last.
Request call_next(Activation& frame) {
  const Value cell = frame[Slot::Functions];
  frame[Slot::Functions] = cell.cdr();
  return cell.cdr().is_pair() ? frame.call(cell.car(), {}) : frame.tail_call(cell.car(), {});
}

}  // namespace

Value make_pipeline(const Call& call, Value functions) {
  const std::string_view name = accepts_only(functions.car(), 1)   ? "unary-composition"
                                : accepts_only(functions.car(), 2) ? "binary-composition"
                                                                   : "composition";
  return bind(call.heap(), name, functions, as_list(call));
}

Value make_partial_call(const Call& call, Value parts) {
  return bind(call.heap(), "partial-call", parts, as_list(call));
}

Value make_spreader(Context& context, Value function) {
  return bind(context.heap, "spread-call", function, Value::null());
}

Request start_pipeline(Activation& frame, Value functions, std::span<const Value> arguments) {
  // The arguments may lie where the request is about to be written.
  const Value passed = make_list(frame.context.heap, arguments);
  frame[Slot::Functions] = functions;
  const Request request = call_next(frame);
  for (const Value argument : ProperList(passed)) frame.add_argument(argument);
  return request;
}

Request resume_pipeline(Activation& frame, Value result) {
  const Request request = call_next(frame);
  if (!has_kind(result, Kind::Values)) {
    frame.add_argument(result);
    return request;
  }
  frame.context.charge(fields_of(result).size());
  for (const Value value : fields_of(result)) frame.add_argument(value);
  return request;
}

Request spread(Activation& frame, Value function, Value list, std::optional<Value> first) {
  const Request request = frame.tail_call(function, {});
  if (first) frame.add_argument(*first);
  for (const Value argument : ProperList(list)) frame.add_argument(argument);
  return request;
}

void define_composition(LibraryBuilder& library) {
  library.section(Vocabulary::Internal, "Composed functions");
  library.define_higher_order(
      "unary-composition", "Runs a composition whose first function takes one argument.",
      [](Activation& frame, Pair functions, Value /*shown_as*/, Value argument) {
        frame[Slot::Functions] = functions;
        const Request request = call_next(frame);
        frame.add_argument(argument);
        return request;
      },
      resume_pipeline);
  library.define_higher_order(
      "binary-composition", "Runs a composition whose first function takes two arguments.",
      [](Activation& frame, Pair functions, Value /*shown_as*/, Value first, Value second) {
        return start_pipeline(frame, functions, std::array{first, second});
      },
      resume_pipeline);
  library.define_higher_order(
      "composition", "Runs any other composition.",
      [](Activation& frame, Pair functions, Value /*shown_as*/, Rest<Value> arguments) {
        return start_pipeline(frame, functions, arguments);
      },
      resume_pipeline);
  library.define_higher_order(
      "partial-call", "Calls a function with an argument, and then those that were fixed.",
      [](Activation& frame, ProperList parts, Value /*shown_as*/, Value argument) {
        if (!parts.value.is_pair()) complain(frame.builtin.name, "needed a function");
        return spread(frame, parts.value.car(), parts.value.cdr(), argument);
      });
  library.define_higher_order(
      "spread-call", "Calls a function with the elements of a list.",
      [](Activation& frame, Value function, Value /*shown_as*/, ProperList arguments) {
        return spread(frame, function, arguments);
      });
}

}  // namespace pupil
