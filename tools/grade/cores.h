#pragma once

#include <cstddef>

namespace pupil {

// The cores that this process can really use: the least that its affinity mask, its control groups
// and Slurm allow. A container often sees every core of its host while it is granted only two.
size_t available_cores();

}  // namespace pupil
