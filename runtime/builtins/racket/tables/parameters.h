// Tables and sets as arguments.
#pragma once

#include "runtime/builtins/scheme/parameters.h"
#include "runtime/tables/table.h"

namespace pupil {
inline namespace parameter {

struct AnyTable : Table {
  using Table::Table;
  static constexpr std::string_view description = "a hash table";
  static bool accepts(Value value) { return is_table(value); }
};

struct MutableTable : Table {
  using Table::Table;
  static constexpr std::string_view description = "a mutable hash table";
  static bool accepts(Value value) { return is_table(value) && Table(value).kind().is_mutable; }
};

struct ImmutableTable : Table {
  using Table::Table;
  static constexpr std::string_view description = "an immutable hash table";
  static bool accepts(Value value) { return is_table(value) && !Table(value).kind().is_mutable; }
};

struct Associations : ProperList {
  using ProperList::ProperList;
  static constexpr std::string_view description = "a list of pairs";
  static bool accepts(Context& context, Value value) {
    if (!ProperList::accepts(context, value)) return false;
    for (const Value element : ProperList(value)) {
      if (!element.is_pair()) return false;
    }
    return true;
  }
};

struct MutableSet : Table {
  using Table::Table;
  static constexpr std::string_view description = "a mutable set";
  static bool accepts(Value value) { return is_set(value) && Table(value).kind().is_mutable; }
};

// A list stands for the set of its elements.
struct AnySet : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a set or a list";
  static bool accepts(Context& context, Value value) {
    return is_set(value) || ProperList::accepts(context, value);
  }
};

struct ImmutableSet : AnySet {
  using AnySet::AnySet;
  static constexpr std::string_view description = "an immutable set or a list";
  static bool accepts(Context& context, Value value) {
    return is_set(value) ? !Table(value).kind().is_mutable : ProperList::accepts(context, value);
  }
};

}  // namespace parameter
}  // namespace pupil
