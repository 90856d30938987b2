#pragma once

#include "base/output.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// Writes the model's text as it was read, but for the records that were edited.
void write_spliced(const detail::Store& store, Output& out);

/// The first line end of a text; a line feed if it has none.
std::string_view line_end_of(std::string_view text) noexcept;

}  // namespace ifcstep::io
