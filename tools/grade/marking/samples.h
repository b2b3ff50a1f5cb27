// The inputs of `for-all`, apart from any heap: drawing them, shrinking them and making values.
#pragma once

#include <functional>
#include <vector>

#include "compiler/suite/suite.h"
#include "runtime/context.h"

namespace pupil {

// One input of a generator: a number for an atom, and otherwise a sample of each part.
struct Sample {
  std::int64_t number = 0;
  std::vector<Sample> parts;
};

// The inputs for one `for-all`, which are the same on every machine. If there are no more than
// `trials` it gives them all, and otherwise it starts with the simplest and grows.
class Sampler {
 public:
  Sampler(const InputSet& inputs, std::uint32_t trials, std::uint64_t seed);

  // False when there are no more. Reuses the memory of the last sample.
  bool next(Sample& sample);

 private:
  std::uint64_t random_below(std::uint64_t bound);
  std::int64_t draw_between(std::int64_t low, std::int64_t high);
  void draw(const InputSet& generator, Sample& sample);

  const InputSet& inputs_;
  std::uint64_t state_;
  std::uint64_t trials_;
  std::uint64_t trial_ = 0;
  bool exhaustive_ = false;
};

// Makes the sample as simple as it can while `still_fails` holds of it. That is asked about the
// sample in place, `limits::shrinking_attempts` times at most.
void shrink(const InputSet& generator, Sample& sample, const std::function<bool()>& still_fails);

// The expressions that a sample takes from `one-of` generators, in order.
void list_choices(const InputSet& generator, const Sample& sample,
                  std::vector<const SuiteExpression*>& choices);

// `chosen` has the values of those expressions, and loses those that are used. Throws an Error if
// memory runs out.
Value make_value(Context& context, const InputSet& generator, const Sample& sample,
                 std::span<const Value>& chosen);

}  // namespace pupil
