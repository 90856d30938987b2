#pragma once

#include <ifcstep/read.hpp>

#include "base/byte_source.hpp"
#include "io/read/parse/slices.hpp"
#include "store/records/source.hpp"

namespace ifcstep::io {

/// Reads all of `text` into the source's buffer, or maps its file. For progress, that is the first half of reading a
/// model.
/// What an archive has ready before its end goes to `early`.
void load(ByteSource& text, const ReadOptions& options, detail::Source& source, SliceParser& early);

void skip_byte_order_mark(detail::Source& source) noexcept;

}  // namespace ifcstep::io
