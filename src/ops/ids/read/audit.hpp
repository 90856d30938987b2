#pragma once

#include <span>
#include <string>

#include "ops/ids/document.hpp"
#include "ops/ids/read/messages.hpp"

namespace ifcstep::ids {

/// Compares a specification with IFC. Models of any release are checked, so what suits one release is sound.
void audit(const Facets& facets, std::span<const std::string> ifc_versions, Messages& messages);

}  // namespace ifcstep::ids
