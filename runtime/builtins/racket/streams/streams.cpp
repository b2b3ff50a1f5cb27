#include "runtime/builtins/racket/streams/stream.h"

namespace pupil {
namespace {

using visitor::Answer;

struct Promise : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a promise";
  static bool accepts(Value value) { return has_kind(value, Kind::Promise); }
};

bool is_lazy(Value value) { return is_racket_stream(value) && structure_fields(value).size() == 1; }
Value make_lazy(Heap& heap, Value promise) { return make_structure(heap, stream_type, {promise}); }
Value make_node(Heap& heap, Value head, Value rest) {
  return make_structure(heap, stream_type, {head, rest});
}

Value kept_promise(Heap& heap, Value value) {
  return make_object(heap, Kind::Promise, {Value::boolean(true), value});
}
// The call is a built-in and its arguments.
Value promise_of_call(Heap& heap, std::initializer_list<Value> call) {
  return make_object(heap, Kind::Promise,
                     {Value::boolean(false), make_object(heap, Kind::Bound, call)});
}
Value lazy_step(Heap& heap, std::string_view step, Value stream, Value argument) {
  return make_lazy(heap, promise_of_call(heap, {racket_procedure(step), stream, argument}));
}

// Of a cell that is not empty.
Value head_promise(Heap& heap, Value cell) {
  return cell.is_pair() ? kept_promise(heap, cell.car()) : structure_fields(cell)[0];
}
Value rest_of_cell(Heap& heap, Value cell) {
  if (!cell.is_pair()) return structure_fields(cell)[1];
  return is_scheme_stream(cell) ? make_lazy(heap, cell.cdr()) : cell.cdr();
}

Request call_force(Activation& frame, Value promise) {
  return frame.call(scheme_procedure("force"), {promise});
}

// Forces the stream until it is a cell, and hands that to `Use`. It is its own `resume`.
template <Request (*Use)(Activation&, Value cell)>
Request with_cell(Activation& frame, Value stream) {
  if (is_lazy(stream)) return call_force(frame, structure_fields(stream)[0]);
  if (!Stream::accepts(stream))
    reject(frame.context, frame.builtin.name, Stream::description, stream);
  return Use(frame, stream);
}

Value nonempty(Activation& frame, Value cell) {
  if (cell.is_null()) {
    reject(frame.context, frame.builtin.name, "(and/c stream? (not/c stream-empty?))", cell);
  }
  return cell;
}

Request give_cell(Activation& /*frame*/, Value cell) { return Activation::finish(cell); }
Request give_emptiness(Activation& /*frame*/, Value cell) {
  return Activation::finish(Value::boolean(cell.is_null()));
}
Request give_first(Activation& frame, Value cell) {
  if (cell.is_pair()) return Activation::finish(cell.car());
  return frame.tail_call(scheme_procedure("force"),
                         {head_promise(frame.context.heap, nonempty(frame, cell))});
}
Request give_rest(Activation& frame, Value cell) {
  return Activation::finish(rest_of_cell(frame.context.heap, nonempty(frame, cell)));
}

// Each of these passes over cells, with a count in Extra::First, and forces no element.
enum class Goal : std::uint8_t { Element, Tail, Length };

template <Goal Wanted>
Request skip_elements(Activation& frame, Value cell) {
  for (;; frame.context.charge(1)) {
    const std::int64_t count = frame[Extra::First].as_fixnum();
    if (cell.is_null()) {
      if (Wanted == Goal::Length) return Activation::finish(frame[Extra::First]);
      complain(frame.builtin.name, "stream ended before index");
    }
    if (Wanted == Goal::Element && count == 0) return give_first(frame, cell);
    frame[Extra::First] = Value::fixnum(Wanted == Goal::Length ? count + 1 : count - 1);
    cell = rest_of_cell(frame.context.heap, cell);
    if (Wanted == Goal::Tail && count == 1) return Activation::finish(cell);
    if (is_lazy(cell) || !Stream::accepts(cell))
      return with_cell<skip_elements<Wanted>>(frame, cell);
  }
}

// The steps of the lazy procedures. Each has its other argument in Extra::First.

Request map_step(Activation& frame, Value cell) {
  if (cell.is_null()) return Activation::finish(cell);
  Heap& heap = frame.context.heap;
  const Value procedure = frame[Extra::First];
  const Value head = promise_of_call(
      heap, {Library::instance().get(Vocabulary::Internal, "unary-composition").value(),
             make_list(heap, std::array{scheme_procedure("force"), procedure}), Value::null(),
             head_promise(heap, cell)});
  return Activation::finish(
      make_node(heap, head, lazy_step(heap, "%stream-map", rest_of_cell(heap, cell), procedure)));
}

Value take_lazily(Heap& heap, Value stream, std::size_t count) {
  if (count == 0) return make_lazy(heap, kept_promise(heap, Value::null()));
  return lazy_step(heap, "%stream-take", stream, Value::fixnum(static_cast<std::int64_t>(count)));
}

Request take_step(Activation& frame, Value cell) {
  if (cell.is_null()) complain("stream-take", "stream ended before index");
  Heap& heap = frame.context.heap;
  const Value rest =
      take_lazily(heap, rest_of_cell(heap, cell), Natural(frame[Extra::First]).count() - 1);
  return Activation::finish(make_node(heap, head_promise(heap, cell), rest));
}

Request append_step(Activation& frame, Value cell) {
  Heap& heap = frame.context.heap;
  const Value others = frame[Extra::First];
  if (!others.is_pair()) return Activation::finish(cell);
  if (cell.is_null()) return frame.tail_call(frame.builtin.value(), {others.car(), others.cdr()});
  return Activation::finish(
      make_node(heap, head_promise(heap, cell),
                lazy_step(heap, "%stream-append", rest_of_cell(heap, cell), others)));
}

// Puts the separator before each element of what follows the first.
template <bool IsFirst>
Request separate_step(Activation& frame, Value cell) {
  if (cell.is_null()) return Activation::finish(cell);
  Heap& heap = frame.context.heap;
  const Value separator = frame[Extra::First];
  const Value node =
      make_node(heap, head_promise(heap, cell),
                lazy_step(heap, "%stream-separate", rest_of_cell(heap, cell), separator));
  return Activation::finish(IsFirst ? node : make_node(heap, kept_promise(heap, separator), node));
}

template <Request (*Step)(Activation&, Value), typename Other>
void define_stream_step(LibraryBuilder& library, std::string_view name) {
  library.define_higher_order(
      name, "Gives the first cell of a lazy procedure's result.",
      [](Activation& frame, Value stream, Other other) {
        frame[Extra::First] = other;
        return with_cell<Step>(frame, stream);
      },
      with_cell<Step>);
}

// A traversal (builtins/shared/traversal.h) of a stream. Extra::Third says what was last called
// for.
enum class Awaited : std::uint8_t { Cell, Element, Result };

Request await(Activation& frame, Awaited awaited, Request request) {
  frame[Extra::Third] = Value::fixnum(static_cast<int>(awaited));
  return request;
}

template <typename Kind>
Request visit_cell(Activation& frame, Value cell) {
  if (cell.is_null()) return Activation::finish(Kind::finish(frame));
  frame[Turn::Rest] = rest_of_cell(frame.context.heap, cell);
  return await(frame, Awaited::Element, call_force(frame, head_promise(frame.context.heap, cell)));
}

template <typename Kind>
Request visit_stream(Activation& frame, Value stream) {
  frame[Extra::Third] = Value::fixnum(static_cast<int>(Awaited::Cell));
  return with_cell<visit_cell<Kind>>(frame, stream);
}

template <typename Kind>
Request resume_visit(Activation& frame, Value result) {
  const auto awaited = static_cast<Awaited>(frame[Extra::Third].as_fixnum());
  if (awaited == Awaited::Cell) return visit_stream<Kind>(frame, result);
  if (awaited == Awaited::Result) {
    if (const Answer answer = Kind::take(frame, result)) return Activation::finish(*answer);
    return visit_stream<Kind>(frame, frame[Turn::Rest]);
  }
  frame[Turn::Cell] = make_pair(frame.context.heap, result, Value::null());
  const Request request = frame.call(frame[Turn::Function], {});
  Kind::lead(frame);
  frame.add_argument(result);
  return await(frame, Awaited::Result, request);
}

template <typename Kind>
Request traverse_stream(Activation& frame, Value function, Value start, Value stream) {
  frame[Turn::Function] = function;
  frame[Turn::Total] = start;
  return visit_stream<Kind>(frame, stream);
}

struct FirstThatPasses : Visitor {
  static Answer take(Activation& frame, Value result) {
    if (result.is_false()) return {};
    Heap& heap = frame.context.heap;
    return make_node(heap, kept_promise(heap, visitor::element(frame)),
                     lazy_step(heap, "%stream-filter", frame[Turn::Rest], frame[Turn::Function]));
  }
};

struct FirstAsPair : Visitor {
  static Answer take(Activation& frame, Value element) {
    Heap& heap = frame.context.heap;
    return make_pair(heap, element, promise_scheme_stream(heap, frame[Turn::Rest]));
  }
};

template <typename Kind, std::uint64_t Start>
void define_on_stream(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure procedure, Stream stream) {
        return traverse_stream<Kind>(frame, procedure, Value::from_bits(Start), stream);
      },
      resume_visit<Kind>);
}

