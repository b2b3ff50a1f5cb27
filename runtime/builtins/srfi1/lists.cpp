// The procedures of SRFI 1 that call no others.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/control.h"
#include "runtime/builtins/srfi1/srfi1.h"

namespace pupil {
namespace {

enum class Ending : std::uint8_t { Null, Dot, Cycle };

Ending ending_of(Context& context, Value list) {
  ListWalk walk(context, list);
  while (walk.more()) walk.advance();
  return walk.finish() ? Ending::Null : walk.rest().is_undefined() ? Ending::Cycle : Ending::Dot;
}

template <Ending Wanted>
void define_ending_test(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help,
                 [](Context& context, Value value) { return ending_of(context, value) == Wanted; });
}

template <std::size_t Count>
void define_unzip(LibraryBuilder& library, std::string_view name) {
  library.define(name, "So many values: the lists' first elements, their second, and so on.",
                 [](const Call& call, ProperList rows) {
                   std::array<Value, Count> columns;
                   for (std::size_t i = 0; i < Count; ++i) {
                     ListBuilder column(call.heap());
                     for (const Value row : rows) {
                       column.add(element_at({call.context, call.builtin, {&row, 1}}, i));
                     }
                     columns[i] = column.finish();
                   }
                   return make_values(call.context, columns);
                 });
}

void define_srfi1_making(LibraryBuilder& library) {
  library.define(
      "xcons", "`cons`, with its arguments exchanged.",
      [](Context& context, Value cdr, Value car) { return make_pair(context.heap, car, cdr); });
  library.define("circular-list", "A list that repeats its arguments without end.",
                 [](Context& context, Rest<Value> elements) {
                   const Value list = make_list(context.heap, elements);
                   if (!elements.empty())
                     skip_cells(context, list, elements.size() - 1)->cdr() = list;
                   return list;
                 });
  library.define("append-reverse append-reverse!", "A list's elements in reverse, and then a tail.",
                 [](Context& context, ProperList list, Value tail) {
                   for (const Value element : list) tail = make_pair(context.heap, element, tail);
                   return tail;
                 });
  library.define("alist-cons", "Puts a pair of a key and a value before a list.",
                 [](Context& context, Value key, Value item, Value list) {
                   return make_pair(context.heap, make_pair(context.heap, key, item), list);
                 });
  library.define(
      "alist-copy", "A copy of a list and of the pairs in it.",
      [](Context& context, ProperList list) {
        ListBuilder copy(context.heap);
        for (const Value entry : list) {
          copy.add(entry.is_pair() ? make_pair(context.heap, entry.car(), entry.cdr()) : entry);
        }
        return copy.finish();
      });
  define_unzip<1>(library, "unzip1");
  define_unzip<2>(library, "unzip2");
  define_unzip<3>(library, "unzip3");
  define_unzip<4>(library, "unzip4");
  define_unzip<5>(library, "unzip5");
}

void define_srfi1_tests(LibraryBuilder& library) {
  define_ending_test<Ending::Null>(library, "proper-list?", "Like `list?`.");
  define_ending_test<Ending::Dot>(library, "dotted-list?",
                                  "Whether a value's pairs, if any, end in something but a list.");
  define_ending_test<Ending::Cycle>(library, "circular-list?",
                                    "Whether a value's pairs never end.");
  library.define("not-pair?", "Whether a value is not a pair.",
                 [](Value value) { return !value.is_pair(); });
  library.define("null-list?", "Whether a list is empty.",
                 [](List list) { return list.value.is_null(); });
  library.define("length+", "A list's length, or `#f` if it is circular.",
                 [](const Call& call, List list) {
                   if (ending_of(call.context, list) == Ending::Cycle) return Value::boolean(false);
                   return Value::fixnum(static_cast<std::int64_t>(checked_length(call, 0)));
                 });
  library.define("car+cdr", "A pair's parts, as two values.", [](Context& context, Pair pair) {
    return two_values(context.heap, pair.value.car(), pair.value.cdr());
  });
}

}  // namespace

void define_srfi1(LibraryBuilder& library) {
  library.section(Vocabulary::Srfi1, "Lists");
  define_srfi1_making(library);
  define_srfi1_tests(library);
  constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
      {"first", "car"},
      {"remove remove!", "filter-not"},
      {"filter! filter-with-sharing", "filter"},
      {"partition!", "partition"},
      {"delete!", "delete"},
      {"delete-duplicates!", "delete-duplicates"},
      {"concatenate!", "concatenate"},
      {"take!", "take"},
      {"drop-right!", "drop-right"},
      {"split-at!", "split-at"}};
  for (const auto& [names, original] : synonyms) define_synonyms(library, names, original);
  define_srfi1_loops(library);
  define_list_sets(library);
}

}  // namespace pupil
