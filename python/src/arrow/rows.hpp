#pragma once

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <span>
#include <string>
#include <vector>

#include "arrow/table.hpp"

namespace ifcstep::python {

struct ColumnRequest {
    /// The text of a `Path`.
    std::string name;
    ColumnType type = ColumnType::text;
};

struct TableWithWarnings {
    Table table;
    /// Of the paths that match nothing.
    std::vector<Diagnostic> warnings{};
};

// Both begin with the columns id, GlobalId and entity. Progress counts objects.

/// A row for each object.
TableWithWarnings object_table(const Model& model, std::span<const Instance> objects,
                               const std::vector<ColumnRequest>& requests, const Progress& progress);
/// A row for each property and quantity of each object.
Table property_table(std::span<const Instance> objects, bool inherit, const Progress& progress);

}  // namespace ifcstep::python
