// Fills in the directives of `format`, `printf` and `error`.
#pragma once

#include "runtime/builtins/shared/call.h"
#include "runtime/io/ports.h"
#include "runtime/print/printer.h"

namespace pupil {

class Formatter {
 public:
  // A brief formatter, for an error's message, shows only the start of what is long.
  enum class Extent : std::uint8_t { Whole, Brief };

  Formatter(const Call& call, Extent extent) : call_(call), extent_(extent) {}

  void display(Value value) { add(value, {PrintMode::Display}); }
  void write(Value value) { add(value, {PrintMode::Write}); }
  void print(Value value) { add(value, {PrintMode::Print}); }
  void append(std::string_view text) {
    if (!is_full()) out_.text += text;
  }

  // How many values a pattern takes. Nothing if it has a directive that is unknown.
  static std::optional<std::size_t> count_directives(std::u32string_view pattern);
  // The argument at `position` is the pattern, and the values follow it.
  void format(std::size_t position);

  const RichText& result() const { return out_; }
  Value to_string() const;
  // Without a port, to the current one.
  void write_to(std::optional<Value> port) const {
    pupil::write_to(call_.context, call_.builtin.name, port, out_);
  }

 private:
  bool is_full() const;
  void add(Value value, PrintOptions options);
  void fill(char32_t directive, std::size_t position);

  const Call& call_;
  Extent extent_;
  RichText out_;
};

}  // namespace pupil
