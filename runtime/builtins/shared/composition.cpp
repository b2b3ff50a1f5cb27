#include "runtime/builtins/shared/composition.h"

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"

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

Request continue_curried(Activation& frame, ProperList parts, std::span<const Value> arguments) {
  if (!parts.value.is_pair() || !is_function(parts.value.car())) {
    complain(frame.builtin.name, "needed a function");
  }
  Context& context = frame.context;
  const Value all = copy_cells(context, parts, parts.size(), make_list(context.heap, arguments));
  const std::size_t count = parts.size() - 1 + arguments.size();
  constexpr std::size_t most_missing = 16;
  for (std::size_t missing = 0; missing <= most_missing; ++missing) {
    if (!accepts_arguments(all.car(), count + missing)) continue;
    if (missing == 0) break;
    return Activation::finish(make_curried(context.heap, all));
  }
  return spread(frame, all.car(), all.cdr());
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

Value make_constant_function(const Call& call, Value result) {
  return bind(call.heap(), "constant-call", result, as_list(call));
}

Value make_curried(Heap& heap, Value parts) {
  return bind(heap, "curried-call", parts, Value::null());
}

Request start_pipeline(Activation& frame, Value functions, std::span<const Value> arguments) {
  frame[Slot::Functions] = functions;
  const Request request = call_next(frame);
  for (const Value argument : arguments) frame.add_argument(argument);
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
        return start_pipeline(frame, functions, {&argument, 1});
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
  library.define("constant-call", "Gives the value that was fixed.",
                 [](Value result, Value /*shown_as*/, Rest<Value> /*ignored*/) { return result; });
  library.define_higher_order(
      "curried-call", "Adds arguments, and calls the function if it has enough.",
      [](Activation& frame, ProperList parts, Value /*shown_as*/, Rest<Value> arguments) {
        return continue_curried(frame, parts, arguments);
      });
}

}  // namespace pupil
