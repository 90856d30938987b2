#pragma once

#include <ifcstep/read.hpp>

#include "io/byte_source.hpp"
#include "model/source.hpp"

namespace ifcstep::io {

/// Reads all of `text` into the source's buffer. For progress, that is the first half of reading a model.
void load(ByteSource& text, const ReadOptions& options, detail::Source& source);

}  // namespace ifcstep::io
