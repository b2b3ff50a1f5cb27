// The native tier: machine code for the functions that run long enough to repay making it.
// docs/native.md describes it.
//
// Native code does only the common cases. For any other it completes the frame and exits to the
// interpreter, which is then exactly where it would have been, with the same fuel and the same
// nursery. So errors, collections, continuations and the tracer know nothing of this tier, and a
// program's results and fuel do not depend on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace pupil {

class Machine;
struct Unit;
namespace native {
class Engine;
}

class NativeTier {
 public:
  enum class Policy : std::uint8_t {
    Never,
    WhenHot,
    AtOnce,  // for tests and fuzzers; a fault in the tier is then a std::logic_error
  };

  explicit NativeTier(Machine& machine);
  ~NativeTier();

  void set_policy(Policy policy) { policy_ = policy; }

  // Either may find the unit hot. Where there can be no native code, as on another processor or
  // where executable memory is forbidden, the unit simply stays with the interpreter.
  void note_load(Unit& unit);
  void note_slice_spent_in(Unit& unit);

  // The interpreter calls this before each instruction of a hot unit, and it may run native code
  // from there. Tells whether the interpreter must now do the instruction at the program counter
  // itself, rather than ask its handler. Throws what a built-in threw.
  bool visit();

  // Since the first of the loaded units was loaded.
  std::size_t compilations() const;

 private:
  friend class native::Engine;

  void heat(Unit& unit);

  Machine& machine_;
  Policy policy_ = Policy::WhenHot;
  std::unique_ptr<native::Engine> engine_;  // made for the first hot unit
};

}  // namespace pupil
