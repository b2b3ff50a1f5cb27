#include "runtime/builtins/racket/lists/keyed.h"

#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/builtins/shared/composition.h"
#include "runtime/builtins/shared/sorting.h"
#include "runtime/tables/table.h"

namespace pupil {
namespace {

// Calls the built-in of this name with the keys, the list and further arguments.
Request call_with_keys(Activation& frame, std::string_view name, std::optional<Value> key,
                       Value list, std::initializer_list<Value> others) {
  const Value next = racket_procedure(name);
  const Request request = is_asked(key)
                              ? frame.tail_call(racket_procedure("%with-keys"), {*key, next, list})
                              : frame.tail_call(next, {list, list});
  for (const Value other : others) frame.add_argument(other);
  return request;
}

Request pass_keys_on(Activation& frame, Request mapping) {
  if (mapping.action != Request::Action::Finish) return mapping;
  return spread(frame, frame[Extra::First], frame[Extra::Second], mapping.value);
}

// Elements whose keys are the same form a class. Classes are numbered as they first appear.
enum class Wanted : std::uint8_t { Classes, Firsts, FirstRepeat };

// `Result` is a list of the elements, what is wanted, and the default for FirstRepeat.
enum class Classing : std::uint8_t { Keys, Same, Seen, Numbers, Result };

Request report_classes(Activation& frame) {
  Context& context = frame.context;
  const Value result = frame[Classing::Result];
  const auto wanted = static_cast<Wanted>(result.cdr().car().as_fixnum());
  std::vector<Value> classes;  // each newest first
  Value numbers = reverse_list(context, frame[Classing::Numbers]);
  for (ListWalk walk(context, result.car()); walk.more() && numbers.is_pair(); walk.advance()) {
    const auto number =
        static_cast<std::size_t>(std::exchange(numbers, numbers.cdr()).car().as_fixnum());
    if (number >= classes.size()) {
      classes.push_back(wanted == Wanted::Classes
                            ? make_pair(context.heap, walk.element(), Value::null())
                            : walk.element());
    } else if (wanted == Wanted::Classes) {
      classes[number] = make_pair(context.heap, walk.element(), classes[number]);
    } else if (wanted == Wanted::FirstRepeat) {
      return Activation::finish(walk.element());
    }
  }
  if (wanted == Wanted::FirstRepeat) {
    const Value otherwise = result.cdr().cdr().car();
    return is_function(otherwise) ? frame.tail_call(otherwise, {}) : Activation::finish(otherwise);
  }
  if (wanted == Wanted::Classes) {
    for (Value& members : classes) members = reverse_list(context, members);
  }
  return Activation::finish(make_list(context.heap, classes));
}

void add_class_number(Activation& frame, std::size_t number) {
  frame[Classing::Numbers] =
      make_pair(frame.context.heap, Value::fixnum(static_cast<std::int64_t>(number)),
                frame[Classing::Numbers]);
}

Request classify_next(Activation& frame) {
  if (!frame[Classing::Keys].is_pair()) return report_classes(frame);
  return frame.call(scheme_procedure("member"),
                    {frame[Classing::Keys].car(), frame[Classing::Seen], frame[Classing::Same]});
}

// The keys seen are newest first, so the length of a tail tells the class.
Request resume_classing(Activation& frame, Value tail) {
  const Value keys = std::exchange(frame[Classing::Keys], frame[Classing::Keys].cdr());
  if (tail.is_false()) {
    tail = frame[Classing::Seen] = make_pair(frame.context.heap, keys.car(), frame[Classing::Seen]);
  }
  add_class_number(frame, list_length(frame.context, tail).value_or(1) - 1);
  return classify_next(frame);
}

std::optional<Equivalence> standard_equivalence(Value same) {
  switch (same.is_builtin() ? builtin_of(same).primitive : Primitive::None) {
    case Primitive::Eq: return Equivalence::Eq;
    case Primitive::Eqv: return Equivalence::Eqv;
    case Primitive::Equal: return Equivalence::Equal;
    default: return std::nullopt;
  }
}

Request classify(Activation& frame, ProperList keys, Value same, Value result) {
  frame[Classing::Keys] = keys;
  frame[Classing::Same] = same;
  frame[Classing::Seen] = frame[Classing::Numbers] = Value::null();
  frame[Classing::Result] = result;
  const std::optional<Equivalence> equivalence = standard_equivalence(same);
  if (!equivalence) return classify_next(frame);

  const Table numbers = Table::make(frame.context.heap, {*equivalence, true});
  for (const Value key : keys) {
    const Value* entry = numbers.find(frame.context, key);
    add_class_number(
        frame, entry != nullptr ? static_cast<std::size_t>(entry[1].as_fixnum()) : numbers.size());
    if (entry == nullptr) numbers.put(frame.context, key, frame[Classing::Numbers].car());
  }
  return report_classes(frame);
}

Request find_classes(Activation& frame, Wanted wanted, Value list, std::optional<Value> same,
                     std::optional<Value> key, Value otherwise = Value::boolean(false)) {
  return call_with_keys(
      frame, "%classify", key, list,
      {equality_or_default(same), Value::fixnum(static_cast<int>(wanted)), otherwise});
}

void define_keyed_steps(LibraryBuilder& library) {
  library.define_higher_order(
      "%with-keys", "Calls a procedure with the keys of a list, the list and further arguments.",
      [](Activation& frame, Procedure key, Procedure next, ProperList list, Rest<Value> others) {
        Heap& heap = frame.context.heap;
        frame[Extra::First] = next;
        frame[Extra::Second] = make_pair(heap, list, make_list(heap, others));
        return pass_keys_on(frame, traverse<Mapper>(frame, key, Value::null(), list));
      },
      [](Activation& frame, Value key) {
        return pass_keys_on(frame, resume_traversal<Mapper>(frame, key));
      });
  library.define_higher_order(
      "%classify", "Finds which elements have the same keys.",
      [](Activation& frame, ProperList keys, ProperList list, Procedure same, Natural wanted,
         Value otherwise) {
        const std::array result = {list.value, wanted.value, otherwise};
        return classify(frame, keys, same, make_list(frame.context.heap, result));
      },
      resume_classing);
  library.define_higher_order(
      "%sort-by-keys", "Sorts a list by its keys.",
      [](Activation& frame, ProperList keys, ProperList list, Procedure less, Value makes_vector) {
        require_equal_lengths(frame, keys, {&list.value, 1});
        Heap& heap = frame.context.heap;
        ListBuilder pairs(heap);
        ProperList::Iterator element = list.begin();
        for (const Value key : keys) {
          pairs.add(make_pair(heap, key, *element));
          ++element;
        }
        return start_sort(frame, less, pairs.finish(),
                          {.makes_vector = !makes_vector.is_false(), .has_keys = true});
      },
      resume_sort);
}

}  // namespace

Request remove_duplicates(Activation& frame, Value list, std::optional<Value> same,
                          KeyFunction key) {
  return find_classes(frame, Wanted::Firsts, list, same, key);
}

Request sort_by_key(Activation& frame, Value list, Value less, Value key, bool makes_vector) {
  return call_with_keys(frame, "%sort-by-keys", key, list, {less, Value::boolean(makes_vector)});
}

void define_keyed_lists(LibraryBuilder& library) {
  library.define_higher_order("group-by", "Lists the lists of elements whose keys are the same.",
                              [](Activation& frame, UnaryFunction key, ProperList list,
                                 std::optional<BinaryFunction> same) {
                                return find_classes(frame, Wanted::Classes, list, same, key);
                              });
  library.define_higher_order(
      "check-duplicates", "The first element that repeats an earlier one, or the default.",
      [](Activation& frame, ProperList list, std::optional<BinaryFunction> same, KeyFunction key,
         KeywordArgument<"default", Value> otherwise) {
        return find_classes(frame, Wanted::FirstRepeat, list, same, key,
                            otherwise.value_or(Value::boolean(false)));
      });
  define_keyed_steps(library);
}

}  // namespace pupil
