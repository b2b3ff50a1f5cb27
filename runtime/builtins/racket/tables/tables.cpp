// Making hash tables, and reading and changing one entry.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/tables/parameters.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

Value put_alternating(const Call& call, Table table, std::span<const Value> parts) {
  if (parts.size() % 2 != 0) {
    call.fail(
        "key does not have a value (i.e., an odd number of arguments were provided)\n  key: " +
        show(call.context, parts.back()));
  }
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    table = table.put(call.context, parts[i], parts[i + 1]);
  }
  return table;
}

template <TableKind Wanted>
void define_from_pairs(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library.define(names, help, [](Context& context, std::optional<Associations> pairs) {
    Table table = Table::make(context.heap, Wanted);
    for (const Value pair : pairs.value_or(Associations(Value::null()))) {
      table = table.put(context, pair.car(), pair.cdr());
    }
    return table.value;
  });
}

// The names are those for keys and values, and for the pairs of an immutable, mutable and weak
// table.
template <Equivalence Same>
void define_table_makers(LibraryBuilder& library, const std::array<std::string_view, 4>& names) {
  library.define(names[0], "An immutable table of keys and values, given in turn.",
                 [](const Call& call, Rest<Value> parts) {
                   return put_alternating(call, Table::make(call.heap(), {Same}), parts);
                 });
  define_from_pairs<TableKind{Same}>(library, names[1], "An immutable table of the pairs.");
  define_from_pairs<TableKind{Same, true}>(library, names[2], "A mutable table of the pairs.");
  define_from_pairs<TableKind{Same, true, false, true}>(
      library, names[3], "A mutable table that prints no entries. It keeps its keys.");
}

[[noreturn]] void fail_lookup(Context& context, std::string_view who, Value key) {
  complain(who, "no value found for key\n  key: " + show(context, key));
}

// What a lookup that failed gives: the default, or its result if it is a procedure.
Request fall_back(Activation& frame, Value key, std::optional<Value> otherwise) {
  if (!otherwise) fail_lookup(frame.context, frame.builtin.name, key);
  return is_function(*otherwise) ? frame.tail_call(*otherwise, {}) : Activation::finish(*otherwise);
}

enum class Update : std::uint8_t { Table, Key, Updater, KeepsItem };

// Passes a value through the updater, unless that is done, and then stores it.
Request resume_update(Activation& frame, Value item) {
  const Value updater = std::exchange(frame[Update::Updater], Value::boolean(false));
  if (!updater.is_false()) return frame.call(updater, {item});
  const Table table = Table(frame[Update::Table]).put(frame.context, frame[Update::Key], item);
  if (frame[Update::KeepsItem] == Value::boolean(true)) return Activation::finish(item);
  return Activation::finish(table.kind().is_mutable ? Value::void_value() : table.value);
}

Request start_update(Activation& frame, Table table, Value key, Value updater,
                     std::optional<Value> otherwise) {
  frame[Update::Table] = table;
  frame[Update::Key] = key;
  frame[Update::Updater] = updater;
  if (const Value* entry = table.find(frame.context, key)) {
    return updater.is_false() ? Activation::finish(entry[1]) : resume_update(frame, entry[1]);
  }
  if (!otherwise) {
    complain(frame.builtin.name, "no value found for key: " + show(frame.context, key));
  }
  return is_function(*otherwise) ? frame.call(*otherwise, {}) : resume_update(frame, *otherwise);
}

template <typename Which>
LibraryBuilder::Declared define_update(LibraryBuilder& library, std::string_view name,
                                       std::string_view help) {
  return library.define_higher_order(
      name, help,
      [](Activation& frame, Which table, Value key, UnaryFunction updater,
         std::optional<Value> otherwise) {
        return start_update(frame, table, key, updater, otherwise);
      },
      resume_update);
}

void define_table_tests(LibraryBuilder& library) {
  library.define("hash?", "Whether a value is a hash table.",
                 [](Value value) { return is_table(value); });
  library.define("hash-equal?", "Whether a table compares keys by `equal?`.",
                 [](AnyTable table) { return table.kind().equivalence == Equivalence::Equal; });
  library.define("hash-eqv?", "Whether a table compares keys by `eqv?`.",
                 [](AnyTable table) { return table.kind().equivalence == Equivalence::Eqv; });
  library.define("hash-eq?", "Whether a table compares keys by `eq?`.",
                 [](AnyTable table) { return table.kind().equivalence == Equivalence::Eq; });
  library.define("hash-weak?", "Whether a table was made as a weak one.",
                 [](AnyTable table) { return table.kind().is_weak; });
  library.define("hash-strong?", "Whether a table was not made as a weak one.",
                 [](AnyTable table) { return !table.kind().is_weak; });
  library.define("hash-count", "How many keys a table has.",
                 [](AnyTable table) { return static_cast<std::int64_t>(table.size()); });
  library.define("hash-empty?", "Whether a table has no keys.",
                 [](AnyTable table) { return table.size() == 0; });
}

