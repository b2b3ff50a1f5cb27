// Sets. Most of these also take a list, as the set of its elements.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/tables/parameters.h"
#include "runtime/builtins/shared/traversal.h"

namespace pupil {
namespace {

std::vector<Value> set_elements(Context& context, Value set) {
  if (!is_set(set)) return elements_of(ProperList(set));
  std::vector<Value> elements;
  for (const TableEntry& entry : Table(set).entries(context)) elements.push_back(entry.key);
  return elements;
}

Value set_as_list(Context& context, Value set) {
  return is_set(set) ? make_list(context.heap, set_elements(context, set)) : set;
}

bool set_has(Context& context, Value set, Value wanted) {
  if (is_set(set)) return Table(set).has(context, wanted);
  for (ListWalk walk(context, set); walk.more(); walk.advance()) {
    if (equal(context, wanted, walk.element())) return true;
  }
  return false;
}

Value set_with(Context& context, Value set, Value element) {
  if (is_set(set)) return Table(set).put(context, element);
  return set_has(context, set, element) ? set : make_pair(context.heap, element, set);
}

Value set_without(Context& context, Value set, Value unwanted) {
  if (is_set(set)) return Table(set).remove(context, unwanted);
  ListBuilder kept(context.heap);
  for (const Value element : ProperList(set)) {
    context.charge(1);
    if (!equal(context, unwanted, element)) kept.add(element);
  }
  return kept.finish();
}

std::size_t set_size(Value set) { return is_set(set) ? Table(set).size() : ProperList(set).size(); }

Value first_in_set(const Call& call, Value set) {
  if (set_size(set) == 0) call.reject(0, "a set that is not empty");
  return is_set(set) ? Table(set).first(call.context).key : set.car();
}

// The arguments must all be lists, or all be sets that compare in one way.
void require_like_sets(const Call& call) {
  const Value first = call.arguments[0];
  for (std::size_t i = 1; i < call.arguments.size(); ++i) {
    const Value other = call.arguments[i];
    if (is_set(first) != is_set(other)) call.reject(i, is_set(first) ? "a set" : "a list");
    if (is_set(first) && Table(first).kind().equivalence != Table(other).kind().equivalence) {
      call.fail("set arguments have incompatible equivalence predicates");
    }
  }
}

bool is_subset(const Call& call, Value part, Value whole) {
  require_like_sets(call);
  return std::ranges::all_of(set_elements(call.context, part),
                             [&](Value element) { return set_has(call.context, whole, element); });
}

// Each of these combines the call's arguments, and changes the first if that is mutable.

Value unite_sets(const Call& call) {
  Value result = call.arguments[0];
  for (Value other : call.arguments.subspan(1)) {
    const bool may_swap = is_set(result) && Table(result).kind() == Table(other).kind() &&
                          !Table(result).kind().is_mutable;
    if (may_swap && set_size(other) > set_size(result)) std::swap(result, other);
    for (const Value element : set_elements(call.context, other)) {
      result = set_with(call.context, result, element);
    }
  }
  return result;
}

// Keeps the elements that are in all the others, or else in none.
template <bool InAll>
Value restrict_set(const Call& call) {
  Context& context = call.context;
  const Value first = call.arguments[0];
  Value result = is_set(first) ? first : Value::null();
  for (const Value element : set_elements(context, first)) {
    context.charge(call.arguments.size());
    const bool stays = std::ranges::all_of(call.arguments.subspan(1), [&](Value other) {
      return set_has(context, other, element) == InAll;
    });
    if (is_set(first) && !stays) result = set_without(context, result, element);
    if (!is_set(first) && stays) result = make_pair(context.heap, element, result);
  }
  return result;
}

Value subtract_sets(const Call& call) {
  Value result = call.arguments[0];
  if (call.arguments.size() != 2 || !is_set(result) ||
      set_size(result) <= set_size(call.arguments[1])) {
    return restrict_set<false>(call);
  }
  for (const Value element : set_elements(call.context, call.arguments[1])) {
    result = set_without(call.context, result, element);
  }
  return result;
}

Value toggle_elements(const Call& call) {
  Context& context = call.context;
  Value result = call.arguments[0];
  for (const Value other : call.arguments.subspan(1)) {
    for (const Value element : set_elements(context, other)) {
      result = set_has(context, result, element) ? set_without(context, result, element)
                                                 : set_with(context, result, element);
    }
  }
  return result;
}

template <Value (*Combination)(const Call&)>
void define_set_combination(LibraryBuilder& library, std::string_view name,
                            std::string_view name_in_place, std::string_view help) {
  library.define(name, help, [](const Call& call, ImmutableSet, Rest<AnySet>) {
    require_like_sets(call);
    return Combination(call);
  });
  library
      .define(name_in_place, "The same, into the first set.",
              [](const Call& call, MutableSet, Rest<AnySet>) {
                require_like_sets(call);
                Combination(call);
              })
      .with_effects();
}

template <typename Elements>
Value make_set(Context& context, TableKind kind, const Elements& elements) {
  Table set = Table::make(context.heap, kind);
  for (const Value element : elements) set = set.put(context, element);
  return set;
}

template <Equivalence Same, bool IsMutable = false, bool IsWeak = false>
void define_set_makers(LibraryBuilder& library, std::string_view name,
                       std::string_view name_from_list) {
  static constexpr TableKind kind = {Same, IsMutable, true, IsWeak};
  library.define(
      name, "A set of the arguments, of the kind that the name says.",
      [](Context& context, Rest<Value> elements) { return make_set(context, kind, elements); });
  library.define(
      name_from_list, "The same, of a list's elements.",
      [](Context& context, ProperList elements) { return make_set(context, kind, elements); });
}

template <Equivalence Same>
void define_set_equivalence(LibraryBuilder& library, std::string_view name) {
  library.define(name, "Whether a value is a set that compares in that way.", [](Value value) {
    return is_set(value) && Table(value).kind().equivalence == Same;
  });
}

template <bool IsMutable, bool IsWeak>
void define_set_variety(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](Value value) {
    return is_set(value) && Table(value).kind().is_mutable == IsMutable &&
           Table(value).kind().is_weak == IsWeak;
  });
}

