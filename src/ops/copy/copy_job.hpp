#pragma once

#include <ifcstep/copy.hpp>
#include <ifcstep/model.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "ifc/measures/measure.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ops::copying {

/// From instances of the source to those that stand for them in the target.
using Counterparts = std::unordered_map<Instance, Instance>;

/// What the steps of one copy share.
struct CopyJob {
    Model& target;
    const Model& source;
    const CopyOptions& options;
    CopyReport& report;
    /// What earlier calls copied. Some of the copies may have been removed since.
    const Counterparts& earlier;
    /// A copy that neither converts nor reuses anything does not look for these.
    std::optional<Instance> target_project;
    const ifc::ProjectUnits& source_units;
    const ifc::ProjectUnits& target_units;

    const ifc::Ownership& ownership = ifc::Ownership::of(source);
    const std::size_t first_new_index = target.index_limit();

    bool is_new(Instance of_target) const noexcept { return of_target.index() >= first_new_index; }
    std::optional<Instance> earlier_copy(Instance original) const;
    void warn(std::string_view rule, Instance original, std::string_view message) const;
};

[[noreturn]] void refuse_to_copy(std::string_view reason);

/// Removes a copy that turned out not to be needed, and the copies that only it used.
void discard_if_unused(const CopyJob& job, Instance copy);

}  // namespace ifcstep::ops::copying