// One of Scheme's streams goes to Scheme's procedure of the same name, and so stays one.
Request leave_to_scheme(Activation& frame, std::initializer_list<Value> arguments) {
  return frame.tail_call(scheme_procedure(frame.builtin.name), arguments);
}

template <Goal Wanted>
void define_stream_index(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Stream stream, Natural index) {
        if (is_scheme_stream(stream)) return leave_to_scheme(frame, {stream, index});
        if (Wanted == Goal::Tail && index.count() == 0) return Activation::finish(stream);
        frame[Extra::First] = Value::fixnum(static_cast<std::int64_t>(index.count()));
        return with_cell<skip_elements<Wanted>>(frame, stream);
      },
      with_cell<skip_elements<Wanted>>);
}

void define_stream_parts(LibraryBuilder& library) {
  library.define_higher_order(
      "stream-empty?", "Whether a stream has no elements.",
      [](Activation& frame, Value stream) {
        return is_lazy(stream) ? with_cell<give_emptiness>(frame, stream)
                               : give_emptiness(frame, stream);
      },
      with_cell<give_emptiness>);
  library.define_higher_order(
      "stream-first", "Forces a stream's first element.",
      [](Activation& frame, Stream stream) { return with_cell<give_first>(frame, stream); },
      with_cell<give_first>);
  library.define_higher_order(
      "stream-rest", "A stream without its first element.",
      [](Activation& frame, Stream stream) {
        if (is_scheme_stream(stream)) return leave_to_scheme(frame, {nonempty(frame, stream)});
        return with_cell<give_rest>(frame, stream);
      },
      with_cell<give_rest>);
  define_stream_index<Goal::Element>(library, "stream-ref", "The element at an index.");
  define_stream_index<Goal::Tail>(library, "stream-tail", "What follows so many elements.");
}

