// Procedures that go through all of a table's entries.
#include <bit>

#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/tables/entries.h"
#include "runtime/builtins/racket/tables/parameters.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

std::vector<TableEntry> entries_of(Context& context, Table table, EntryOrder order, bool sorted) {
  std::vector<TableEntry> entries = table.entries(context, order);
  if (sorted) {
    context.charge(entries.size() * std::bit_width(entries.size()));
    try_to_order(context.symbols, entries);
  }
  return entries;
}

template <EntryPart Part, EntryOrder Order>
void define_listing(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library.define(names, help, [](Context& context, AnyTable table, std::optional<Value> sorted) {
    return list_entries(context.heap, entries_of(context, table, Order, is_asked(sorted)), Part);
  });
}

template <typename Kind>
Request traverse_table(Activation& frame, Table table, Value procedure, Value total, bool sorted) {
  return traverse_entries<Kind>(frame, entries_of(frame.context, table, EntryOrder::Map, sorted),
                                procedure, total);
}

struct TableMapper : Visitor {
  static std::optional<Value> take(Activation& frame, Value result) {
    if (!has_kind(result, Kind::Values) || fields_of(result).size() != 2) {
      reject(frame.context, frame.builtin.name, "two values from the procedure", result);
    }
    const std::span<Value> entry = fields_of(result);
    frame[Turn::Total] = Table(frame[Turn::Total]).put(frame.context, entry[0], entry[1]);
    return {};
  }
};

TableKind changed_kind(Context& context, std::string_view who, TableKind kind,
                       std::optional<Value> wanted) {
  if (!is_asked(wanted)) return kind;
  const std::string_view name = wanted->is_symbol() ? context.symbols.name(*wanted) : "";
  if (name != "immutable" && name != "mutable" && name != "weak") {
    reject(context, who, "(or/c #f 'immutable 'mutable 'weak)", *wanted);
  }
  return {kind.equivalence, name != "immutable", false, name == "weak"};
}

// The entries that are still to be added are a list of pairs.
enum class Merge : std::uint8_t { Table, Pending, Combine, PassesKey };

// Adds entries until one has a key that the table has already.
Request continue_merge(Activation& frame) {
  Context& context = frame.context;
  for (Value& pending = frame[Merge::Pending]; pending.is_pair(); pending = pending.cdr()) {
    const Table table(frame[Merge::Table]);
    const Value key = pending.car().car();
    const Value* entry = table.find(context, key);
    if (entry == nullptr) {
      frame[Merge::Table] = table.put(context, key, pending.car().cdr());
    } else if (frame[Merge::Combine].is_false()) {
      complain(frame.builtin.name, "duplicate values for key " + show(context, key) + ": " +
                                       show(context, entry[1]) + " and " +
                                       show(context, pending.car().cdr()));
    } else if (frame[Merge::PassesKey].is_false()) {
      return frame.call(frame[Merge::Combine], {entry[1], pending.car().cdr()});
    } else {
      return frame.call(frame[Merge::Combine], {key, entry[1], pending.car().cdr()});
    }
  }
  return Activation::finish(Table(frame[Merge::Table]).kind().is_mutable ? Value::void_value()
                                                                         : frame[Merge::Table]);
}

Request resume_merge(Activation& frame, Value item) {
  const Value pending = std::exchange(frame[Merge::Pending], frame[Merge::Pending].cdr());
  frame[Merge::Table] = Table(frame[Merge::Table]).put(frame.context, pending.car().car(), item);
  return continue_merge(frame);
}

using Combine = KeywordArgument<"combine", Procedure>;
using CombineWithKey = KeywordArgument<"combine/key", Procedure>;

Request start_merge(Activation& frame, Table table, std::span<const TableEntry> entries,
                    Combine combine, CombineWithKey with_key) {
  frame[Merge::Table] = table;
  frame[Merge::Pending] = list_entries(frame.context.heap, entries, EntryPart::Both);
  frame[Merge::Combine] = with_key  ? with_key->value
                          : combine ? combine->value
                                    : Value::boolean(false);
  frame[Merge::PassesKey] = Value::boolean(with_key.has_value());
  return continue_merge(frame);
}

template <typename Which>
LibraryBuilder::Declared define_table_union(LibraryBuilder& library, std::string_view name,
                                            std::string_view help) {
  return library.define_higher_order(
      name, help,
      [](Activation& frame, Which table, Rest<AnyTable> others, Combine combine,
         CombineWithKey with_key) {
        std::vector<TableEntry> all;
        for (const Value other : others) {
          const std::vector<TableEntry> entries = Table(other).entries(frame.context);
          all.insert(all.end(), entries.begin(), entries.end());
        }
        return start_merge(frame, table, all, combine, with_key);
      },
      resume_merge);
}

// For each key that all the tables have, its entry in each.
std::vector<TableEntry> common_entries(Context& context, Table first,
                                       std::span<const Value> others) {
  std::vector<TableEntry> common;
  for (const TableEntry& entry : first.entries(context)) {
    context.charge(others.size());
    const auto has_key = [&](Value other) { return Table(other).has(context, entry.key); };
    if (!std::ranges::all_of(others, has_key)) continue;
    common.push_back(entry);
    for (const Value other : others) {
      common.push_back({entry.key, Table(other).find(context, entry.key)[1]});
    }
  }
  return common;
}

// A position is an index into the table's snapshot of its keys. Some may have left since.
Value position_from(Context& context, Table table, std::size_t index, bool fresh) {
  const std::span<Value> keys = fields_of(table.key_snapshot(context, fresh));
  for (; index < keys.size(); ++index) {
    if (table.has(context, keys[index])) return Value::fixnum(static_cast<std::int64_t>(index));
    context.charge(1);
  }
  return Value::boolean(false);
}

