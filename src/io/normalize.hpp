#pragma once

#include "io/output.hpp"
#include "model/store.hpp"

namespace ifcstep::io {

/// Prints the whole model anew, as strict ASCII Part 21.
void write_normalized(const detail::Store& store, Output& out);

}  // namespace ifcstep::io