void define_set_kinds(LibraryBuilder& library) {
  using enum Equivalence;
  define_set_makers<Equal>(library, "set", "list->set");
  define_set_makers<Eqv>(library, "seteqv", "list->seteqv");
  define_set_makers<Eq>(library, "seteq", "list->seteq");
  define_set_makers<Equal, true>(library, "mutable-set", "list->mutable-set");
  define_set_makers<Eqv, true>(library, "mutable-seteqv", "list->mutable-seteqv");
  define_set_makers<Eq, true>(library, "mutable-seteq", "list->mutable-seteq");
  define_set_makers<Equal, true, true>(library, "weak-set", "list->weak-set");
  define_set_makers<Eqv, true, true>(library, "weak-seteqv", "list->weak-seteqv");
  define_set_makers<Eq, true, true>(library, "weak-seteq", "list->weak-seteq");
  define_set_variety<false, false>(library, "set?", "Whether a value is an immutable set.");
  define_set_variety<true, false>(library, "set-mutable?", "Whether a value is a mutable set.");
  define_set_variety<true, true>(library, "set-weak?", "Whether a value is a weak set.");
  library.define("generic-set?", "Whether a value is any set, or a list.",
                 [](Context& context, Value value) { return AnySet::accepts(context, value); });
  define_set_equivalence<Equal>(library, "set-equal?");
  define_set_equivalence<Eqv>(library, "set-eqv?");
  define_set_equivalence<Eq>(library, "set-eq?");
}

