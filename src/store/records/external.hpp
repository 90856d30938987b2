#pragma once

#include "store/records/access.hpp"

namespace ifcstep::detail {

/// Whether the REFERENCE section of edition 3 puts this id in another file. A reference to it has no instance here,
/// but does not dangle. O(1).
inline bool is_defined_elsewhere(const Model& model, Id id) {
    return Access::store(model).source.layout.external_ids.contains(id);
}

}  // namespace ifcstep::detail
