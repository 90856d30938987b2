#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <span>
#include <string>
#include <vector>

#include "arrow/table.hpp"

namespace ifcstep::python {

struct ColumnRequest {
    /// An attribute, `Set.Property`, or `type`, `container` or `material` for the name of that.
    std::string name;
    ColumnType type = ColumnType::text;
};

// Both begin with the columns id, GlobalId and entity. Progress counts objects.

/// A row for each object.
Table object_table(std::span<const Instance> objects, const std::vector<ColumnRequest>& requests,
                   const Progress& progress);
/// A row for each property and quantity of each object.
Table property_table(std::span<const Instance> objects, bool inherit, const Progress& progress);

}  // namespace ifcstep::python