void define_stream_steps(LibraryBuilder& library) {
  library.define("%stream-cons", "A node, from the promises of an element and of the rest.",
                 [](Context& context, Promise head, Promise rest) {
                   return make_node(context.heap, head, make_lazy(context.heap, rest));
                 });
  library.define("%stream-lazy", "A lazy stream, from the promise of a stream.",
                 [](Context& context, Promise stream) { return make_lazy(context.heap, stream); });
  define_stream_step<map_step, Procedure>(library, "%stream-map");
  define_stream_step<take_step, PositiveNatural>(library, "%stream-take");
  define_stream_step<separate_step<true>, Value>(library, "%stream-add-between");
  define_stream_step<separate_step<false>, Value>(library, "%stream-separate");
  define_stream_step<append_step, List>(library, "%stream-append");
  library.define_higher_order(
      "%stream-filter", "Gives the first cell of what passes a test.",
      [](Activation& frame, Value stream, Procedure test) {
        return traverse_stream<FirstThatPasses>(frame, test, Value::null(), stream);
      },
      resume_visit<FirstThatPasses>);
  library.define_higher_order(
      "%scheme-stream", "Gives one of Scheme's streams with the same elements.",
      [](Activation& frame, Value stream) {
        return traverse_stream<FirstAsPair>(frame, scheme_procedure("identity"), Value::null(),
                                            stream);
      },
      resume_visit<FirstAsPair>);
}

}  // namespace

