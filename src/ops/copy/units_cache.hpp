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
    /// It rises whenever they are read again.
    std::size_t version() const noexcept { return version_; }

private:
    bool is_current(std::optional<Instance> project) const;

    ifc::ProjectUnits units_;
    /// The project and the instances of its units, each with its text. An edit puts that elsewhere.
    std::vector<std::pair<Instance, const char*>> records_;
    std::size_t version_ = 0;
};

}  // namespace ifcstep::ops::copying
