// Searching lists by `eq?`, `eqv?`, `equal?` or an equality that the program gives.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/racket/lists/keyed.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/tables/table.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

using Sameness = bool (*)(Context&, Value, Value);

bool identical(Context& /*context*/, Value left, Value right) { return left == right; }

// Every equivalence is identity on these values, which are most of what programs look for.
bool is_plain(Value value) { return !value.is_pointer() && !value.is_builtin(); }

template <Sameness Same>
Value member(const Call& call, Value wanted) {
  if (Same != identical && is_plain(wanted)) return member<identical>(call, wanted);
  return find_cell(call, 1, [&](Value element) { return Same(call.context, wanted, element); });
}

template <Sameness Same>
Value associate(const Call& call, Value key) {
  if (Same != identical && is_plain(key)) return associate<identical>(call, key);
  const Value cell = find_cell(call, 1, [&](Value entry) {
    if (!entry.is_pair()) call.reject(1, "a list of pairs");
    return Same(call.context, key, entry.car());
  });
  return cell.is_pair() ? cell.car() : cell;
}

template <Sameness Same>
Value remove_first(const Call& call, Value unwanted, ProperList list) {
  const Value found = member<Same>(call, unwanted);
  if (!found.is_pair()) return list;
  ListBuilder before(call.heap());
  for (Value cell = list; cell != found; cell = cell.cdr()) before.add(cell.car());
  return before.finish(found.cdr());
}

bool contains(Context& context, Value list, Value wanted) {
  for (ListWalk walk(context, list); walk.more(); walk.advance()) {
    if (equal(context, wanted, walk.element())) return true;
  }
  return false;
}

Value without_duplicates(Context& context, ProperList list) {
  constexpr std::size_t short_list = 64;
  if (list.size() > short_list) {
    const Table present = Table::make(context.heap, {.is_mutable = true});
    ListBuilder firsts(context.heap);
    for (const Value element : list) {
      const std::size_t before = present.size();
      if (present.put(context, element).size() > before) firsts.add(element);
    }
    return firsts.finish();
  }
  Value seen = Value::null();
  for (const Value element : list) {
    if (!contains(context, seen, element)) seen = make_pair(context.heap, element, seen);
  }
  return reverse_list(context, seen);
}

template <Sameness Same>
LibraryBuilder::Declared define_member(LibraryBuilder& library, std::string_view name,
                                       std::string_view help) {
  return library.define(
      name, help, [](const Call& call, Value wanted, List) { return member<Same>(call, wanted); });
}

template <Sameness Same>
LibraryBuilder::Declared define_association(LibraryBuilder& library, std::string_view name,
                                            std::string_view help) {
  return library.define(
      name, help, [](const Call& call, Value key, List) { return associate<Same>(call, key); });
}

template <Sameness Same>
LibraryBuilder::Declared define_removal(LibraryBuilder& library, std::string_view name,
                                        std::string_view help) {
  return library.define(name, help, [](const Call& call, Value unwanted, ProperList list) {
    return remove_first<Same>(call, unwanted, list);
  });
}

using OwnEquality = std::optional<BinaryFunction>;

// Lets a search for a value take an equality, which is given that value first.
template <typename Kind, bool StartsWithList = false>
void allow_equality(LibraryBuilder::Declared search) {
  search.calling_after(
      2,
      [](Activation& frame, Value wanted, ProperList list, OwnEquality same) {
        frame[Extra::First] = wanted;
        const Value otherwise = StartsWithList ? list.value : Value::boolean(false);
        return traverse<ValueFirst<Kind>>(frame, equality_or_default(same), otherwise, list);
      },
      resume_traversal<ValueFirst<Kind>>);
}

void define_removals_of_many(LibraryBuilder& library) {
  using Others = visitor::Filter<false>;
  library
      .define("delete", "Drops every element that is `equal?` to a value.",
              [](const Call& call, Value unwanted, List) {
                return remove_elements(
                    call, 1, [&](Value element) { return equal(call.context, unwanted, element); });
              })
      .calling_after(
          2,
          [](Activation& frame, Value unwanted, ProperList list, OwnEquality same) {
            frame[Extra::First] = unwanted;
            return traverse<ValueFirst<Others>>(frame, equality_or_default(same), Value::null(),
                                                list);
          },
          resume_traversal<ValueFirst<Others>>);
  library
      .define("remove*", "Drops every element of the second list that is in the first.",
              [](const Call& call, ProperList unwanted, List) {
                return remove_elements(call, 1, [&](Value element) {
                  return contains(call.context, unwanted, element);
                });
              })
      .calling_after(
          2,
          [](Activation& frame, ProperList unwanted, ProperList list, OwnEquality same) {
            frame[Extra::First] = unwanted;
            frame[Extra::Second] = equality_or_default(same);
            return traverse<Among<Others>>(frame, racket_procedure("%member-flipped"),
                                           Value::null(), list);
          },
          resume_traversal<Among<Others>>);
  library
      .define("remove-duplicates delete-duplicates", "Keeps the first of any `equal?` elements.",
              [](Context& context, ProperList list) { return without_duplicates(context, list); })
      .calling_after(1, [](Activation& frame, ProperList list, OwnEquality same, KeyFunction key) {
        return remove_duplicates(frame, list, same, key);
      });
}

}  // namespace

void define_scheme_searching(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Searching lists");
  allow_equality<visitor::FindCell<true>>(
      define_member<equal>(library, "member",
                           "The tail that starts with an element that is `equal?`, or the same by "
                           "a given test; or `#f`."));
  define_member<eqv>(library, "memv", "Like `member`, by `eqv?`.");
  define_member<identical>(library, "memq", "Like `member`, by `eq?`.");
  allow_equality<visitor::FindByKey>(define_association<equal>(
      library, "assoc", "The first pair whose `car` is `equal?` to a key, or `#f`."));
  define_association<eqv>(library, "assv", "Like `assoc`, by `eqv?`.");
  define_association<identical>(library, "assq", "Like `assoc`, by `eq?`.");
  allow_equality<visitor::RemoveFirst, true>(define_removal<equal>(
      library, "remove", "Drops the first element that is `equal?` to a value."));
  define_removal<eqv>(library, "remv", "Like `remove`, by `eqv?`.");
  define_removal<identical>(library, "remq", "Like `remove`, by `eq?`.");
  define_removals_of_many(library);
  library
      .define("index-of", "The index of the first element that is `equal?` to a value, or `#f`.",
              [](const Call& call, List, Value wanted) {
                std::int64_t index = -1;
                const Value cell = find_cell(call, 0, [&](Value element) {
                  ++index;
                  return equal(call.context, wanted, element);
                });
                return cell.is_pair() ? Value::fixnum(index) : cell;
              })
      .calling_after(
          2,
          [](Activation& frame, ProperList list, Value wanted, OwnEquality same) {
            frame[Extra::First] = wanted;
            return traverse<ValueLast<visitor::FindIndex>>(frame, equality_or_default(same), zero,
                                                           list);
          },
          resume_traversal<ValueLast<visitor::FindIndex>>);
}

}  // namespace pupil
