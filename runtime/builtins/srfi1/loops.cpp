// SRFI 1's maps and folds. Given several lists, they stop with the shortest, and some of the lists
// may be circular.
#include "runtime/builtins/srfi1/srfi1.h"

namespace pupil {
namespace {

template <typename Kind, std::uint64_t Start>
void define_loop(LibraryBuilder& library, std::string_view names, std::string_view help) {
  define_on_lists<Kind, Start, Lengths::Any, List>(library, names, help);
}

// The lists, or their tails, as far as the shortest list goes; each in reverse if that is asked.
std::vector<Value> trimmed_lists(Activation& frame, Value first, std::span<const Value> others,
                                 bool wants_tails, bool reverses) {
  Context& context = frame.context;
  std::vector<Value> cells = {first};
  cells.insert(cells.end(), others.begin(), others.end());
  std::vector<Value> results(cells.size(), Value::null());
  while (std::ranges::all_of(cells, &Value::is_pair)) {
    context.charge(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      results[i] = make_pair(context.heap, wants_tails ? cells[i] : cells[i].car(), results[i]);
      cells[i] = cells[i].cdr();
    }
  }
  if (!reverses) {
    for (Value& list : results) list = reverse_list(context, list);
  }
  return results;
}

template <bool WantsTails, bool FromRight>
void define_fold(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure procedure, Value start, List list, Rest<List> others) {
        using Kind = visitor::FoldTotalLast;
        if (!WantsTails && !FromRight) return traverse<Kind>(frame, procedure, start, list, others);
        const std::vector<Value> lists = trimmed_lists(frame, list, others, WantsTails, FromRight);
        return traverse<Kind>(frame, procedure, start, lists[0], std::span(lists).subspan(1));
      },
      resume_traversal<visitor::FoldTotalLast>);
}

// Each turn calls `Stop`, `Map` and `Next` on the seed. `Called` is the slot of the one in
// progress.
enum class Unfolding : std::uint8_t { Stop, Map, Next, Tail, Seed, Elements, Called };

Request call_on_seed(Activation& frame, Unfolding procedure) {
  frame[Unfolding::Called] = Value::fixnum(static_cast<int>(procedure));
  return frame.call(frame[procedure], {frame[Unfolding::Seed]});
}

template <bool FromRight>
Request resume_unfolding(Activation& frame, Value result) {
  Value& elements = frame[Unfolding::Elements];
  switch (static_cast<Unfolding>(frame[Unfolding::Called].as_fixnum())) {
    case Unfolding::Stop:
      if (result.is_false()) return call_on_seed(frame, Unfolding::Map);
      if (FromRight) return Activation::finish(elements);
      if (frame[Unfolding::Tail].is_false()) {
        return Activation::finish(reverse_list(frame.context, elements));
      }
      return call_on_seed(frame, Unfolding::Tail);
    case Unfolding::Map:
      elements = make_pair(frame.context.heap, result, elements);
      return call_on_seed(frame, Unfolding::Next);
    case Unfolding::Next:
      frame[Unfolding::Seed] = result;
      return call_on_seed(frame, Unfolding::Stop);
    default:
      for (const Value element : ProperList(elements)) {
        result = make_pair(frame.context.heap, element, result);
      }
      return Activation::finish(result);
  }
}

template <bool FromRight>
void define_unfold(LibraryBuilder& library, std::string_view name, std::string_view help) {
  using Last = std::conditional_t<FromRight, Value, Procedure>;
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure stop, Procedure map, Procedure next, Value seed,
         std::optional<Last> last) {
        frame[Unfolding::Stop] = stop;
        frame[Unfolding::Map] = map;
        frame[Unfolding::Next] = next;
        frame[Unfolding::Seed] = seed;
        frame[Unfolding::Tail] = last ? Value(*last) : Value::boolean(false);
        frame[Unfolding::Elements] = FromRight && last ? Value(*last) : Value::null();
        return call_on_seed(frame, Unfolding::Stop);
      },
      resume_unfolding<FromRight>);
}

struct OtherKeys : ValueFirst<visitor::Filter<false>> {
  static Value key(Activation& frame, Value entry) { return visitor::FindByKey::key(frame, entry); }
};

void define_srfi1_maps(LibraryBuilder& library) {
  using namespace total;
  define_loop<Mapper, no_elements>(library, "map map! map-in-order",
                                   "Lists a procedure's results.");
  define_loop<Visitor, nothing>(library, "for-each",
                                "Calls a procedure on each element, in order.");
  define_loop<visitor::AppendMap, no_elements>(library, "append-map append-map!",
                                               "Maps, and joins the resulting lists.");
  define_loop<visitor::FilterMap, no_elements>(library, "filter-map",
                                               "Maps, and drops the results that are `#f`.");
  define_loop<visitor::Count, zero_bits>(library, "count", "How many elements pass a test.");
  define_loop<visitor::Any, no>(library, "any", "The first result that is not `#f`, or `#f`.");
  define_loop<visitor::Every, yes>(library, "every",
                                   "`#f` as soon as a result is, or the last result.");
  define_loop<visitor::FindIndex, zero_bits>(
      library, "list-index", "The index of the first element that passes a test, or `#f`.");
  library.define_higher_order(
      "zip", "Lists a list of the first elements, one of the second, and so on.",
      [](Activation& frame, List list, Rest<List> others) {
        return traverse<Mapper>(frame, scheme_procedure("list"), Value::null(), list, others);
      },
      resume_traversal<Mapper>);
  library.define_higher_order(
      "pair-for-each", "Calls a procedure on each pair of a list.",
      [](Activation& frame, Procedure procedure, List list, Rest<List> others) {
        const std::vector<Value> tails = trimmed_lists(frame, list, others, true, false);
        return traverse<Visitor>(frame, procedure, Value::void_value(), tails[0],
                                 std::span(tails).subspan(1));
      },
      resume_traversal<Visitor>);
}

}  // namespace

void define_srfi1_loops(LibraryBuilder& library) {
  library.section(Vocabulary::Srfi1, "Maps, folds and searches");
  define_srfi1_maps(library);
  define_fold<false, false>(library, "fold", "Folds from the left: `(f element total)`.");
  define_fold<false, true>(library, "fold-right", "Folds from the right.");
  define_fold<true, false>(library, "pair-fold", "Like `fold`, on each pair of a list.");
  define_fold<true, true>(library, "pair-fold-right", "Like `fold-right`, on each pair of a list.");
  define_unfold<false>(library, "unfold",
                       "Builds a list: `(unfold stop? map next seed [make-tail])`.");
  define_unfold<true>(library, "unfold-right", "The same from the right, onto any given tail.");
  define_on_list<visitor::TakeWhile, total::no_elements, List>(
      library, "take-while take-while!", "The elements before the first that fails a test.");
  define_on_list<visitor::SplitAt<false>, total::no_elements, List>(
      library, "span span!", "`take-while` and `drop-while`, as two values.");
  define_on_list<visitor::SplitAt<true>, total::no_elements, List>(
      library, "break break!", "Like `span`, up to the first element that passes.");
  library.define_higher_order(
      "alist-delete alist-delete!", "Drops every pair whose `car` equals a key.",
      [](Activation& frame, Value key, ProperList list, std::optional<BinaryFunction> same) {
        frame[Extra::First] = key;
        return traverse<OtherKeys>(frame, equality_or_default(same), Value::null(), list);
      },
      resume_traversal<OtherKeys>);
}

}  // namespace pupil
