#pragma once

#include "run.hpp"

namespace ifcstep::bench {

/// Reads and writes the points and triangles of all meshes, member by member and as arrays.
void move_arrays(Run& run);

}  // namespace ifcstep::bench