Value promise_scheme_stream(Heap& heap, Value stream) {
  return promise_of_call(heap, {racket_procedure("%scheme-stream"), stream});
}

void define_stream_meanings(LibraryBuilder& library) {
  define_stream_parts(library);
  library.define_higher_order(
      "stream->list", "Lists a stream's elements.",
      [](Activation& frame, Stream stream, std::optional<Natural> most) {
        if (most) return leave_to_scheme(frame, {stream, *most});
        if (is_scheme_stream(stream)) return leave_to_scheme(frame, {stream});
        return traverse_stream<Mapper>(frame, scheme_procedure("identity"), Value::null(), stream);
      },
      resume_visit<Mapper>);
  library.define_higher_order(
      "stream-for-each", "Like `for-each`.",
      [](Activation& frame, Procedure procedure, Stream stream) {
        if (is_scheme_stream(stream)) return leave_to_scheme(frame, {procedure, stream});
        return traverse_stream<Visitor>(frame, procedure, Value::void_value(), stream);
      },
      resume_visit<Visitor>);
  library.define_higher_order(
      "stream-map", "Like `map`, as the elements are needed.",
      [](Activation& frame, Procedure procedure, Stream stream, Rest<Stream> others) {
        if (!is_scheme_stream(stream) && others.empty()) {
          return Activation::finish(
              lazy_step(frame.context.heap, "%stream-map", stream, procedure));
        }
        const Request request = leave_to_scheme(frame, {procedure, stream});
        for (const Value other : others) frame.add_argument(other);
        return request;
      });
  library.define_higher_order(
      "stream-filter", "Like `filter`, as the elements are needed.",
      [](Activation& frame, Procedure test, Stream stream) {
        if (is_scheme_stream(stream)) return leave_to_scheme(frame, {test, stream});
        return Activation::finish(lazy_step(frame.context.heap, "%stream-filter", stream, test));
      });
}

void define_racket_streams(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Streams");
  library.define("stream?", "Whether a value is a stream or a list.",
                 [](Context& context, Value value) {
                   return is_racket_stream(value) || is_scheme_stream(value) ||
                          ProperList::accepts(context, value);
                 });
  library.define_higher_order(
      "stream-force", "Forces a lazy stream, but not its elements.",
      [](Activation& frame, Stream stream) { return with_cell<give_cell>(frame, stream); },
      with_cell<give_cell>);
  library.define_higher_order(
      "stream-length", "Counts a stream's elements.",
      [](Activation& frame, Stream stream) {
        return with_cell<skip_elements<Goal::Length>>(frame, stream);
      },
      with_cell<skip_elements<Goal::Length>>);
  library.define("stream-take", "A stream of the first so many elements.",
                 [](Context& context, Stream stream, Natural count) {
                   return take_lazily(context.heap, stream, count.count());
                 });
  library.define("stream-add-between", "Puts a value between each element and the next.",
                 [](Context& context, Stream stream, Value separator) {
                   return lazy_step(context.heap, "%stream-add-between", stream, separator);
                 });
  library.define("stream-append", "Joins streams, as the elements are needed.",
                 [](Context& context, Rest<Stream> streams) {
                   return lazy_step(context.heap, "%stream-append", Value::null(),
                                    make_list(context.heap, streams));
                 });
  library.define_higher_order(
      "stream-fold", "Folds from the left: `(f total element)`.",
      [](Activation& frame, Procedure procedure, Value start, Stream stream) {
        return traverse_stream<visitor::FoldTotalFirst>(frame, procedure, start, stream);
      },
      resume_visit<visitor::FoldTotalFirst>);
  define_on_stream<visitor::Count, total::zero_bits>(library, "stream-count", "Like `count`.");
  define_on_stream<visitor::Every, total::yes>(library, "stream-andmap", "Like `andmap`.");
  define_on_stream<visitor::Any, total::no>(library, "stream-ormap", "Like `ormap`.");
  define_stream_steps(library);
}

}  // namespace pupil
