// Lists as sets, under an equality that the program gives. Results are in the order that the SRFI's
// examples show.
#include "runtime/builtins/srfi1/srfi1.h"

namespace pupil {
namespace {

using Lists = Rest<ProperList>;

Value srfi_procedure(std::string_view name) {
  return Library::instance().get(Vocabulary::Srfi1, name).value();
}

Value joined(Heap& heap, std::span<const Value> lists) {
  ListBuilder all(heap);
  for (const Value list : lists) {
    for (const Value element : ProperList(list)) all.add(element);
  }
  return all.finish();
}

// Asks whether each element of one list is in another.
template <typename Kind>
Request test_membership(Activation& frame, Value same, Value list, Value other, Value start) {
  frame[Extra::First] = other;
  frame[Extra::Second] = same;
  return traverse<Among<Kind>>(frame, scheme_procedure("member"), start, list);
}

// The set grows in Extra::First.
struct Adjoin : Visitor {
  static visitor::Answer take(Activation& frame, Value found) {
    if (found.is_false()) {
      frame[Extra::First] =
          make_pair(frame.context.heap, visitor::element(frame), frame[Extra::First]);
    }
    return {};
  }
  static Value finish(Activation& frame) { return frame[Extra::First]; }
};

struct PartitionAbsent : visitor::Partition {
  static visitor::Answer take(Activation& frame, Value found) {
    return Partition::take(frame, Value::boolean(found.is_false()));
  }
};

// Calls a step with the equality, the total and each list.
struct Stepwise : visitor::Fold {
  static void lead(Activation& frame) {
    frame.add_argument(frame[Extra::First]);
    frame.add_argument(frame[Turn::Total]);
  }
};

template <Literal Step>
void define_stepwise(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library.define_higher_order(
      names, help,
      [](Activation& frame, Procedure same, Lists lists) {
        if (lists.empty()) return Activation::finish(Value::null());
        frame[Extra::First] = same;
        return traverse<Stepwise>(frame, srfi_procedure(Step.text()), lists[0],
                                  make_list(frame.context.heap, lists.subspan(1)));
      },
      resume_traversal<Stepwise>);
}

template <bool BothWays>
void define_inclusion(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure same, Lists lists) {
        ListBuilder parts(frame.context.heap);
        ListBuilder wholes(frame.context.heap);
        for (std::size_t i = 1; i < lists.size(); ++i) {
          parts.add(lists[i - 1]);
          wholes.add(lists[i]);
          if (!BothWays) continue;
          parts.add(lists[i]);
          wholes.add(lists[i - 1]);
        }
        frame[Extra::First] = same;
        return traverse<ValueFirst<AllPass>>(frame, srfi_procedure("%subset?"),
                                             Value::boolean(true), parts.finish(),
                                             std::array{wholes.finish()});
      },
      resume_traversal<ValueFirst<AllPass>>);
}

enum class Exclusion : std::uint8_t { Same, Left, Right, Split };

// First splits the left list by the right, and then takes the left from the right.
Request resume_exclusion(Activation& frame, Value result) {
  if (frame[Exclusion::Split].is_fixnum()) {
    frame[Exclusion::Split] = result;
    return frame.call(srfi_procedure("lset-difference"),
                      {frame[Exclusion::Same], frame[Exclusion::Right], frame[Exclusion::Left]});
  }
  const std::span<Value> split = fields_of(frame[Exclusion::Split]);
  if (split[0].is_null()) return Activation::finish(result);
  return frame.tail_call(
      split[1].is_null() ? scheme_procedure("append") : srfi_procedure("append-reverse"),
      {result, split[0]});
}

void define_set_steps(LibraryBuilder& library) {
  library.define_higher_order(
      "%subset?", "Whether each element of one list is in another.",
      [](Activation& frame, Procedure same, ProperList part, ProperList whole) {
        return test_membership<AllPass>(frame, same, part, whole, Value::boolean(true));
      },
      resume_traversal<Among<AllPass>>);
  library.define_higher_order(
      "%intersection", "The elements of one list that are in another.",
      [](Activation& frame, Procedure same, ProperList left, ProperList right) {
        return test_membership<visitor::Filter<true>>(frame, same, left, right, Value::null());
      },
      resume_traversal<Among<visitor::Filter<true>>>);
  library.define_higher_order(
      "%union", "Adds the elements of the second list to the first.",
      [](Activation& frame, Procedure same, ProperList left, ProperList right) {
        if (left.value.is_null()) return Activation::finish(right);
        return test_membership<Adjoin>(frame, same, right, left, {});
      },
      resume_traversal<Among<Adjoin>>);
  library.define_higher_order(
      "%exclusion", "The elements that are in just one of two lists.",
      [](Activation& frame, Procedure same, ProperList left, ProperList right) {
        frame[Exclusion::Same] = same;
        frame[Exclusion::Left] = left;
        frame[Exclusion::Right] = right;
        return frame.call(srfi_procedure("lset-diff+intersection"), {same, left, right});
      },
      resume_exclusion);
}

}  // namespace

void define_list_sets(LibraryBuilder& library) {
  library.section(Vocabulary::Srfi1, "Lists under a given equality");
  library.define_higher_order(
      "list=", "Whether the lists have the same elements, in order.",
      [](Activation& frame, Procedure same, Lists lists) {
        const auto differs = [&](Value list) {
          return ProperList(list).size() != ProperList(lists[0]).size();
        };
        if (lists.empty() || std::ranges::any_of(lists, differs)) {
          return Activation::finish(Value::boolean(lists.empty()));
        }
        Heap& heap = frame.context.heap;
        return traverse<AllPass>(frame, same, Value::boolean(true), joined(heap, lists),
                                 std::array{joined(heap, lists.subspan(1))});
      },
      resume_traversal<AllPass>);
  define_inclusion<false>(library, "lset<=", "Whether each list's elements are in the next.");
  define_inclusion<true>(library,
                         "lset=", "Whether the lists have the same elements, in any order.");
  library.define_higher_order(
      "lset-adjoin", "Puts before a list those of the values that it lacks.",
      [](Activation& frame, Procedure same, ProperList list, Rest<Value> elements) {
        return test_membership<Adjoin>(frame, same, make_list(frame.context.heap, elements), list,
                                       {});
      },
      resume_traversal<Among<Adjoin>>);
  define_stepwise<"%union">(library, "lset-union lset-union!",
                            "The elements that are in any list.");
  define_stepwise<"%intersection">(library, "lset-intersection lset-intersection!",
                                   "The elements of the first list that are in all the others.");
  define_stepwise<"%exclusion">(library, "lset-xor lset-xor!",
                                "The elements that are in an odd number of the lists.");
  library.define_higher_order(
      "lset-difference lset-difference!", "The elements of the first list that are in no other.",
      [](Activation& frame, Procedure same, ProperList list, Lists others) {
        return test_membership<visitor::Filter<false>>(
            frame, same, list, joined(frame.context.heap, others), Value::null());
      },
      resume_traversal<Among<visitor::Filter<false>>>);
  library.define_higher_order(
      "lset-diff+intersection lset-diff+intersection!", "Those, and the rest, as two values.",
      [](Activation& frame, Procedure same, ProperList list, Lists others) {
        Heap& heap = frame.context.heap;
        return test_membership<PartitionAbsent>(frame, same, list, joined(heap, others),
                                                make_pair(heap, Value::null(), Value::null()));
      },
      resume_traversal<Among<PartitionAbsent>>);
  define_set_steps(library);
}

}  // namespace pupil
