#pragma once

#include <ifcstep/model.hpp>

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "ifc/measures/measure.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ops::copying {

using Fingerprint = std::uint64_t;

/// A hash of an instance with all that it refers to and all that describes it, such as a material's colour and
/// properties. It is the same in any model and under any units.
class Fingerprints {
public:
    Fingerprints(const Model& model, const ifc::ProjectUnits& units)
        : ownership_(ifc::Ownership::of(model)), units_(units) {}

    /// Nothing for what is nested too deeply or in a cycle. All calls together are linear in what they reach.
    std::optional<Fingerprint> of(Instance instance);

private:
    std::optional<Fingerprint> compute(Instance instance);
    std::optional<Fingerprint> of_value(const Value& value, const ifc::MeasureCursor& cursor, bool is_unordered);
    Fingerprint of_number(const Value& number, const ifc::Measure& measure);

    const ifc::Ownership& ownership_;
    const ifc::ProjectUnits& units_;
    std::unordered_map<Instance, std::optional<Fingerprint>> known_;
    int depth_ = 0;
    ifc::Measure last_measure_;
    std::optional<ifc::Conversion> last_to_si_ = ifc::Conversion();
};

/// For each entity that was asked for, the target's instances by what their fingerprint was then.
using ResourceIndex = std::unordered_map<const Entity*, std::unordered_map<Fingerprint, Instance>>;

}  // namespace ifcstep::ops::copying
