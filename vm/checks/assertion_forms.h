// The table of assertions: the checks, such as `same!`, that stand at the top level and run after
// every other form. The reader, the front ends, the verifier, `pupil run`, suites and designs all
// read it, so a new assertion is a FormKind and a row.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/language/language.h"
#include "runtime/values/function.h"
#include "vm/bytecode/program.h"

namespace pupil {

class Context;
class Trial;
struct Mismatch;
struct FailedAssertion;

// How `pupil run` treats a family of assertions, and words its report.
struct AssertionStyle {
  // If set, a top-level error leaves the assertions unrun, and an error in an assertion stops the
  // program too, unless it came from the tested expression.
  bool is_strict = false;
  // The lines that come before the failures. They may be none.
  std::string (*summarise)(Context& context, std::size_t passed, std::size_t failed) = nullptr;
  // Fills in the failure's `report`.
  void (*write_report)(FailedAssertion& failure) = nullptr;
};

struct AssertionForm {
  enum class Claim : std::uint8_t {
    Other,
    Equal,  // its two operands are equal, so it gives an example of a call
    Chain,  // likewise, and each pair of neighbouring operands is a test of its own
  };

  std::string_view name;
  AssertionFamily family;
  FormKind kind;  // each operand is one function of the form
  Arity operands;
  std::string_view example;  // of its operands, for messages
  // Gives nothing if the test passes. It may throw an Error.
  std::optional<Mismatch> (*judge)(Trial& trial);
  const AssertionStyle* style;
  Claim claim = Claim::Other;
  std::string_view in_rackunit = {};  // the check that means the same, given the fewest operands

  bool is_chain() const { return claim == Claim::Chain; }
};

std::span<const AssertionForm> assertion_forms();

// Each gives null if there is no such row.
const AssertionForm* find_assertion(FormKind kind);
const AssertionForm* find_assertion(AssertionFamily family, std::string_view name);
inline const AssertionForm* find_assertion(Language language, std::string_view name) {
  return find_assertion(record_of(language).assertions, name);
}
const AssertionStyle* style_of(AssertionFamily family);
const AssertionForm* find_assertion_like(std::string_view rackunit_check);

}  // namespace pupil
