#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "ifc/measures/measure.hpp"

namespace ifcstep::ops::copying {

/// Reading a project's units takes longer than copying a few instances, so they are read again only after an edit.
class UnitsCache {
public:
    const ifc::ProjectUnits& of(const Model& model, std::optional<Instance> project);

private:
    bool is_current(std::optional<Instance> project) const;

    ifc::ProjectUnits units_;
    /// The project and the instances of its units, each with its text. An edit puts that elsewhere.
    std::vector<std::pair<Instance, const char*>> records_;
};

}  // namespace ifcstep::ops::copying
