#pragma once

#include <ifcstep/read.hpp>

#include "base/byte_source.hpp"
#include "store/records/source.hpp"

namespace ifcstep::io {

/// Reads all of `text` into the source's buffer, or maps its file. For progress, that is the first half of reading a
/// model.
void load(ByteSource& text, const ReadOptions& options, detail::Source& source);

}  // namespace ifcstep::io
