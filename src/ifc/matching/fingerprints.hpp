#pragma once

#include <ifcstep/model.hpp>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "ifc/marks.hpp"
#include "ifc/measures/measure.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

using Fingerprint = std::uint64_t;

/// A hash of an instance with all that it refers to and all that describes it, such as a material's colour and
/// properties. It is the same in any model and under any units. An object counts as its GlobalId.
class Fingerprints {
public:
    Fingerprints(const Model& model, const ProjectUnits& units) : ownership_(Ownership::of(model)), units_(units) {}

    /// From here on, threads may ask at once about the instances that the model has now.
    void share(const Model& model) { known_.cover(model.index_limit()); }

    /// Nothing for what is nested too deeply or in a cycle. All calls together are linear in what they reach.
    std::optional<Fingerprint> of(Instance instance);
    /// The same for one attribute, which a short record may lack.
    std::optional<Fingerprint> of(Instance instance, std::size_t position);

private:
    class Walk;

    const Ownership& ownership_;
    const ProjectUnits& units_;
    /// Each fingerprint, with the depth of what it covers in its lowest bits.
    Marks<std::uint64_t, std::atomic<std::uint64_t>> known_;
};

}  // namespace ifcstep::ifc
