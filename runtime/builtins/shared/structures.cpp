#include "runtime/builtins/shared/structures.h"

#include <forward_list>

namespace pupil {
namespace {

// A built-in's name must last as long as the Library, whose lock is held while it is declared.
std::string_view lasting(std::string name) {
  static std::forward_list<std::string> names;
  return names.emplace_front(std::move(name));
}

Value give_type(Context& /*context*/, const Builtin& builtin, Builtin::Arguments /*arguments*/) {
  return builtin.structure->value();
}

Value construct(Context& context, const Builtin& builtin, Builtin::Arguments arguments) {
  return make_structure(context.heap, *builtin.structure, arguments);
}

Value test_type(Context& /*context*/, const Builtin& builtin, Builtin::Arguments arguments) {
  return Value::boolean(is_instance(arguments[0], *builtin.structure));
}

Value access(Context& context, const Builtin& builtin, Builtin::Arguments arguments) {
  if (!is_instance(arguments[0], *builtin.structure)) {
    reject_instance(context, *builtin.structure, builtin.field, false, arguments[0]);
  }
  return structure_fields(arguments[0])[builtin.field];
}

}  // namespace

void define_structure(LibraryBuilder& library, const StructureType& type,
                      std::string_view constructors) {
  static constexpr Parameter any_value[] = {{"any value"}};
  const auto row = [&](std::size_t arguments, decltype(Builtin::call) call) {
    Builtin builtin;
    builtin.arity.least = builtin.arity.most = static_cast<std::uint32_t>(arguments);
    builtin.parameters = std::span(any_value).first(arguments > 0 ? 1 : 0);
    builtin.structure = &type;
    builtin.call = call;
    return builtin;
  };
  const std::string name(type.name);
  Builtin constant = row(0, give_type);
  constant.is_constant = true;
  library.add(lasting("%struct:" + name), "The structure type.", constant)
      .inlined_as(Primitive::Literal);
  if (!constructors.empty()) {
    library.add(constructors, "Makes an instance from its fields.", row(type.size(), construct))
        .inlined_as(Primitive::Construct);
  }
  Builtin predicate = row(1, test_type);
  predicate.returns_boolean = true;
  library.add(lasting(name + "?"), "Whether a value is an instance of this structure.", predicate);
  Builtin accessor = row(1, access);
  accessor.field = static_cast<std::uint16_t>(type.first_field());
  for (const std::string_view field : type.fields) {
    library.add(lasting(name + "-" + std::string(field)), "That field of an instance.", accessor);
    ++accessor.field;
  }
}

void reject_instance(Context& context, const StructureType& type, std::size_t field,
                     bool is_mutator, Value received) {
  const StructureType* owner = &type;
  while (field < owner->first_field()) owner = owner->parent;
  const std::string name(owner->name);
  const std::string accessor =
      name + "-" + std::string(owner->fields[field - owner->first_field()]);
  complain(context, {.kind = Complaint::Kind::Instance,
                     .who = is_mutator ? "set-" + accessor + "!" : accessor,
                     .needed = name,
                     .count = is_mutator ? 2U : 1U,
                     .received = received});
}

}  // namespace pupil
