// A stream is the empty list, or a pair of an element and the promise of a stream.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/composition.h"
#include "runtime/builtins/shared/control.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"

namespace pupil {
namespace {

struct StreamPair : Pair {
  using Pair::Pair;
  static constexpr std::string_view description = "a non-empty stream";
  static bool accepts(Value value) {
    return value.is_pair() && has_kind(value.cdr(), Kind::Promise);
  }
};

struct AnyStream : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a stream";
  static bool accepts(Value value) { return value.is_null() || StreamPair::accepts(value); }
};

enum class Slot : std::uint8_t { Advance, Remaining, Elements, Again, Argument, Streams };

void prepare(Activation& frame, std::size_t count) {
  frame[Slot::Advance] = Library::instance().get(Vocabulary::Scheme, "stream-cdr").value();
  frame[Slot::Remaining] = Value::fixnum(static_cast<std::int64_t>(count));
  frame[Slot::Elements] = Value::null();
}

// Counts one element off, and returns whether there was one to go.
bool count_down(Activation& frame) {
  const std::int64_t remaining = frame[Slot::Remaining].as_fixnum();
  if (remaining > 0) frame[Slot::Remaining] = Value::fixnum(remaining - 1);
  return remaining > 0;
}

void require_more(Activation& frame, Value stream) {
  if (StreamPair::accepts(stream)) return;
  if (stream.is_null()) complain(frame.builtin.name, "the stream ended too soon");
  reject(frame.context, frame.builtin.name, "a stream for each tail", stream);
}

Request resume_tail(Activation& frame, Value stream) {
  if (!count_down(frame)) return Activation::finish(stream);
  require_more(frame, stream);
  return frame.call(frame[Slot::Advance], {stream});
}

Request resume_element(Activation& frame, Value stream) {
  require_more(frame, stream);
  if (!count_down(frame)) return Activation::finish(stream.car());
  return frame.call(frame[Slot::Advance], {stream});
}

// Forces no tail beyond the last element that is wanted.
Request resume_list(Activation& frame, Value stream) {
  if (!stream.is_null() && count_down(frame)) {
    require_more(frame, stream);
    frame[Slot::Elements] = make_pair(frame.context.heap, stream.car(), frame[Slot::Elements]);
    if (frame[Slot::Remaining] != Value::fixnum(0)) {
      return frame.call(frame[Slot::Advance], {stream});
    }
  }
  return Activation::finish(reverse_list(frame.context, frame[Slot::Elements]));
}

// `stream-head` gives a stream, as in MIT Scheme, whose promises are all kept already.
Request resume_head(Activation& frame, Value stream) {
  if (frame[Slot::Remaining] != Value::fixnum(0)) require_more(frame, stream);
  const Request request = resume_list(frame, stream);
  if (request.action != Request::Action::Finish) return request;
  Heap& heap = frame.context.heap;
  Value head = Value::null();
  for (const Value element : ProperList(frame[Slot::Elements])) {
    head = make_pair(heap, element, make_object(heap, Kind::Promise, {Value::boolean(true), head}));
  }
  return Activation::finish(head);
}

// `stream-map` and its like give one element at a time. The promise of the rest is to call the same
// built-in again, with the same first argument and the tails of the streams.
Value continuation_of(Activation& frame) {
  const Value resumer = Library::instance().get(Vocabulary::Internal, "on-stream-tails").value();
  return make_object(frame.context.heap, Kind::Bound,
                     {resumer, frame.builtin.value(), frame[Slot::Argument], frame[Slot::Streams]});
}

Request yield_element(Activation& frame, Value element) {
  Heap& heap = frame.context.heap;
  const Value rest =
      make_object(heap, Kind::Promise, {Value::boolean(false), continuation_of(frame)});
  return Activation::finish(make_pair(heap, element, rest));
}

Request call_on_heads(Activation& frame, Value procedure, Value streams) {
  frame[Slot::Argument] = procedure;
  frame[Slot::Streams] = streams;
  const Request request = frame.call(procedure, {});
  for (const Value stream : ProperList(streams)) {
    if (stream.is_null()) return Activation::finish(stream);
    frame.add_argument(stream.car());
  }
  return request;
}

Request resume_filter(Activation& frame, Value passes) {
  if (passes.is_false()) return frame.tail_call(continuation_of(frame), {});
  return yield_element(frame, frame[Slot::Streams].car().car());
}

Request resume_each(Activation& frame, Value /*result*/) {
  return frame.tail_call(continuation_of(frame), {});
}

Request force_next_tail(Activation& frame) {
  const Value streams = frame[Slot::Streams];
  if (!streams.is_pair()) {
    const Value tails = reverse_list(frame.context, frame[Slot::Elements]);
    return spread(frame, frame[Slot::Again], tails, frame[Slot::Argument]);
  }
  frame[Slot::Streams] = streams.cdr();
  return frame.call(frame[Slot::Advance], {streams.car()});
}

Request resume_tails(Activation& frame, Value tail) {
  frame[Slot::Elements] = make_pair(frame.context.heap, tail, frame[Slot::Elements]);
  return force_next_tail(frame);
}

void define_lazy_loops(LibraryBuilder& library) {
  library.define_higher_order(
      "stream-map", "Like `map`, one element at a time.",
      [](Activation& frame, Procedure procedure, AnyStream stream, Rest<AnyStream> others) {
        Heap& heap = frame.context.heap;
        return call_on_heads(frame, procedure, make_pair(heap, stream, make_list(heap, others)));
      },
      yield_element);
  library.define_higher_order(
      "stream-filter", "Like `filter`, one element at a time.",
      [](Activation& frame, Procedure test, AnyStream stream) {
        return call_on_heads(frame, test, make_pair(frame.context.heap, stream, Value::null()));
      },
      resume_filter);
  library.define_higher_order(
      "stream-for-each", "Like `for-each`.",
      [](Activation& frame, Procedure procedure, AnyStream stream) {
        if (stream.value.is_null()) return Activation::finish(Value::void_value());
        return call_on_heads(frame, procedure,
                             make_pair(frame.context.heap, stream, Value::null()));
      },
      resume_each);

  library.section(Vocabulary::Internal, "Streams");
  library.define_higher_order(
      "on-stream-tails", "Calls a procedure with one argument, and then the tails of streams.",
      [](Activation& frame, Value again, Value argument, ProperList streams) {
        prepare(frame, 0);
        frame[Slot::Again] = again;
        frame[Slot::Argument] = argument;
        frame[Slot::Streams] = streams;
        return force_next_tail(frame);
      },
      resume_tails);
}

}  // namespace

