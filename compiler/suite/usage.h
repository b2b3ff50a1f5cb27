#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/core.h"

namespace pupil {

// What each definition of a program uses, as its author wrote it. Code that a front end generates
// does not count: `list-of` is no recursion, and a quasiquote is no use of `cons`.
class Usage {
 public:
  // All that one top-level definition uses, itself or through the definitions that it mentions.
  struct Reach {
    std::vector<const Builtin*> builtins;
    std::vector<std::string_view> definitions;  // the other top-level names
    std::vector<std::string_view> forms;        // such as `if` and `lambda`
    std::string_view recursive;                 // a function among them that can call itself
    std::string_view broken;                    // one whose definition did not compile
    std::string_view unwritten;                 // why some part of them cannot be judged
  };

  // The passes must not have run on the module. Definitions in the files marked `opaque` have
  // names but no insides.
  Usage(const core::Module& module, const std::vector<bool>& opaque);

  // Nothing if the main file does not define the name. The result refers to this object.
  std::optional<Reach> reach(std::string_view name) const;

 private:
  friend class UsageWalker;

  // One definition of a global, or one local variable.
  struct Definition {
    std::string name;
    bool is_global = false;
    bool is_final = false;  // it is what the main file's name means once the program has loaded
    bool is_broken = false;
    std::string unwritten;  // what it says in place of a placeholder, or of a form that Pupil lacks
    std::vector<std::uint32_t> mentions;
    std::vector<const Builtin*> builtins;
    std::vector<std::string> forms;
  };

  std::vector<Definition> definitions_;
};

}  // namespace pupil
