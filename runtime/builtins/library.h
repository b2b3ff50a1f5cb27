#pragma once

#include <array>
#include <atomic>
#include <mutex>
#include <string_view>
#include <vector>

#include "runtime/builtins/builtin.h"

namespace pupil {

// Every built-in of every language. A vocabulary is declared the first time that it is asked for,
// so a program pays only for its own. A built-in never changes or moves after that.
class Library {
 public:
  static const Library& instance();

  const Builtin& at(std::size_t index) const { return builtins_[index]; }
  // In the order of their declarations.
  std::span<const Builtin* const> in(Vocabulary vocabulary) const {
    return table_of(vocabulary).members;
  }
  // Declares every vocabulary, which takes a while.
  std::span<const Builtin> all() const;
  // Null if there is none. `hash` is hash_name(name), for callers that have it already.
  const Builtin* find(Vocabulary vocabulary, std::string_view name) const;
  const Builtin* find(Vocabulary vocabulary, std::string_view name, std::uint32_t hash) const;
  // For a name that the product itself relies on.
  const Builtin& get(Vocabulary vocabulary, std::string_view name) const;

 private:
  static constexpr std::size_t capacity = 8192;

  struct Table {
    std::atomic<bool> is_ready = false;
    std::vector<const Builtin*> members;
    std::vector<std::uint16_t> slots;  // open addressing; an index plus 1, or 0
  };

  Library();
  const Table& table_of(Vocabulary vocabulary) const;
  void declare(Vocabulary vocabulary) const;
  std::size_t slot_of(const Table& table, std::string_view name, std::uint32_t hash) const;

  mutable std::recursive_mutex declaring_;  // one vocabulary may borrow from another
  mutable std::vector<Builtin> builtins_;
  mutable std::array<Table, static_cast<std::size_t>(Vocabulary::Count)> tables_;
};

inline const Builtin& builtin_of(Value value) {
  return Library::instance().at(value.builtin_index());
}

// The hash of every table of names. The reader computes it once for each name.
inline constexpr std::uint32_t empty_name_hash = 2166136261U;
constexpr std::uint32_t extend_name_hash(std::uint32_t hash, char byte) {
  return (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
}
constexpr std::uint32_t hash_name(std::string_view name) {
  std::uint32_t hash = empty_name_hash;
  for (const char byte : name) hash = extend_name_hash(hash, byte);
  return hash;
}

}  // namespace pupil
