// racket/vector, and what racket/base adds for vectors and boxes.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/builtins/shared/control.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

Value vector_of(Context& context, std::span<const Value> elements) {
  const Value vector = allocate_vector(context, elements.size());
  std::ranges::copy(elements, payload_of(vector));
  return vector;
}

void store_elements(Context& context, std::span<const Value> from, Value* to) {
  context.charge(from.size() / elements_per_unit);
  for (const Value element : from) context.heap.store(*to++, element);
}

enum class Side : std::uint8_t { Front, Back, Both };

template <Side Wanted, bool FromRight>
void define_vector_split(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](const Call& call, Vector vector, Natural) {
    const std::size_t count = checked_bound(call, 1, 0, vector.size());
    const std::size_t cut = FromRight ? vector.size() - count : count;
    const auto front = [&] { return vector_of(call.context, vector.elements().first(cut)); };
    const auto back = [&] { return vector_of(call.context, vector.elements().subspan(cut)); };
    if (Wanted == Side::Both) return two_values(call.heap(), front(), back());
    return Wanted == Side::Front ? front() : back();
  });
}

template <bool (*Same)(Context&, Value, Value)>
void define_vector_member(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](Context& context, Value wanted, Vector vector) {
    for (std::size_t i = 0; i < vector.size(); ++i) {
      if (i % elements_per_unit == 0) context.charge(1);
      if (Same(context, wanted, vector.elements()[i])) {
        return Value::fixnum(static_cast<std::int64_t>(i));
      }
    }
    return Value::boolean(false);
  });
}

bool is_identical(Context& /*context*/, Value left, Value right) { return left == right; }

template <typename Kind>
Request traverse_vectors(Activation& frame, Value procedure, Value start, Vector first,
                         std::span<const Value> others = {}) {
  std::vector<Value> lists;
  for (const Value other : others) {
    if (fields_of(other).size() != first.size()) {
      complain(frame.builtin.name, "all vectors must have same size");
    }
    lists.push_back(elements_to_list(frame.context, fields_of(other)));
  }
  return traverse<Kind>(frame, procedure, start, elements_to_list(frame.context, first.elements()),
                        lists);
}

template <typename Kind>
void define_on_vector(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, UnaryFunction procedure, Vector vector) {
        return traverse_vectors<Kind>(frame, procedure, Value::null(), vector);
      },
      resume_traversal<Kind>);
}

template <bool Wanted>
struct FilterToVector : visitor::Filter<Wanted> {
  static Value finish(Activation& frame) { return visitor::MapToVector::finish(frame); }
};

template <bool Greatest>
struct BestInVector : visitor::Best<Greatest> {
  static Value finish(Activation& frame) {
    if (frame[Turn::Total].is_pair()) return visitor::Best<Greatest>::finish(frame);
    reject(frame.context, frame.builtin.name, "a non-empty vector", vector_of(frame.context, {}));
  }
};

// The total is the index into the vector in Extra::First.
struct MapInPlace : Visitor {
  static visitor::Answer take(Activation& frame, Value result) {
    frame.context.heap.store(payload_of(frame[Extra::First])[frame[Turn::Total].as_fixnum()],
                             result);
    visitor::count_one(frame);
    return {};
  }
  static Value finish(Activation& frame) { return frame[Extra::First]; }
};

enum class Sorting : std::uint8_t { Vector, Start };

void define_vector_sort(LibraryBuilder& library) {
  library
      .define_higher_order(
          "vector-sort!", "Sorts a vector, or the part between two indices, in place.",
          [](Activation& frame, Vector vector, BinaryFunction less, std::optional<Natural> start,
             std::optional<Natural> end, KeywordArgument<"key", Value> key,
             KeywordArgument<"cache-keys?", Value>) {
            frame[Sorting::Vector] = vector;
            frame[Sorting::Start] = start ? start->value : zero;
            const Value limit = end ? end->value : Value::fixnum(std::ssize(vector.elements()));
            const std::array bounds = {frame[Sorting::Start], limit};
            const Value list = elements_to_list(
                frame.context,
                checked_part({frame.context, frame.builtin, bounds}, 0, vector.elements()));
            return frame.call(
                racket_procedure("%with-keys"),
                {is_asked(key) ? *key : scheme_procedure("identity"),
                 racket_procedure("%sort-by-keys"), list, less, Value::boolean(true)});
          },
          [](Activation& frame, Value sorted) {
            store_elements(frame.context, fields_of(sorted),
                           payload_of(frame[Sorting::Vector]) + frame[Sorting::Start].as_fixnum());
            return Activation::finish(Value::void_value());
          })
      .with_effects();
}

