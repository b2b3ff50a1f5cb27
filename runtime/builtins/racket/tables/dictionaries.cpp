// racket/dict. A dictionary is a hash table, a list of pairs, or a vector, whose keys are indices.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/tables/entries.h"
#include "runtime/builtins/racket/tables/parameters.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

struct Dictionary : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a dictionary";
  static bool accepts(Context& context, Value value) {
    return is_table(value) || Vector::accepts(value) || Associations::accepts(context, value);
  }
};

template <bool IsMutable>
struct Changeable : Dictionary {
  using Dictionary::Dictionary;
  static constexpr std::string_view description =
      IsMutable ? "a mutable table or a vector" : "an immutable table or a list of pairs";
  static bool accepts(Context& context, Value value) {
    if (is_table(value)) return Table(value).kind().is_mutable == IsMutable;
    return IsMutable ? Vector::accepts(value) : Associations::accepts(context, value);
  }
};

std::vector<TableEntry> dictionary_entries(Context& context, Value dictionary) {
  if (is_table(dictionary)) return Table(dictionary).entries(context);
  std::vector<TableEntry> entries;
  if (Vector::accepts(dictionary)) {
    context.charge(fields_of(dictionary).size());
    for (const Value item : fields_of(dictionary)) {
      entries.push_back({Value::fixnum(std::ssize(entries)), item});
    }
  } else {
    for (const Value pair : ProperList(dictionary)) entries.push_back({pair.car(), pair.cdr()});
  }
  return entries;
}

Value* item_for(Context& context, Value dictionary, Value key) {
  if (Vector::accepts(dictionary)) {
    const bool is_index = is_natural(key) && Natural(key).count() < fields_of(dictionary).size();
    return is_index ? &fields_of(dictionary)[Natural(key).count()] : nullptr;
  }
  for (const Value pair : ProperList(dictionary)) {
    if (equal(context, key, pair.car())) return &pair.cdr();
  }
  return nullptr;
}

std::optional<Value> look_up(Context& context, Value dictionary, Value key) {
  if (is_table(dictionary)) {
    const Value* entry = Table(dictionary).find(context, key);
    return entry != nullptr ? std::optional(entry[1]) : std::nullopt;
  }
  const Value* item = item_for(context, dictionary, key);
  return item != nullptr ? std::optional(*item) : std::nullopt;
}

// A list keeps the key's place, or gets it at the end. Without an item, the key goes.
Value with_item(Context& context, Value dictionary, Value key, std::optional<Value> item) {
  if (is_table(dictionary)) {
    return item ? Table(dictionary).put(context, key, *item)
                : Table(dictionary).remove(context, key);
  }
  ListBuilder pairs(context.heap);
  for (const Value pair : ProperList(dictionary)) {
    context.charge(1);
    if (!equal(context, key, pair.car())) {
      pairs.add(pair);
    } else if (item) {
      pairs.add(make_pair(context.heap, key, *std::exchange(item, std::nullopt)));
    }
  }
  if (item) pairs.add(make_pair(context.heap, key, *item));
  return pairs.finish();
}

Value set_item(Context& context, std::string_view who, Value dictionary, Value key, Value item) {
  if (!Vector::accepts(dictionary)) {
    const Value result = with_item(context, dictionary, key, item);
    return MutableTable::accepts(dictionary) ? Value::void_value() : result;
  }
  Value* place = item_for(context, dictionary, key);
  if (place == nullptr) reject(context, who, "an index into the vector", key);
  context.heap.store(*place, item);
  return Value::void_value();
}

// The value for a key, or the call that gives it.
Request find_item(Activation& frame, Value dictionary, Value key, std::optional<Value> otherwise) {
  if (const std::optional<Value> item = look_up(frame.context, dictionary, key)) {
    return Activation::finish(*item);
  }
  if (!otherwise) {
    complain(frame.builtin.name, "no value for key: " + show(frame.context, key) +
                                     " in: " + show(frame.context, dictionary));
  }
  return is_function(*otherwise) ? frame.tail_call(*otherwise, {}) : Activation::finish(*otherwise);
}

