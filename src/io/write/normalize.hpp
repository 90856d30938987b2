#pragma once

#include "base/output.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// Prints the whole model anew, as strict ASCII Part 21.
void write_normalized(const detail::Store& store, Output& out);

}  // namespace ifcstep::io
