// Regular expressions as values, and matching them with PCRE2.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "runtime/context.h"
#include "runtime/regexps/translation.h"
#include "runtime/values/structure.h"

namespace pupil {

extern const StructureType regexp_type;

inline bool is_regexp(Value value) { return is_instance(value, regexp_type); }
// Complains, in the name of `who`, of a source that is malformed.
Value make_regexp(Context& context, std::string_view who, std::u32string_view source,
                  RegexpSyntax syntax);
Value source_of_regexp(Value regexp);
RegexpSyntax syntax_of_regexp(Value regexp);

struct TextRange {
  std::size_t begin;
  std::size_t end;

  std::u32string_view of(std::u32string_view text) const { return text.substr(begin, end - begin); }
};

// Searches texts for one regular expression, within one call of a built-in. Each step of a search
// costs fuel, and what it must remember in order to backtrack is held to the memory limit.
class Matcher {
 public:
  enum class Anchor : std::uint8_t { None, Start, End };

  // The pattern is a regular expression, or a string in the notation of #rx.
  Matcher(Context& context, std::string_view who, Value pattern);
  Matcher(const Matcher&) = delete;
  Matcher& operator=(const Matcher&) = delete;
  ~Matcher();

  // Finds the leftmost match.
  bool search(std::u32string_view text, Anchor anchor = Anchor::None);
  // Finds the match after the last one found in this text. After an empty match, another at the
  // same place must not be empty.
  bool search_on(std::u32string_view text);
  // The same, except that it skips a character after an empty match.
  bool search_beyond(std::u32string_view text);

  // Of the last match. Group 0 is the whole, and one that took no part has no range.
  TextRange whole() const { return *group(0); }
  std::optional<TextRange> group(std::size_t number) const;
  std::size_t group_count() const;

 private:
  struct Engine;

  bool run(std::u32string_view text, std::size_t start, std::uint32_t options);

  std::unique_ptr<Engine> engine_;
};

}  // namespace pupil
