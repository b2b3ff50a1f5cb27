// The S-expression in which 2htdp/image saves a picture. It can be as deep as the picture has
// parts, so it is kept flat: each datum comes after its children, and nothing recurses.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pupil::wxme {

class DatumTable;

// One datum in a table. An accessor throws image::Error if the datum is of another kind.
class Datum {
 public:
  enum class Kind : std::uint8_t { Word, Text, Bytes, List, Vector };

  Datum(const DatumTable& table, std::uint32_t index) : table_(&table), index_(index) {}

  [[nodiscard]] std::uint32_t index() const { return index_; }
  [[nodiscard]] Kind kind() const;
  [[nodiscard]] bool is_word(std::string_view word) const;
  // Finite.
  [[nodiscard]] double number() const;
  // Of a text, in UTF-8, or of a byte string.
  [[nodiscard]] std::string content() const;
  // An atom as it is written.
  [[nodiscard]] std::string_view spelling() const;
  // The elements of a list or vector.
  [[nodiscard]] std::size_t size() const;
  Datum operator[](std::size_t position) const;
  // NAME for `#(struct:NAME field ...)`, whose fields count from 1. Otherwise empty.
  [[nodiscard]] std::string_view tag() const;

 private:
  const DatumTable* table_;
  std::uint32_t index_;
};

class DatumTable {
 public:
  // Reads one datum, from text that must outlive the table. Throws image::Error.
  explicit DatumTable(std::string_view text);

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(entries_.size()); }
  [[nodiscard]] Datum root() const { return {*this, root_}; }

 private:
  friend class Datum;
  class Parser;

  // A range of the text for an atom, and of `children_` for the rest.
  struct Entry {
    Datum::Kind kind;
    std::uint32_t start;
    std::uint32_t size;
  };

  std::string_view text_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> children_;
  std::uint32_t root_ = 0;
};

// Throws the image::Error for a saved picture that makes no sense.
[[noreturn]] void reject_shape(std::string_view fault);

}  // namespace pupil::wxme
