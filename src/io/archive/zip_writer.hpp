#pragma once

#include <functional>
#include <string>

#include "base/output.hpp"
#include "store/records/source.hpp"

namespace ifcstep::io {

/// An archive that holds what `write_model` writes, and every other file of the archive that the model came in.
std::string make_archive(const detail::Source& source, const std::string& member_name,
                         const std::function<void(const Sink&)>& write_model);

}  // namespace ifcstep::io
