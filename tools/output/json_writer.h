#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/io/escape.h"

namespace pupil {

// Appends one line of JSON to a string, and sees to the commas. Keys are written as they are given.
class JsonWriter {
 public:
  // With spaces, one follows each comma and colon.
  explicit JsonWriter(std::string& out, bool with_spaces = false)
      : out_(out), with_spaces_(with_spaces) {}

  JsonWriter& key(std::string_view name) {
    separate().append("\"").append(name).append(with_spaces_ ? "\": " : "\":");
    return *this;
  }
  JsonWriter& text(std::string_view value) {
    append_json(separate(), value);
    return *this;
  }
  // For what is JSON already: a number, true, null.
  JsonWriter& literal(std::string_view json) {
    separate() += json;
    return *this;
  }
  JsonWriter& number(uint64_t value) { return literal(std::to_string(value)); }
  // For a number that writes itself, such as a mark.
  template <typename Decimal>
  requires requires(Decimal value) { value.to_decimal(); }
  JsonWriter& number(Decimal value) { return literal(value.to_decimal()); }
  JsonWriter& open(char bracket) {
    separate() += bracket;
    return *this;
  }
  JsonWriter& close(char bracket) {
    out_ += bracket;
    return *this;
  }

 private:
  std::string& separate() {
    const char last = out_.empty() ? '\n' : out_.back();
    if (last != '\n' && last != '{' && last != '[' && last != ':' && last != ' ') {
      out_ += ',';
      if (with_spaces_) out_ += ' ';
    }
    return out_;
  }

  std::string& out_;
  bool with_spaces_;
};

}  // namespace pupil
