#pragma once

#include "formats/zip/reader.hpp"

namespace ifcstep::io {

/// The one member that is a model. If there is none or several, it throws a `ReadError`.
const formats::ZipMember& model_member(const formats::ZipReader& zip);

}  // namespace ifcstep::io
