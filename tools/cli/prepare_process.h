#pragma once

namespace pupil {

// Sets the signals, the allocator and the stack as the commands expect them. A program calls it
// first.
void prepare_process();

}  // namespace pupil
