#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "runtime/builtins/builtin.h"

namespace pupil {

// Every built-in of every language. It is made once, by LibraryBuilder, and never changes.
class Library {
 public:
  static const Library& instance();

  const Builtin& at(std::size_t index) const { return builtins_[index]; }
  std::span<const Builtin> all() const { return builtins_; }
  // Null if there is none. `hash` is hash_name(name), for callers that have it already.
  const Builtin* find(Vocabulary vocabulary, std::string_view name) const;
  const Builtin* find(Vocabulary vocabulary, std::string_view name, std::uint32_t hash) const;
  // For a name that the product itself relies on.
  const Builtin& get(Vocabulary vocabulary, std::string_view name) const;

 private:
  friend class LibraryBuilder;

  static constexpr std::size_t table_size = 4096;

  Library();
  std::size_t slot_of(Vocabulary vocabulary, std::string_view name, std::uint32_t hash) const;

  std::vector<Builtin> builtins_;
  std::array<std::uint16_t, table_size> table_{};  // open addressing; an index plus 1, or 0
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
