#pragma once

#include <memory>
#include <string>

#include "ops/ids/document.hpp"

namespace ifcstep::ids {

/// Throws a `ReadError` for the first fault. What has no one reading is a fault, and so is a name that IFC lacks.
/// A requirement that can be read but never met gets a warning, and fails.
std::shared_ptr<const detail::IdsDocument> read_document(std::string text, std::string file);

}  // namespace ifcstep::ids