enum class Change : std::uint8_t { Dictionary, Key, Updater };

Request resume_change(Activation& frame, Value item) {
  const Value updater = std::exchange(frame[Change::Updater], Value::boolean(false));
  if (!updater.is_false()) return frame.call(updater, {item});
  return Activation::finish(set_item(frame.context, frame.builtin.name, frame[Change::Dictionary],
                                     frame[Change::Key], item));
}

template <bool IsMutable>
void define_changes(LibraryBuilder& library, const std::array<std::string_view, 3>& names) {
  constexpr std::string_view help = "Like the procedure on hash tables.";
  library
      .define(names[0], help,
              [](const Call& call, Changeable<IsMutable> dictionary, Value key, Value item) {
                return set_item(call.context, call.builtin.name, dictionary, key, item);
              })
      .with_effects();
  library
      .define(names[1], help,
              [](const Call& call, Changeable<IsMutable> dictionary, Value key) {
                if (Vector::accepts(dictionary)) call.reject(0, MutableTable::description);
                const Value result = with_item(call.context, dictionary, key, std::nullopt);
                return IsMutable ? Value::void_value() : result;
              })
      .with_effects();
  library
      .define_higher_order(
          names[2], help,
          [](Activation& frame, Changeable<IsMutable> dictionary, Value key, UnaryFunction updater,
             std::optional<Value> otherwise) {
            frame[Change::Dictionary] = dictionary;
            frame[Change::Key] = key;
            frame[Change::Updater] = updater;
            const Request found = find_item(frame, dictionary, key, otherwise);
            return found.action == Request::Action::Finish ? resume_change(frame, found.value)
                                                           : frame.call(found.value, {});
          },
          resume_change)
      .with_effects();
}

template <EntryPart Part>
void define_dictionary_listing(LibraryBuilder& library, std::string_view name) {
  library.define(name, "Like the procedure on hash tables.",
                 [](Context& context, Dictionary dictionary) {
                   return list_entries(context.heap, dictionary_entries(context, dictionary), Part);
                 });
}

template <typename Kind, std::uint64_t Start>
void define_dictionary_walk(LibraryBuilder& library, std::string_view name) {
  library.define_higher_order(
      name, "Like the procedure on hash tables.",
      [](Activation& frame, Dictionary dictionary, BinaryFunction procedure) {
        return traverse_entries<Kind>(frame, dictionary_entries(frame.context, dictionary),
                                      procedure, Value::from_bits(Start));
      },
      resume_traversal<Kind>);
}

}  // namespace

void define_racket_dictionaries(LibraryBuilder& library) {
  constexpr std::string_view help = "Like the procedure on hash tables.";
  library.section(Vocabulary::Racket, "Dictionaries");
  library.define("dict?", "Whether a value is a hash table, a list of pairs or a vector.",
                 [](Context& context, Value value) { return Dictionary::accepts(context, value); });
  library.define_higher_order(
      "dict-ref", help,
      [](Activation& frame, Dictionary dictionary, Value key, std::optional<Value> otherwise) {
        return find_item(frame, dictionary, key, otherwise);
      });
  library.define("dict-has-key?", help, [](Context& context, Dictionary dictionary, Value key) {
    return look_up(context, dictionary, key).has_value();
  });
  library.define("dict-count", help, [](Context& context, Dictionary dictionary) {
    return std::ssize(dictionary_entries(context, dictionary));
  });
  library.define("dict-empty?", help, [](Context& context, Dictionary dictionary) {
    return dictionary_entries(context, dictionary).empty();
  });
  define_dictionary_listing<EntryPart::Key>(library, "dict-keys");
  define_dictionary_listing<EntryPart::Item>(library, "dict-values");
  define_dictionary_listing<EntryPart::Both>(library, "dict->list");
  define_dictionary_walk<Mapper, total::no_elements>(library, "dict-map");
  define_dictionary_walk<Visitor, total::nothing>(library, "dict-for-each");
  define_changes<false>(library, {"dict-set", "dict-remove", "dict-update"});
  define_changes<true>(library, {"dict-set!", "dict-remove!", "dict-update!"});
}

}  // namespace pupil
