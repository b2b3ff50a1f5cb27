// Runs one assertion, for `pupil run`, a student's own assertions and a suite alike. They differ
// only in how they evaluate an operand. Each operand is evaluated once, when a judge first asks.
#pragma once

#include <array>
#include <optional>
#include <utility>

#include "vm/checks/assertion_forms.h"
#include "vm/checks/assertions.h"
#include "vm/machine.h"

namespace pupil {

// The result of one test. If it did not pass, it has either a mismatch or an error.
struct Finding {
  std::optional<Mismatch> mismatch;
  std::optional<Error> error;
  std::size_t operand = 0;  // the one that raised the error, or else the one that was tested
  bool is_misuse = false;   // the error did not come from the tested expression

  bool passed() const { return !mismatch && !error; }
};

class Trial {
 public:
  Trial(Machine& machine, Language language)
      : machine_(machine), language_(language), values_(machine.heap) {}

  // For whoever runs it. Gives the number of its tests.
  std::size_t start(const AssertionForm& form, std::size_t operand_count);
  // With `reversed`, the later operand of a chain's pair is the one that is tested.
  Finding judge(std::size_t test, bool reversed = false);

  // For judges. Operand 0 is the tested expression. A Value is good until another is evaluated.
  Machine& machine() const { return machine_; }
  Language language() const { return language_; }
  std::size_t size() const { return values_.size(); }
  Value operand(std::size_t index);
  // The error that an operand raises, if it is one that a program can expect. Others are thrown.
  std::optional<Error> error_of(std::size_t index);
  // Calls a function on behalf of the tested expression.
  Value apply(Value function, Value argument);
  template <std::size_t Count>
  std::array<Value, Count> operands() {
    std::array<Value, Count> values;
    for (std::size_t i = 0; i < Count; ++i) operand(i);
    for (std::size_t i = 0; i < Count; ++i) values[i] = operand(i);
    return values;
  }

 protected:
  ~Trial() = default;
  virtual Outcome evaluate(std::size_t operand) = 0;
  virtual bool may_be_expected(const Error& error) const {
    return error.kind == ErrorKind::Program || error.kind == ErrorKind::Undefined;
  }

 private:
  Value value_of(std::size_t operand);

  Machine& machine_;
  Language language_;
  const AssertionForm* form_ = nullptr;
  Roots values_;                                         // undefined until it is evaluated
  std::optional<std::pair<std::size_t, Error>> failed_;  // the last operand that raised an error
  std::array<std::size_t, 2> pair_ = {0, 1};  // which operands a judge sees as its first two
  std::optional<std::size_t> culprit_;
};

}  // namespace pupil
