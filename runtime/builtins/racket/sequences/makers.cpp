// The `in-` procedures, and racket/sequence. A loop writes out the commonest of them instead of
// calling them: see compiler/scheme/derived/sequences.cpp.
#include "runtime/builtins/racket/sequences/sequence.h"
#include "runtime/builtins/racket/streams/stream.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/tables/table.h"

namespace pupil {
namespace {

struct RealNumber : Number {
  using Number::Number;
  static constexpr std::string_view description = "real?";
};

Value procedure_named(std::string_view name) {
  const Library& library = Library::instance();
  const Builtin* builtin = library.find(Vocabulary::Racket, name);
  return (builtin != nullptr ? *builtin : library.get(Vocabulary::Scheme, name)).value();
}

Request wrap_elements(Activation& frame, Value elements) {
  return Activation::finish(make_sequence(frame.context.heap, elements));
}

// The arguments are the items, and perhaps a start, a stop and a step.
Value slice_of(const Call& call, std::size_t size) {
  const auto index_at = [&](std::size_t place, std::int64_t otherwise) {
    if (place >= call.arguments.size() || (place == 2 && call.arguments[2].is_false()))
      return otherwise;
    const Value index = call.arguments[place];
    if (!index.is_fixnum() || (place == 3 && index == zero)) call.reject(place, "exact-integer?");
    return index.as_fixnum();
  };
  const auto length = static_cast<std::int64_t>(size);
  const std::int64_t start = index_at(1, 0);
  const std::int64_t stop = index_at(2, length);
  const std::int64_t step = index_at(3, 1);
  if (start < 0 || start > length || (start == length && start != stop))
    call.fail("starting index is out of range");
  if (stop < -1 || stop > length) call.fail("stopping index is out of range");
  if (step > 0 ? start > stop : start < stop)
    call.fail("the step leads away from the stopping index");

  const ProperList all(list_elements(call.context, call.builtin.name, call.arguments[0]));
  std::vector<Value> items;
  for (const Value item : all) items.push_back(item);
  ListBuilder chosen(call.heap());
  for (std::int64_t i = start; step > 0 ? i < stop : i > stop; i += step) {
    chosen.add(items[static_cast<std::size_t>(i)]);
  }
  return make_sequence(call.heap(), chosen.finish());
}

// As long as the shortest part.
Value zip_sequences(const Call& call, std::span<const Value> parts) {
  std::size_t length = all_elements;
  for (const Value part : parts) {
    if (is_endless(call.context, part)) continue;
    length = ProperList(list_elements(call.context, call.builtin.name, part, length)).size();
  }
  std::vector<Value> lists;
  for (const Value part : parts)
    lists.push_back(list_elements(call.context, call.builtin.name, part, length));
  ListBuilder rows(call.heap());
  std::vector<Value> row(lists.size());
  const auto has_more = [](Value list) { return list.is_pair(); };
  while (!lists.empty() && std::all_of(lists.begin(), lists.end(), has_more)) {
    for (std::size_t i = 0; i < row.size(); ++i)
      row[i] = std::exchange(lists[i], lists[i].cdr()).car();
    rows.add(row.size() == 1 ? row[0] : make_object(call.heap(), Kind::Values, row));
  }
  return make_sequence(call.heap(), rows.finish());
}

void define_ranges(LibraryBuilder& library) {
  library.define("in-range", "The numbers from a start, or 0, up to but not including an end.",
                 [](Context& context, RealNumber first, std::optional<RealNumber> end,
                    std::optional<RealNumber> step) {
                   return make_range_stream(context, end ? first.value : zero,
                                            end ? end->value : first.value,
                                            step ? step->value : one, false);
                 });
  library.define(
      "in-inclusive-range", "The numbers from a start up to an end, which may be among them.",
      [](Context& context, RealNumber start, RealNumber end, std::optional<RealNumber> step) {
        return make_range_stream(context, start, end, step ? step->value : one, true);
      });
  library.define("in-naturals", "The integers from a start, or 0, without end.",
                 [](Context& context, std::optional<Natural> start) {
                   return make_range_stream(context, start ? start->value : zero,
                                            Value::boolean(false), one, false);
                 });
}

void define_collections(LibraryBuilder& library) {
  using Index = std::optional<Value>;
  library.define("in-list", "A list's elements.", [](Context& context, ProperList list) {
    return make_sequence(context.heap, list);
  });
  library.define("in-stream", "A stream's elements.", [](Stream stream) { return stream.value; });
  library.define("in-value", "One element.", [](Context& context, Value value) {
    return make_sequence(context.heap, make_pair(context.heap, value, Value::null()));
  });
  library.define("in-vector", "A vector's elements, from a start to a stop by a step.",
                 [](const Call& call, Vector items, Index, Index, Index) {
                   return slice_of(call, items.size());
                 });
  library.define("in-string", "A string's characters, from a start to a stop by a step.",
                 [](const Call& call, String items, Index, Index, Index) {
                   return slice_of(call, items.size());
                 });
  library.define("in-bytes", "A byte string's numbers, from a start to a stop by a step.",
                 [](const Call& call, Value items, Index, Index, Index) {
                   if (!has_kind(items, Kind::Bytes)) call.reject(0, "bytes?");
                   return slice_of(call, bytes_of(items).size());
                 });
  library.define("in-hash in-mutable-hash in-immutable-hash", "A table's keys and values.",
                 [](const Call& call, Value table) {
                   if (!is_table(table)) call.reject(0, "hash?");
                   return make_sequence(call.heap(), list_elements(call.context, "in-hash", table));
                 });
  library.define(
      "in-dict", "The keys and values of a table or an association list.",
      [](const Call& call, Value table) {
        if (is_table(table))
          return make_sequence(call.heap(), list_elements(call.context, "in-dict", table));
        ListBuilder entries(call.heap());
        for_each_element(call, 0, [&](Value entry) {
          if (!entry.is_pair()) call.reject(0, "dict?");
          entries.add(make_object(call.heap(), Kind::Values, {entry.car(), entry.cdr()}));
        });
        return make_sequence(call.heap(), entries.finish());
      });
}

// A sequence of the elements that a list procedure gives.
struct Listing {
  std::string_view names;
  std::string_view procedure;
  Arity arity;
  std::string_view help;
};

constexpr Listing listings[] = {
    {"in-hash-keys", "%hash-keys", {1, 1}, "A table's keys."},
    {"in-hash-values", "%hash-values", {1, 1}, "A table's values."},
    {"in-hash-pairs", "%hash-pairs", {1, 1}, "A table's entries, as pairs."},
    {"in-set", "%set-elements", {1, 1}, "A set's elements."},
    {"in-mutable-set", "%set-elements", {1, 1}, "A set's elements."},
    {"in-immutable-set", "%set-elements", {1, 1}, "A set's elements."},
    {"in-dict-keys", "dict-keys", {1, 1}, "The keys of a table or an association list."},
    {"in-dict-values", "dict-values", {1, 1}, "The values of a table or an association list."},
    {"in-dict-pairs", "dict->list", {1, 1}, "The entries of a table or an association list."},
    {"in-port", "port->list", {0, 2}, "What a reader gives from a port, up to its end."},
    {"in-lines", "port->lines", {0, 1}, "The lines that are left in a port."},
};

Request start_listing(Activation& frame, const Builtin& builtin, Builtin::Arguments arguments) {
  const Listing* listing = listings;
  while (listing->names != builtin.name) ++listing;
  const Request request = frame.call(procedure_named(listing->procedure), {});
  for (const Value argument : arguments) frame.add_argument(argument);
  return request;
}

void define_listings(LibraryBuilder& library) {
  static constexpr Parameter parameters[] = {{"any value"}, {"any value"}};
  for (const Listing& listing : listings) {
    Builtin builtin;
    builtin.arity = listing.arity;
    builtin.parameters = std::span(parameters).first(listing.arity.most);
    builtin.start = start_listing;
    builtin.resume = wrap_elements;
    library.add(listing.names, listing.help, builtin).with_effects();
  }
}

void define_combinations(LibraryBuilder& library) {
  library.define(
      "in-parallel", "An element of each sequence, as several values.",
      [](const Call& call, Rest<AnySequence> parts) { return zip_sequences(call, parts); });
  library.define("in-indexed", "Each element and its index, as two values.",
                 [](const Call& call, AnySequence items) {
                   const Value parts[] = {
                       items,
                       make_range_stream(call.context, zero, Value::boolean(false), one, false)};
                   return zip_sequences(call, parts);
                 });
  library.define(
      "in-sequences sequence-append", "The elements of one sequence after another.",
      [](const Call& call, Rest<AnySequence> parts) {
        ListBuilder all(call.heap());
        for (const Value part : parts) {
          for (const Value each : ProperList(list_elements(call.context, call.builtin.name, part)))
            all.add(each);
        }
        return make_sequence(call.heap(), all.finish());
      });
  library.define(
      "in-slice", "Lists of so many elements at a time.",
      [](const Call& call, PositiveNatural size, AnySequence items) {
        ListBuilder slices(call.heap());
        for (Value left = list_elements(call.context, "in-slice", items); left.is_pair();) {
          ListBuilder slice(call.heap());
          for (std::size_t n = 0; n < size.count() && left.is_pair(); ++n, left = left.cdr())
            slice.add(left.car());
          slices.add(slice.finish());
        }
        return make_sequence(call.heap(), slices.finish());
      });
}

// Calls the list procedure whose name follows "sequence-".
Request call_on_elements(Activation& frame, Value procedure, Value sequence, bool is_last) {
  const std::string_view name = frame.builtin.name;
  const Value elements = list_elements(frame.context, name, sequence);
  const Value on_lists = procedure_named(name.substr(name.find('-') + 1));
  return is_last ? frame.tail_call(on_lists, {procedure, elements})
                 : frame.call(on_lists, {procedure, elements});
}

void define_operations(LibraryBuilder& library) {
  library.define("sequence?", "Whether a loop can go through a value.",
                 [](Value value) { return is_sequence(value); });
  library.define_constant("empty-sequence", "The sequence with no elements.", [](Context& context) {
    return make_sequence(context.heap, Value::null());
  });
  library.define_higher_order(
      "sequence->list", "Lists a sequence's elements.", [](Activation& frame, AnySequence items) {
        if (Stream::accepts(items) && is_endless(frame.context, items)) {
          const Builtin& lister =
              Library::instance().get(Vocabulary::RacketMeanings, "stream->list");
          return frame.tail_call(lister.value(), {items});
        }
        return Activation::finish(list_elements(frame.context, frame.builtin.name, items));
      });
  library.define("sequence->stream", "A sequence's elements, as a stream.",
                 [](const Call& call, AnySequence items) {
                   return Stream::accepts(items)
                              ? items.value
                              : list_elements(call.context, call.builtin.name, items);
                 });
  library.define("sequence-length", "Counts a sequence's elements.",
                 [](const Call& call, AnySequence items) {
                   return static_cast<std::int64_t>(
                       ProperList(list_elements(call.context, call.builtin.name, items)).size());
                 });
  library.define("sequence-ref", "The element at an index, counting from 0.",
                 [](const Call& call, AnySequence items, Natural index) {
                   const Value first =
                       list_elements(call.context, call.builtin.name, items, index.count() + 1);
                   const std::optional<Value> cell = skip_cells(call.context, first, index.count());
                   if (!cell || !cell->is_pair()) call.fail("sequence ended before index");
                   return cell->car();
                 });
  library.define_higher_order(
      "sequence-map sequence-filter", "As on a list, but gives a sequence.",
      [](Activation& frame, Procedure procedure, AnySequence items) {
        return call_on_elements(frame, procedure, items, false);
      },
      wrap_elements);
  library.define_higher_order("sequence-andmap sequence-ormap sequence-count sequence-for-each",
                              "As on a list.",
                              [](Activation& frame, Procedure procedure, AnySequence items) {
                                return call_on_elements(frame, procedure, items, true);
                              });
  library.define_higher_order(
      "sequence-fold", "Calls a procedure with the total so far and each element.",
      [](Activation& frame, Procedure procedure, Value start, AnySequence items) {
        const Value elements = list_elements(frame.context, frame.builtin.name, items);
        return frame.tail_call(procedure_named("fold-left"), {procedure, start, elements});
      });
}

}  // namespace

void define_sequences(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Sequences");
  define_ranges(library);
  define_collections(library);
  define_listings(library);
  define_combinations(library);
  define_sequence_protocol(library);
  define_operations(library);
}

}  // namespace pupil
