#pragma once

#include <vector>

#include "vm/trace/executor.h"

namespace pupil::trace {

// An expression partway through its evaluation. Nothing is ever copied into it: a term is a source
// node and the frame that runs it, and the renderer reads the frame to substitute.
struct Term {
  enum class Kind : std::uint8_t {
    Source,       // `node`, running in `frame`
    Result,       // just a value
    Application,  // a call that a rewrite made, which consists of its parts
    Failed,
  };

  Kind kind = Kind::Result;
  FramePointer frame;
  const Node* node = nullptr;
  // The children of the node that have started, from the one at `position` on. Those before it have
  // dropped out of sight, and those after the parts have not been reached.
  std::vector<Term> parts;
  std::uint32_t position = 0;
  Held value;  // set if the term is a literal

  bool is_original = false;      // it is the stepped expression itself, not something made from it
  bool is_sifted = false;        // a `list-of` whose condition has been applied
  std::uint32_t made_in = none;  // the step that it first appears in
  std::uint32_t doomed_in = none;  // the last step that it appears in as it is
  std::uint32_t resume_at = none;  // where a continuation has come back into it

  bool is(Shape shape) const { return kind == Kind::Source && node->shape == shape; }
  bool is_recursive_let() const { return kind == Kind::Source && is_recursive(node->shape); }
  // Whether a named `let` is still working out its initial values.
  bool is_unentered_loop() const {
    return is(Shape::NamedLet) && parts.size() == 2 && parts[1].node == &node->last() &&
           parts[1].frame == frame;
  }

  // They must all be literals.
  std::vector<Value> values_of_parts() const {
    std::vector<Value> values;
    values.reserve(parts.size());
    for (const Term& part : parts) values.push_back(*part.value);
    return values;
  }

  const Term* part_for(std::size_t child) const {
    return child >= position && child - position < parts.size() ? &parts[child - position]
                                                                : nullptr;
  }
};

}  // namespace pupil::trace
