#pragma once

// The archive that a model was read from.

#include <vector>

#include "formats/zip/reader.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// The model must have come in one. Its own member cannot be read.
formats::ZipReader source_archive(const detail::Store& store);

/// The members beside the model. None if it came in no archive.
std::vector<formats::ZipMember> other_members(const detail::Store& store);

}  // namespace ifcstep::io