void define_scheme_streams(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Streams");
  library.define_constant("the-empty-stream stream-nil empty-stream",
                          "The stream with no elements.", [] { return Value::null(); });
  library
      .define("stream-null? empty-stream? stream-empty?", "Whether a value is the empty stream.",
              [](Value value) { return value.is_null(); })
      .inlined_as(Primitive::IsNull);
  library.define("stream-pair?", "Whether a value is a stream with an element.",
                 [](Value value) { return StreamPair::accepts(value); });
  library.define("stream-car stream-first", "A stream's first element.",
                 [](StreamPair stream) { return stream.value.car(); });
  library
      .define_higher_order(
          "stream-cdr stream-rest", "Forces the rest of a stream.",
          [](Activation& frame, StreamPair stream) { return force(frame, stream.value.cdr()); },
          resume_force)
      .with_effects();
  library.define_higher_order(
      "stream-ref", "The element at an index, counting from 0.",
      [](Activation& frame, AnyStream stream, Natural index) {
        prepare(frame, index.count());
        return resume_element(frame, stream);
      },
      resume_element);
  library.define_higher_order(
      "stream-tail", "What follows the first so many elements.",
      [](Activation& frame, AnyStream stream, Natural count) {
        prepare(frame, count.count());
        return resume_tail(frame, stream);
      },
      resume_tail);
  library.define_higher_order(
      "stream->list", "Lists a stream's elements, or at most so many.",
      [](Activation& frame, AnyStream stream, std::optional<Natural> most) {
        prepare(frame, most ? most->count() : std::size_t{Value::max_fixnum});
        return resume_list(frame, stream);
      },
      resume_list);
  library.define_higher_order(
      "stream-head", "A stream of the first so many elements.",
      [](Activation& frame, AnyStream stream, Natural count) {
        prepare(frame, count.count());
        return resume_head(frame, stream);
      },
      resume_head);
  define_lazy_loops(library);
}

}  // namespace pupil
