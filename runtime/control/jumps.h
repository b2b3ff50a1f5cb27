// Continuations, and the jumps from one dynamic context to another (see extents.h).
#pragma once

#include "runtime/builtins/shared/parameters.h"
#include "runtime/control/extents.h"

namespace pupil {

// It holds its name, or #false if it has none, or #true if it is the default tag.
inline constexpr StructureHooks prompt_tag_hooks = {
    .notation = [](const Context& context, Value tag) {
      const Value name = structure_fields(tag)[0];
      std::string text = "#<continuation-prompt-tag";
      if (!name.is_false())
        text.append(":").append(name.is_symbol() ? context.symbols.name(name) : "default");
      return Notation{text + ">"};
    }};
inline constexpr StructureType prompt_tag_type = {.name = "continuation-prompt-tag",
                                                  .hooks = &prompt_tag_hooks};

struct PromptTag : Instance<prompt_tag_type, "a prompt tag"> {
  using Instance::Instance;
  // The tag as extents hold it.
  static Value or_default(std::optional<PromptTag> tag) {
    return !tag || (*tag)[0] == Value::boolean(true) ? default_tag : tag->value;
  }
};

// What calling a Continuation replaces: everything up to the nearest prompt with a tag, or else
// what one of these says.
namespace reach {
inline constexpr Value everything = Value::fixnum(0);
// Nothing. Its chain ends in a copy of the delimiter that each call of it enters.
inline constexpr Value composable = Value::fixnum(1);
}  // namespace reach

// Tail-calls `receiver` with a Continuation of the running built-in's caller.
inline Request capture(Activation& frame, Value receiver, Extent chain, Value reach) {
  return frame.request(Request::Action::Capture, receiver, {chain.value(), reach});
}

// What `call/ec` does.
Request call_with_escape(Activation& frame, Value receiver);

// Leaves a delimiter and all within it, and calls a function there with a list of arguments.
Request call_outside(Activation& frame, Extent delimiter, Value function, Value arguments);

// Leaves all within a prompt, and calls a thunk there.
Request call_inside(Activation& frame, Extent prompt, Value thunk);

// Throws if there is none.
Extent require_prompt(Context& context, std::string_view who, Value tag);

void define_jumps(LibraryBuilder& library);

}  // namespace pupil
