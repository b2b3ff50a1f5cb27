#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/vector_operations.h"

namespace pupil {
namespace {

struct Box : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a box";
  static bool accepts(Value value) { return has_kind(value, Kind::Box); }
  Value& content() const { return *payload_of(value); }
};

Value copy_elements(Context& context, std::span<const Value> elements) {
  const Value vector = allocate_vector(context, elements.size());
  std::copy(elements.begin(), elements.end(), payload_of(vector));
  return vector;
}

Value concatenate_vectors(Context& context, std::span<const Value> vectors) {
  std::size_t size = 0;
  for (const Value vector : vectors) size += fields_of(vector).size();
  const Value result = allocate_vector(context, size);
  Value* next = payload_of(result);
  for (const Value vector : vectors) {
    next = std::copy(fields_of(vector).begin(), fields_of(vector).end(), next);
  }
  return result;
}

void define_vector_making(LibraryBuilder& library) {
  library
      .define("vector", "Makes a vector of its arguments.",
              [](Context& context, Rest<Value> elements) {
                return make_object(context.heap, Kind::Vector, elements);
              })
      .inlined_as(Primitive::Vector);
  library.define("make-vector", "A vector of so many copies of a value, or of 0.",
                 [](Context& context, Natural size, std::optional<Value> fill) {
                   const Value vector = allocate_vector(context, size.count());
                   std::fill_n(payload_of(vector), size.count(), fill.value_or(Value()));
                   return vector;
                 });
  library.define("list->vector", "A vector of a list's elements.",
                 [](Context& context, ProperList list) { return list_to_vector(context, list); });
  library.define(
      "vector->list", "Lists the elements of a vector, or those between two indices.",
      [](const Call& call, Vector vector, std::optional<Natural>, std::optional<Natural>) {
        return elements_to_list(call.context, checked_part(call, 1, vector.elements()));
      });
  library.define(
      "vector-copy subvector", "A copy of a vector, or of the part between two indices.",
      [](const Call& call, Vector vector, std::optional<Natural>, std::optional<Natural>) {
        return copy_elements(call.context, checked_part(call, 1, vector.elements()));
      });
  library.define(
      "vector-append", "Joins vectors end to end.",
      [](Context& context, Rest<Vector> vectors) { return concatenate_vectors(context, vectors); });
}

void define_access(LibraryBuilder& library) {
  library.define("vector?", "Whether a value is a vector.",
                 [](Value value) { return Vector::accepts(value); });
  library
      .define("vector-length", "Counts a vector's elements.",
              [](Vector vector) { return std::ssize(vector.elements()); })
      .inlined_as(Primitive::VectorLength);
  library
      .define("vector-ref", "The element at an index, counting from 0.",
              [](const Call& call, Vector vector, Natural) {
                return vector.elements()[checked_index(call, 1, vector.size())];
              })
      .inlined_as(Primitive::VectorRef);
  library
      .define("vector-set!", "Changes the element at an index.",
              [](const Call& call, Vector vector, Natural, Value element) {
                call.heap().store(vector.elements()[checked_index(call, 1, vector.size())],
                                  element);
              })
      .inlined_as(Primitive::VectorSet)
      .with_effects();
  library
      .define("vector-fill!", "Changes every element.",
              [](Context& context, Vector vector, Value element) {
                context.charge(vector.size() / elements_per_unit);
                for (Value& field : vector.elements()) context.heap.store(field, element);
              })
      .with_effects();
}

void define_boxes(LibraryBuilder& library) {
  library.define("box", "Makes a box, which holds one value.", [](Context& context, Value content) {
    return make_object(context.heap, Kind::Box, {content});
  });
  library.define("box?", "Whether a value is a box.",
                 [](Value value) { return Box::accepts(value); });
  library.define("unbox", "What a box holds.", [](Box box) { return box.content(); });
  library
      .define("set-box!", "Changes what a box holds.",
              [](Context& context, Box box, Value content) {
                context.heap.store(box.content(), content);
              })
      .with_effects();
}

}  // namespace

void define_scheme_vectors(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Vectors and boxes");
  define_vector_making(library);
  define_access(library);
  define_boxes(library);
}

}  // namespace pupil