const Value* entry_at(const Call& call) {
  const Table table(call.arguments[0]);
  const std::size_t index = Natural(call.arguments[1]).count();
  const std::span<Value> keys = fields_of(table.key_snapshot(call.context, false));
  const Value* entry = index < keys.size() ? table.find(call.context, keys[index]) : nullptr;
  if (entry == nullptr) call.fail("no element at index\n  index: " + std::to_string(index));
  return entry;
}

void define_table_positions(LibraryBuilder& library) {
  library.define(
      "hash-iterate-first", "The position of the first entry, or `#f`.",
      [](Context& context, AnyTable table) { return position_from(context, table, 0, true); });
  library.define("hash-iterate-next", "The position after one, or `#f`.",
                 [](Context& context, AnyTable table, Natural position) {
                   return position_from(context, table, position.count() + 1, false);
                 });
  library.define("hash-iterate-key", "The key at a position.",
                 [](const Call& call, AnyTable, Natural) { return entry_at(call)[0]; });
  library.define("hash-iterate-value", "The value at a position.",
                 [](const Call& call, AnyTable, Natural) { return entry_at(call)[1]; });
  library.define("hash-iterate-pair", "The key and value at a position, as a pair.",
                 [](const Call& call, AnyTable, Natural) {
                   const Value* entry = entry_at(call);
                   return make_pair(call.heap(), entry[0], entry[1]);
                 });
  library.define("hash-iterate-key+value", "The key and value at a position, as two values.",
                 [](const Call& call, AnyTable, Natural) {
                   return make_object(call.heap(), Kind::Values, std::span(entry_at(call), 2));
                 });
}

void define_table_walks(LibraryBuilder& library) {
  define_listing<EntryPart::Key, EntryOrder::Loop>(
      library, "hash-keys %hash-keys", "Lists the keys; in order, if the last argument is true.");
  define_listing<EntryPart::Item, EntryOrder::Map>(library, "hash-values", "Lists the values.");
  define_listing<EntryPart::Both, EntryOrder::Map>(library, "hash->list",
                                                   "Lists a pair for each key and its value.");
  define_listing<EntryPart::Item, EntryOrder::Loop>(library, "%hash-values",
                                                    "The values, in the order of a loop.");
  define_listing<EntryPart::Both, EntryOrder::Loop>(library, "%hash-pairs",
                                                    "The entries, in the order of a loop.");
  library.define_higher_order(
      "hash-map", "Lists a procedure's results on each key and its value.",
      [](Activation& frame, AnyTable table, BinaryFunction procedure, std::optional<Value> sorted) {
        return traverse_table<Mapper>(frame, table, procedure, Value::null(), is_asked(sorted));
      },
      resume_traversal<Mapper>);
  library.define_higher_order(
      "hash-for-each", "Calls a procedure on each key and its value.",
      [](Activation& frame, AnyTable table, BinaryFunction procedure, std::optional<Value> sorted) {
        return traverse_table<Visitor>(frame, table, procedure, Value::void_value(),
                                       is_asked(sorted));
      },
      resume_traversal<Visitor>);
}

void define_table_copies(LibraryBuilder& library) {
  library.define("hash-copy", "A mutable table with the same entries.",
                 [](Context& context, AnyTable table) {
                   TableKind kind = table.kind();
                   kind.is_mutable = true;
                   return table.copy(context, kind).value;
                 });
  library.define("hash-copy-clear", "An empty table of the same kind.",
                 [](const Call& call, AnyTable table, KeywordArgument<"kind", Value> kind) {
                   return Table::make(call.heap(), changed_kind(call.context, call.builtin.name,
                                                                table.kind(), kind))
                       .value;
                 });
  library.define_higher_order(
      "hash-map/copy", "A table of the keys and values that a procedure gives for each entry.",
      [](Activation& frame, AnyTable table, BinaryFunction procedure,
         KeywordArgument<"kind", Value> kind) {
        Context& context = frame.context;
        const Table empty = Table::make(
            context.heap, changed_kind(context, frame.builtin.name, table.kind(), kind));
        return traverse_table<TableMapper>(frame, table, procedure, empty, false);
      },
      resume_traversal<TableMapper>);
}

}  // namespace

void define_whole_tables(LibraryBuilder& library) {
  define_table_walks(library);
  define_table_positions(library);
  define_table_copies(library);
  library.define("hash-keys-subset?", "Whether the second table has all the keys of the first.",
                 [](const Call& call, AnyTable part, AnyTable whole) {
                   if (part.kind().equivalence != whole.kind().equivalence) {
                     call.fail("given hash tables do not use the same key comparison");
                   }
                   return std::ranges::all_of(part.entries(call.context), [&](TableEntry entry) {
                     return whole.has(call.context, entry.key);
                   });
                 });
  define_table_union<ImmutableTable>(
      library, "hash-union", "A table of all the entries. A key that repeats needs `#:combine`.");
  define_table_union<MutableTable>(library, "hash-union!", "Like `hash-union`, into the first.")
      .with_effects();
  library.define_higher_order(
      "hash-intersect", "Like `hash-union`, for the keys that all the tables have.",
      [](Activation& frame, ImmutableTable table, Rest<AnyTable> others, Combine combine,
         CombineWithKey with_key) {
        return start_merge(frame, table.clear(frame.context.heap),
                           common_entries(frame.context, table, others), combine, with_key);
      },
      resume_merge);
}

}  // namespace pupil
