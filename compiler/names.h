#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/arena.h"

namespace pupil {

// A name, interned: within a compilation, two names are the same when their addresses are.
struct Name {
  std::string_view text;
  std::uint32_t hash = 0;  // hash_name(text)

  // Set when a macro's expansion introduced this name: the name that it is a fresh copy of.
  Name* original = nullptr;

  // Whatever the front end at work has bound the name to, so that looking it up takes no search.
  void* meaning = nullptr;
};

class Names {
 public:
  explicit Names(Arena& arena) : arena_(arena) {}

  Name* intern(std::string_view text);
  // For a caller that has hashed the text already. The text must outlive the compilation.
  Name* intern(std::string_view text, std::uint32_t hash);

 private:
  Name*& slot_of(std::string_view text, std::uint32_t hash);
  void grow();

  Arena& arena_;
  std::vector<Name*> table_ = std::vector<Name*>(512);
  std::size_t count_ = 0;
};

// Whether a name is one that handouts use for code that is still to be written.
inline bool is_placeholder(std::string_view name) {
  return name == "⋯" || name == "…" ||
         (!name.empty() && name.find_first_not_of("._?") == std::string_view::npos);
}

}  // namespace pupil