void define_set_queries(LibraryBuilder& library) {
  library.define(
      "set-member?", "Whether a set has an element.",
      [](Context& context, AnySet set, Value element) { return set_has(context, set, element); });
  library.define("set-count", "How many elements a set has.",
                 [](AnySet set) { return static_cast<std::int64_t>(set_size(set)); });
  library.define("set-empty?", "Whether a set has no elements.",
                 [](AnySet set) { return set_size(set) == 0; });
  library.define("set-first", "Some element of a set.",
                 [](const Call& call, AnySet set) { return first_in_set(call, set); });
  library.define("set-rest", "A set without that element.", [](const Call& call, ImmutableSet set) {
    const Value first = first_in_set(call, set);
    return is_set(set) ? set_without(call.context, set, first) : set.value.cdr();
  });
  library.define(
      "subset?", "Whether the second set has every element of the first.",
      [](const Call& call, AnySet part, AnySet whole) { return is_subset(call, part, whole); });
  library.define("proper-subset?", "Whether the second set has those and more.",
                 [](const Call& call, AnySet some, AnySet more) {
                   return is_subset(call, some, more) && !is_subset(call, more, some);
                 });
  library.define("set=?", "Whether two sets have the same elements.",
                 [](const Call& call, AnySet left, AnySet right) {
                   return is_subset(call, left, right) && is_subset(call, right, left);
                 });
}

// Racket gives a set's results in the reverse of the order in which it visits the elements.
struct SetMapper : Mapper {
  static Value finish(Activation& frame) { return frame[Turn::Total]; }
};

void define_set_walks(LibraryBuilder& library) {
  library.define("set->list", "Lists the elements.", [](Context& context, AnySet set) {
    return is_set(set) ? reverse_list(context, set_as_list(context, set)) : set.value;
  });
  library.define("set->stream %set-elements", "Lists the elements, in the order of a loop.",
                 [](Context& context, AnySet set) { return set_as_list(context, set); });
  library.define_higher_order(
      "set-map", "Lists a procedure's results on the elements.",
      [](Activation& frame, AnySet set, UnaryFunction procedure) {
        if (!is_set(set)) {
          return frame.tail_call(Library::instance().get(Vocabulary::Scheme, "map").value(),
                                 {procedure, set});
        }
        return traverse<SetMapper>(frame, procedure, Value::null(),
                                   set_as_list(frame.context, set));
      },
      resume_traversal<SetMapper>);
  library.define_higher_order(
      "set-for-each", "Calls a procedure on each element.",
      [](Activation& frame, AnySet set, UnaryFunction procedure) {
        return traverse<Visitor>(frame, procedure, Value::void_value(),
                                 set_as_list(frame.context, set));
      },
      resume_traversal<Visitor>);
}

void define_set_changes(LibraryBuilder& library) {
  library.define("set-add", "A set that also has this element.",
                 [](Context& context, ImmutableSet set, Value element) {
                   return set_with(context, set, element);
                 });
  library.define("set-remove", "A set without this element.",
                 [](Context& context, ImmutableSet set, Value element) {
                   return set_without(context, set, element);
                 });
  library
      .define("set-add!", "Puts an element in.",
              [](Context& context, MutableSet set, Value element) { set.put(context, element); })
      .with_effects();
  library
      .define("set-remove!", "Takes an element out.",
              [](Context& context, MutableSet set, Value element) { set.remove(context, element); })
      .with_effects();
  library
      .define("set-clear!", "Takes every element out.",
              [](Context& context, MutableSet set) { set.clear(context.heap); })
      .with_effects();
  library.define("set-copy-clear set-clear", "An empty set of the same kind.",
                 [](Context& context, AnySet set) {
                   return is_set(set) ? Table::make(context.heap, Table(set).kind()).value
                                      : Value::null();
                 });
  library.define(
      "set-copy", "A set of the same kind and elements.", [](Context& context, AnySet set) {
        return is_set(set) ? Table(set).copy(context, Table(set).kind()).value : set.value;
      });
}

}  // namespace

void define_racket_sets(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Sets");
  define_set_kinds(library);
  define_set_queries(library);
  define_set_walks(library);
  define_set_changes(library);
  define_set_combination<unite_sets>(library, "set-union", "set-union!",
                                     "The elements that are in any of the sets.");
  define_set_combination<restrict_set<true>>(library, "set-intersect", "set-intersect!",
                                             "The elements that are in all of the sets.");
  define_set_combination<subtract_sets>(library, "set-subtract", "set-subtract!",
                                        "The elements of the first set that are in no other.");
  define_set_combination<toggle_elements>(library, "set-symmetric-difference",
                                          "set-symmetric-difference!",
                                          "The elements that are in an odd number of the sets.");
}

}  // namespace pupil