void define_vector_changes(LibraryBuilder& library) {
  library
      .define("vector-copy!", "Copies the second vector, or a part, into the first from an index.",
              [](const Call& call, Vector to, Natural, Vector from, std::optional<Natural>,
                 std::optional<Natural>) {
                const std::size_t at = checked_bound(call, 1, 0, to.size());
                const std::span<Value> part = checked_part(call, 3, from.elements());
                if (part.size() > to.size() - at) call.fail("not enough room in target vector");
                store_elements(call.context, std::vector(part.begin(), part.end()),
                               to.elements().data() + at);
              })
      .with_effects();
  library
      .define("vector-set*!", "Like `vector-set!`, with any number of indices and elements.",
              [](const Call& call, Vector vector, Rest<Value> parts) {
                if (parts.size() % 2 != 0)
                  call.fail("expected an even number of association elements");
                for (std::size_t i = 0; i < parts.size(); i += 2) {
                  const std::array pair = {vector.value, parts[i]};
                  const std::size_t index =
                      checked_index({call.context, call.builtin, pair}, 1, vector.size());
                  call.heap().store(vector.elements()[index], parts[i + 1]);
                }
              })
      .with_effects();
  library
      .define_higher_order(
          "vector-map!", "Like `vector-map`, into the first vector.",
          [](Activation& frame, Procedure procedure, Vector first, Rest<Vector> others) {
            frame[Extra::First] = first;
            return traverse_vectors<MapInPlace>(frame, procedure, zero, first, others);
          },
          resume_traversal<MapInPlace>)
      .with_effects();
  define_vector_sort(library);
}

void define_vector_searches(LibraryBuilder& library) {
  define_vector_member<equal>(library, "vector-member",
                              "The index of the first `equal?` element, or `#f`.");
  define_vector_member<eqv>(library, "vector-memv", "Like `vector-member`, by `eqv?`.");
  define_vector_member<is_identical>(library, "vector-memq", "Like `vector-member`, by `eq?`.");
  define_on_vector<FilterToVector<true>>(library, "vector-filter", "Like `filter`.");
  define_on_vector<FilterToVector<false>>(library, "vector-filter-not", "Like `filter-not`.");
  define_on_vector<BestInVector<false>>(library, "vector-argmin", "Like `argmin`.");
  define_on_vector<BestInVector<true>>(library, "vector-argmax", "Like `argmax`.");
  library.define_higher_order(
      "vector-count", "Like `count`.",
      [](Activation& frame, Procedure test, Vector first, Rest<Vector> others) {
        return traverse_vectors<visitor::Count>(frame, test, zero, first, others);
      },
      resume_traversal<visitor::Count>);
}

}  // namespace

void define_racket_vectors(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Vectors and boxes");
  library.define(
      "vector-immutable", "Like `vector`. Pupil does not refuse to change the result.",
      [](Context& context, Rest<Value> elements) { return vector_of(context, elements); });
  library.define(
      "vector->immutable-vector", "Like `vector-copy`.",
      [](Context& context, Vector vector) { return vector_of(context, vector.elements()); });
  library.define("box-immutable", "Like `box`.", [](Context& context, Value content) {
    return make_object(context.heap, Kind::Box, {content});
  });
  library.define("vector-empty?", "Whether a vector has no elements.",
                 [](Vector vector) { return vector.size() == 0; });
  library.define(
      "vector->values", "The elements, or those between two indices, as several values.",
      [](const Call& call, Vector vector, std::optional<Natural>, std::optional<Natural>) {
        call.context.charge(vector.size() / elements_per_unit);
        return make_values(call.context, checked_part(call, 1, vector.elements()));
      });
  define_vector_split<Side::Front, false>(library, "vector-take", "Like `take`.");
  define_vector_split<Side::Back, false>(library, "vector-drop", "Like `drop`.");
  define_vector_split<Side::Both, false>(library, "vector-split-at", "Like `split-at`.");
  define_vector_split<Side::Back, true>(library, "vector-take-right", "Like `take-right`.");
  define_vector_split<Side::Front, true>(library, "vector-drop-right", "Like `drop-right`.");
  define_vector_split<Side::Both, true>(library, "vector-split-at-right", "Like `split-at-right`.");
  define_vector_searches(library);
  define_vector_changes(library);
}

}  // namespace pupil
