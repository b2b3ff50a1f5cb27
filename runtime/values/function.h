// What the runtime knows about things that can be called.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "runtime/values/header.h"

namespace pupil {

struct Arity {
  static constexpr std::uint32_t any = ~std::uint32_t{0};

  std::uint32_t least = 0;
  std::uint32_t most = 0;

  bool accepts(std::size_t count) const { return count >= least && count <= most; }
};

// The keyword parameters of a function, in order. They are kept as one string, in which each is `!`
// if it is required or else `?`, then its name, then a null byte.
class KeywordParameters {
 public:
  struct Entry {
    std::string_view name;
    bool is_required = false;
  };

  explicit KeywordParameters(std::string_view text) : text_(text) {}
  static void append(std::string& text, Entry entry) {
    text.append(1, entry.is_required ? '!' : '?').append(entry.name).append(1, '\0');
  }

  // Takes the first one.
  std::optional<Entry> next() {
    const std::size_t end = text_.find('\0', 1);
    if (end == std::string_view::npos) return std::nullopt;
    const Entry entry = {text_.substr(1, end - 1), text_[0] == '!'};
    text_.remove_prefix(end + 1);
    return entry;
  }
  std::uint32_t size() const {
    std::uint32_t count = 0;
    for (KeywordParameters rest = *this; rest.next();) ++count;
    return count;
  }

 private:
  std::string_view text_;
};

// The code that a closure runs, as loaded into a machine.
struct Routine {
  // In `printed_form`, this byte, a decimal index and this byte again stand for a captured value,
  // which may be in a Box. The index comes from a file, so check it.
  static constexpr char hole = '\x01';
  static constexpr std::int32_t irregular = INT32_MIN;

  const void* entry = nullptr;   // the first instruction
  const void* native = nullptr;  // its machine code, if that has been made
  // The number of its parameters, if all are positional. With a rest list, the negative of that.
  // With keywords, `irregular`.
  std::int32_t exact_arity = 0;
  Arity arity;
  std::uint32_t positional = 0;  // its parameters before any rest list, optional ones included
  std::uint32_t captures = 0;
  std::string_view keywords = {};  // see KeywordParameters
  std::string_view name;           // empty when it is anonymous
  std::string_view printed_form;   // its code, in a language that prints functions that way
  std::uint32_t unit = 0;          // which of the machine's programs it belongs to
  std::uint32_t function = 0;      // its index there
};

inline const Routine& routine_of(Value closure) {
  return *reinterpret_cast<const Routine*>(closure.words(Tag::Closure)[1].bits());
}
inline std::span<Value> captures_of(Value closure) {
  Value* words = closure.words(Tag::Closure);
  return {words + 2, Header(words[0]).size() - 1};
}

inline bool is_function(Value value) {
  if (value.is_closure() || value.is_builtin()) return true;
  if (!value.is_object()) return false;
  const Kind kind = header_of(value).kind();
  return kind == Kind::Bound || kind == Kind::Cases || kind == Kind::Continuation;
}

// Whether a function may be called with this many arguments.
bool accepts_arguments(Value function, std::size_t count);

// Empty for an anonymous function.
std::string_view function_name(Value function);

}  // namespace pupil
