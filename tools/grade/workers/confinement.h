#pragma once

namespace pupil {

// Makes this process give up what marking does not need: core files and, where the kernel allows a
// filter, the system calls that reach networks and other processes. Says whether it has the filter.
bool confine_process();

}  // namespace pupil
