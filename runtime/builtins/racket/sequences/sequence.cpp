#include "runtime/builtins/racket/sequences/sequence.h"

#include "runtime/builtins/racket/streams/stream.h"
#include "runtime/builtins/shared/control.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/print/printer.h"
#include "runtime/tables/table.h"

namespace pupil {
namespace {

constexpr StructureType sequence_type = {"sequence"};

enum class RangeField : std::uint8_t { Maker, Start, End, Step, IsInclusive };

const Builtin& range_maker() {
  static const Builtin& maker = Library::instance().get(Vocabulary::Racket, "%range-stream");
  return maker;
}

// The fields of the call that a promise will make, if it is the rest of a range.
std::span<const Value> pending_range(Value promise) {
  const Value call = fields_of(promise)[1];
  const bool is_range = fields_of(promise)[0].is_false() && has_kind(call, Kind::Bound) &&
                        fields_of(call)[0] == range_maker().value();
  return is_range ? fields_of(call) : std::span<Value>();
}

Value entries_of(Context& context, Value table) {
  ListBuilder entries(context.heap);
  for (const auto& [key, value] : Table(table).entries(context)) {
    entries.add(is_set(table) ? key : make_object(context.heap, Kind::Values, {key, value}));
  }
  return entries.finish();
}

Value first_position(Context& context, Value sequence) {
  if (is_instance(sequence, sequence_type)) return structure_fields(sequence)[0];
  if (is_racket_stream(sequence)) return promise_scheme_stream(context.heap, sequence);
  if (is_table(sequence) || is_set(sequence)) return entries_of(context, sequence);
  return sequence.is_pair() || sequence.is_null() ? sequence : zero;
}

// #f past the end.
Value indexed_element_cell(Heap& heap, Value sequence, Value position) {
  const auto index = static_cast<std::size_t>(position.as_fixnum());
  const auto cell = [&](Value element) {
    return make_pair(heap, element, Value::fixnum(position.as_fixnum() + 1));
  };
  if (is_natural(sequence)) {
    if (!sequence.is_fixnum() || position.as_fixnum() < sequence.as_fixnum()) return cell(position);
  } else if (has_kind(sequence, Kind::Vector)) {
    if (index < fields_of(sequence).size()) return cell(fields_of(sequence)[index]);
  } else if (is_text(sequence)) {
    if (index < text_of(sequence).size()) return cell(Value::character(text_of(sequence)[index]));
  } else if (has_kind(sequence, Kind::Bytes)) {
    if (index < bytes_of(sequence).size()) {
      return cell(Value::fixnum(static_cast<unsigned char>(bytes_of(sequence)[index])));
    }
  } else {
    complain("for", "expected a sequence, but this list ends in a dot");
  }
  return Value::boolean(false);
}

Request resume_stream_tail(Activation& /*frame*/, Value stream) {
  if (!stream.is_pair() && !stream.is_null()) complain("stream-rest", "the rest is not a stream");
  return Activation::finish(stream.is_pair() ? stream : Value::boolean(false));
}

}  // namespace

bool is_sequence(Value value) {
  return value.is_pair() || value.is_null() || is_natural(value) || is_text(value) ||
         has_kind(value, Kind::Vector) || has_kind(value, Kind::Bytes) || is_table(value) ||
         is_set(value) || is_racket_stream(value) || is_instance(value, sequence_type);
}

Value make_sequence(Heap& heap, Value elements) {
  return make_structure(heap, sequence_type, {elements});
}

Value make_range_stream(Context& context, Value start, Value end, Value step, bool is_inclusive) {
  if (!end.is_false()) {
    const std::partial_ordering order = sign_of(step) >= 0 ? compare_numbers(context, start, end)
                                                           : compare_numbers(context, end, start);
    if (!(is_inclusive ? std::is_lteq(order) : std::is_lt(order))) return Value::null();
  }
  Heap& heap = context.heap;
  const Value rest = make_object(
      heap, Kind::Bound,
      {range_maker().value(), add(context, start, step), end, step, Value::boolean(is_inclusive)});
  return make_pair(heap, start, make_object(heap, Kind::Promise, {Value::boolean(false), rest}));
}

bool is_endless(Context& context, Value sequence) {
  if (is_racket_stream(sequence)) return true;
  if (is_instance(sequence, sequence_type)) return structure_fields(sequence).size() > 1;
  while (sequence.is_pair() && has_kind(sequence.cdr(), Kind::Promise)) {
    context.charge(1);
    const std::span<const Value> promise = fields_of(sequence.cdr());
    if (promise[0] != Value::boolean(true)) {
      const std::span<const Value> range = pending_range(sequence.cdr());
      return range.empty() || range[static_cast<std::size_t>(RangeField::End)].is_false();
    }
    sequence = promise[1];
  }
  return false;
}

Value list_elements(Context& context, std::string_view who, Value sequence, std::size_t most) {
  if (most == all_elements && is_endless(context, sequence)) {
    complain(who, "Pupil lacks this for a stream, or for a sequence without end");
  }
  ListBuilder elements(context.heap);
  Value position = first_position(context, sequence);
  for (std::size_t count = 0; count < most; ++count) {
    context.charge(1);
    if (has_kind(position, Kind::Promise)) {
      if (const std::span<const Value> range = pending_range(position); !range.empty()) {
        position = range_maker().call(context, range_maker(), range.subspan(1));
      } else if (fields_of(position)[0] == Value::boolean(true)) {
        position = fields_of(position)[1];
      } else {
        complain(who, "Pupil lacks this for a stream");
      }
    }
    if (position.is_fixnum()) position = indexed_element_cell(context.heap, sequence, position);
    if (!position.is_pair()) break;
    elements.add(position.car());
    position = position.cdr();
  }
  return elements.finish();
}

void define_sequence_protocol(LibraryBuilder& library) {
  library.define(
      "%sequence-start", "The first position, for a loop with so many variables.",
      [](Context& context, Value sequence, Natural count) {
        if (!is_sequence(sequence))
          complain("for", "expected a sequence, got something else: " + show(context, sequence));
        const Value position = first_position(context, sequence);
        const bool has_several = position.is_pair() && has_kind(position.car(), Kind::Values);
        if (has_several && count.count() == 1) {
          complain("for", "result arity mismatch; each element has several values");
        }
        return position;
      });
  library.define("%sequence-cell", "The cell at an index, or #f.",
                 [](Context& context, Value sequence, Number index) {
                   return indexed_element_cell(context.heap,
                                               index.value.is_fixnum() ? sequence : Value::null(),
                                               index.value.is_fixnum() ? index.value : zero);
                 });
  library
      .define_higher_order(
          "%sequence-tail", "The cell that a promise gives, or #f.",
          [](Activation& frame, Value promise) {
            if (!has_kind(promise, Kind::Promise)) {
              complain("for", "expected a sequence, but this list ends in a dot");
            }
            return frame.call(Library::instance().get(Vocabulary::Scheme, "force").value(),
                              {promise});
          },
          resume_stream_tail)
      .with_effects();
  library.define("%range-stream", "What is left of a range.",
                 [](const Call& call, Number start, Value end, Number step, Boolean is_inclusive) {
                   if (!end.is_false() && !is_number(end)) call.reject(1, "a number");
                   return make_range_stream(call.context, start, end, step,
                                            !is_inclusive.value.is_false());
                 });
  library.define(
      "in-cycle", "The elements of the sequences, one after another, over and over.",
      [](const Call& call, Rest<AnySequence> parts) {
        ListBuilder all(call.heap());
        for (const Value part : parts) {
          for (const Value each : ProperList(list_elements(call.context, "in-cycle", part)))
            all.add(each);
        }
        // Its second field marks it as endless.
        const Value first = all.finish();
        return make_structure(call.heap(), sequence_type, {all.finish(first), first});
      });
}

}  // namespace pupil
