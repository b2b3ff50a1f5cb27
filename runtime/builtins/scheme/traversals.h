// Declares the procedures that are one traversal of lists (see builtins/shared/traversal.h).
#pragma once

#include "runtime/builtins/scheme/parameters.h"
#include "runtime/builtins/scheme/visitors.h"

namespace pupil {

// The slots that a traversal leaves to its visitor.
enum class Extra : std::uint8_t { First = static_cast<int>(Turn::Others) + 1, Second, Third };

enum class Lengths : std::uint8_t { Equal, Any };

// The total that a traversal starts from.
namespace total {
inline constexpr std::uint64_t no_elements = Value::null().bits();
inline constexpr std::uint64_t yes = Value::boolean(true).bits();
inline constexpr std::uint64_t no = Value::boolean(false).bits();
inline constexpr std::uint64_t nothing = Value::void_value().bits();
inline constexpr std::uint64_t zero_bits = Value::fixnum(0).bits();
}  // namespace total

// For built-ins that do a part of their work by calling another.
inline Value scheme_procedure(std::string_view name) {
  return Library::instance().get(Vocabulary::Scheme, name).value();
}
inline Value racket_procedure(std::string_view name) {
  return Library::instance().get(Vocabulary::Racket, name).value();
}

inline Value equality_or_default(std::optional<Value> same) {
  return same ? *same : scheme_procedure("equal?");
}

inline Value two_values(Heap& heap, Value first, Value second) {
  return make_object(heap, Kind::Values, {first, second});
}

inline void require_equal_lengths(Activation& frame, ProperList first,
                                  std::span<const Value> others) {
  for (const Value other : others) {
    if (ProperList(other).size() == first.size()) continue;
    complain(frame.builtin.name, "needed arguments of the same length, but received lengths " +
                                     std::to_string(first.size()) + " and " +
                                     std::to_string(ProperList(other).size()));
  }
}

template <typename Kind, std::uint64_t Start, typename Elements = ProperList>
LibraryBuilder::Declared define_on_list(LibraryBuilder& library, std::string_view names,
                                        std::string_view help) {
  return library.define_higher_order(
      names, help,
      [](Activation& frame, Procedure procedure, Elements list) {
        return traverse<Kind>(frame, procedure, Value::from_bits(Start), list);
      },
      resume_traversal<Kind>);
}

template <typename Kind, std::uint64_t Start, Lengths Rule = Lengths::Equal,
          typename Elements = ProperList>
LibraryBuilder::Declared define_on_lists(LibraryBuilder& library, std::string_view names,
                                         std::string_view help) {
  return library.define_higher_order(
      names, help,
      [](Activation& frame, Procedure procedure, Elements list, Rest<Elements> others) {
        if constexpr (Rule == Lengths::Equal) require_equal_lengths(frame, list, others);
        return traverse<Kind>(frame, procedure, Value::from_bits(Start), list, others);
      },
      resume_traversal<Kind>);
}

// Gives each call the value in Extra::First, before the element or after it.
template <typename Kind>
struct ValueFirst : Kind {
  static void lead(Activation& frame) { frame.add_argument(frame[Extra::First]); }
};
template <typename Kind>
struct ValueLast : Kind {
  static void trail(Activation& frame) { frame.add_argument(frame[Extra::First]); }
};

// For a traversal by `member` or the like: gives each call the element, the list in Extra::First
// and the equality in Extra::Second.
template <typename Kind>
struct Among : Kind {
  static void trail(Activation& frame) {
    frame.add_argument(frame[Extra::First]);
    frame.add_argument(frame[Extra::Second]);
  }
};

namespace visitor {

// Drops the first element that passes. It starts with the whole list as its total.
struct RemoveFirst : Visitor {
  static Answer take(Activation& frame, Value result) {
    if (result.is_false()) return {};
    ListBuilder before(frame.context.heap);
    for (Value cell = frame[Turn::Total]; cell.is_pair() && cell != frame[Turn::Cell];
         cell = cell.cdr()) {
      frame.context.charge(1);
      before.add(cell.car());
    }
    return before.finish(frame[Turn::Rest]);
  }
};

// Two values: the elements before the one at which the test gives this answer, and the rest.
template <bool Wanted>
struct SplitAt : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (result.is_false() != Wanted) return split(frame, frame[Turn::Cell]);
    gather(frame, element(frame));
    return {};
  }
  static Value finish(Activation& frame) { return split(frame, frame[Turn::Rest]); }
  static Value split(Activation& frame, Value rest) {
    return two_values(frame.context.heap, Gatherer::finish(frame), rest);
  }
};

}  // namespace visitor
}  // namespace pupil