void define_lookups(LibraryBuilder& library) {
  library
      .define(
          "hash-ref",
          "The value for a key. Without one: the default, which is called if it is a procedure.",
          [](const Call& call, AnyTable table, Value key, std::optional<Value> otherwise) {
            if (const Value* entry = table.find(call.context, key)) return entry[1];
            if (!otherwise) fail_lookup(call.context, call.builtin.name, key);
            return *otherwise;
          })
      .calling_after(2, [](Activation& frame, AnyTable table, Value key,
                           std::optional<Value> otherwise) {
        const Value* entry = table.find(frame.context, key);
        return entry != nullptr ? Activation::finish(entry[1]) : fall_back(frame, key, otherwise);
      });
  library.define_higher_order(
      "hash-ref-key", "Like `hash-ref`, but gives the key that the table holds.",
      [](Activation& frame, AnyTable table, Value key, std::optional<Value> otherwise) {
        const Value* entry = table.find(frame.context, key);
        return entry != nullptr ? Activation::finish(*entry) : fall_back(frame, key, otherwise);
      });
  library.define(
      "hash-has-key?", "Whether a table has a value for a key.",
      [](Context& context, AnyTable table, Value key) { return table.has(context, key); });
}

void define_functional_updates(LibraryBuilder& library) {
  library.define("hash-set", "A table that also has this key and value.",
                 [](Context& context, ImmutableTable table, Value key, Value item) {
                   return table.put(context, key, item).value;
                 });
  library.define("hash-set*", "Like `hash-set`, with any number of keys and values.",
                 [](const Call& call, ImmutableTable table, Rest<Value> parts) {
                   return put_alternating(call, table, parts);
                 });
  library.define("hash-remove", "A table without this key.",
                 [](Context& context, ImmutableTable table, Value key) {
                   return table.remove(context, key).value;
                 });
  library.define(
      "hash-clear", "An empty table of the same kind.",
      [](Context& context, ImmutableTable table) { return table.clear(context.heap).value; });
  define_update<ImmutableTable>(library, "hash-update",
                                "`hash-set` with a procedure's result on what `hash-ref` gives.");
}

void define_table_mutations(LibraryBuilder& library) {
  library
      .define("hash-set!", "Gives a key a value.",
              [](Context& context, MutableTable table, Value key, Value item) {
                table.put(context, key, item);
              })
      .with_effects();
  library
      .define("hash-set*!", "Like `hash-set!`, with any number of keys and values.",
              [](const Call& call, MutableTable table, Rest<Value> parts) {
                put_alternating(call, table, parts);
              })
      .with_effects();
  library
      .define("hash-remove!", "Takes a key out.",
              [](Context& context, MutableTable table, Value key) { table.remove(context, key); })
      .with_effects();
  library
      .define("hash-clear!", "Takes every key out.",
              [](Context& context, MutableTable table) { table.clear(context.heap); })
      .with_effects();
  define_update<MutableTable>(library, "hash-update!",
                              "`hash-set!` with a procedure's result on what `hash-ref` gives.")
      .with_effects();
  library
      .define_higher_order(
          "hash-ref!", "Like `hash-ref`, and stores the default if it is used.",
          [](Activation& frame, MutableTable table, Value key, Value otherwise) {
            frame[Update::KeepsItem] = Value::boolean(true);
            return start_update(frame, table, key, Value::boolean(false), otherwise);
          },
          resume_update)
      .with_effects();
}

template <Equivalence Same>
void define_hash_code(LibraryBuilder& library, std::string_view names) {
  library.define(names, "An integer that is the same for values that are the same in that way.",
                 [](Context& context, Value value) { return hash_of(context, Same, value); });
}

}  // namespace

void define_racket_tables(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Hash tables");
  define_table_makers<Equivalence::Equal>(
      library, {"hash", "make-immutable-hash", "make-hash", "make-weak-hash"});
  define_table_makers<Equivalence::Eqv>(
      library, {"hasheqv", "make-immutable-hasheqv", "make-hasheqv", "make-weak-hasheqv"});
  define_table_makers<Equivalence::Eq>(
      library, {"hasheq", "make-immutable-hasheq", "make-hasheq", "make-weak-hasheq"});
  define_table_tests(library);
  define_lookups(library);
  define_functional_updates(library);
  define_table_mutations(library);
  define_whole_tables(library);
  define_hash_code<Equivalence::Equal>(library, "equal-hash-code equal-secondary-hash-code");
  define_hash_code<Equivalence::Eqv>(library, "eqv-hash-code");
  define_hash_code<Equivalence::Eq>(library, "eq-hash-code");
}

}  // namespace pupil
