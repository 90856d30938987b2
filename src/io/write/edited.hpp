#pragma once

#include "base/output.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// Writes the model's text as it was read, but for the records that were edited.
void write_edited(const detail::Store& store, Output& out);

}  // namespace ifcstep::io
