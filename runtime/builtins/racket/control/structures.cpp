// What a program's own structures compile to, and Racket's mutable pairs.
#include "runtime/builtins/shared/structures.h"

#include "runtime/builtins/racket/control/control.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/values/parts.h"

namespace pupil {
namespace {

struct TypeArgument : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a structure type";
  static bool accepts(Value value) { return value.is_structure_type(); }
  const StructureType& operator*() const { return *value.as_structure_type(); }
};

struct MutablePair : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a mutable pair";
  static bool accepts(Value value) { return has_kind(value, Kind::MutablePair); }
  Value& operator[](std::size_t part) const { return payload_of(value)[part]; }
};

Value intern_type(const Call& call, Symbol name, Value parent, ProperList fields,
                  bool is_transparent, std::int64_t repetition) {
  Context& context = call.context;
  TypeTable::Definition definition = {
      std::string(context.symbols.name(name)),
      parent.is_structure_type() ? parent.as_structure_type() : nullptr,
      {},
      is_transparent,
      repetition};
  for (const Value field : fields) {
    if (!field.is_symbol()) call.reject(2, "a list of symbols");
    definition.fields.emplace_back(context.symbols.name(field));
  }
  return context.types.intern(std::move(definition)).value();
}

Value& checked_field(const Call& call, const StructureType& type, std::size_t field) {
  if (field >= type.size()) call.reject(2, "the index of a field");
  const Value instance = call.arguments[0];
  if (!is_instance(instance, type)) {
    reject_instance(call.context, type, field, call.builtin.has_effects, instance);
  }
  return structure_fields(instance)[field];
}

Value structure_to_vector(Context& context, Value value) {
  const bool is_open = is_structure(value) && hooks_of(value) == nullptr;
  const std::string_view name = is_structure(value) ? type_of(value).name : "value";
  std::vector<Value> elements = {context.symbols.intern("struct:" + std::string(name))};
  Parts parts(context, context);
  for (const Value part : is_open ? parts.of(value) : std::span<const Value>()) {
    elements.push_back(part == Value::hidden() ? context.symbols.intern("...") : part);
  }
  if (elements.size() == 1 && !(is_open && is_compared_by_fields(value))) {
    elements.push_back(context.symbols.intern("..."));
  }
  context.charge(elements.size() / 4);
  return make_object(context.heap, Kind::Vector, elements);
}

bool shows_fields(Context& context, Value value) {
  return is_structure(value) && hooks_of(value) == nullptr &&
         notation_of(context, value).expression == Notation::Expression::Call;
}

void define_structure_instructions(LibraryBuilder& library) {
  library
      .define("%structure-type", "The type with this name, parent, fields and transparency.",
              [](const Call& call, Symbol name, Value parent, ProperList fields,
                 Boolean transparent, Natural repetition) {
                return intern_type(call, name, parent, fields, !transparent.value.is_false(),
                                   static_cast<std::int64_t>(repetition.count()));
              })
      .inlined_as(Primitive::Literal);
  library
      .define("%make-structure", "An instance of a type.",
              [](const Call& call, TypeArgument type, Rest<Value> fields) {
                if (fields.size() != (*type).size()) call.fail("needed a value for each field");
                return make_structure(call.heap(), *type, fields);
              })
      .inlined_as(Primitive::MakeStructure);
  library
      .define("%structure?", "Whether a value is an instance of a type.",
              [](Value value, TypeArgument type) { return is_instance(value, *type); })
      .inlined_as(Primitive::IsStructure);
  library
      .define("%structure-ref", "A field of an instance of a type.",
              [](const Call& call, Value, TypeArgument type, Natural field) -> Value {
                return checked_field(call, *type, field.count());
              })
      .inlined_as(Primitive::StructureRef);
  library
      .define("%structure-set!", "Changes a field of an instance of a type.",
              [](const Call& call, Value, TypeArgument type, Natural field, Value value) {
                call.heap().store(checked_field(call, *type, field.count()), value);
              })
      .inlined_as(Primitive::StructureSet)
      .with_effects();
  library.define("%reject-instance", "Says that a function needed an instance of a type.",
                 [](Context& context, Symbol who, TypeArgument type, Value received) {
                   complain(context, {.kind = Complaint::Kind::Instance,
                                      .who = std::string(context.symbols.name(who)),
                                      .needed = std::string((*type).name),
                                      .count = 1,
                                      .received = received});
                 });
}

}  // namespace

void define_structure_support(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Structures");
  define_structure_instructions(library);
  library.define("struct?", "Whether a value is a structure that shows some of its fields.",
                 [](Context& context, Value value) { return shows_fields(context, value); });
  library.define("struct->vector", "A vector of a structure's name and the fields that it shows.",
                 [](Context& context, Value value) { return structure_to_vector(context, value); });
}

// Outside Racket files these names are Scheme's, and work on ordinary pairs.
void define_mutable_pairs(LibraryBuilder& library) {
  library
      .define("mcons", "Makes a mutable pair, which is no `pair?`.",
              [](Context& context, Value car, Value cdr) {
                return make_object(context.heap, Kind::MutablePair, {car, cdr});
              })
      .inlined_as(Primitive::Construct);
  library.define("mpair?", "Whether a value is a mutable pair.",
                 [](Value value) { return MutablePair::accepts(value); });
  library.define("mcar", "The first part of a mutable pair.",
                 [](MutablePair pair) -> Value { return pair[0]; });
  library.define("mcdr", "The second part of a mutable pair.",
                 [](MutablePair pair) -> Value { return pair[1]; });
  library
      .define("set-mcar!", "Changes the first part of a mutable pair.",
              [](Context& context, MutablePair pair, Value value) {
                context.heap.store(pair[0], value);
              })
      .with_effects();
  library
      .define("set-mcdr!", "Changes the second part of a mutable pair.",
              [](Context& context, MutablePair pair, Value value) {
                context.heap.store(pair[1], value);
              })
      .with_effects();
}

}  // namespace pupil
