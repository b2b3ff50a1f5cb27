// A register that will not be read again must not keep its value alive. So before a collection, the
// dead registers of the frames are cleared. This also makes the tiers agree on what lives, since
// native code leaves older values in them than the interpreter does.
#pragma once

#include <array>
#include <memory>
#include <unordered_map>

#include "vm/bytecode/liveness.h"
#include "vm/interpreter/threaded.h"

namespace pupil {

// What a machine has worked out for that, which holds until it loads another unit.
struct DeadRegisters {
  // The registers below a call's window that are dead once it returns.
  struct Call {
    const Threaded* instruction = nullptr;
    std::uint64_t dead = 0;
  };

  std::unordered_map<const Function*, std::unique_ptr<Liveness>> functions;  // null: clear none
  std::array<Call, 256> calls;                                               // a cache, by address
};

}  // namespace pupil
