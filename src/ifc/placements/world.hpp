#pragma once

#include <ifcstep/placement.hpp>

#include <exception>
#include <unordered_map>
#include <vector>

namespace ifcstep::ifc {

/// `placement_of` for one object after another. It remembers each placement that another is relative to, so all calls
/// together are linear. It serves one thread, and the model must not be edited meanwhile.
class WorldPlacements {
public:
    /// For a product or an IfcObjectPlacement.
    Placement of(Instance instance);

private:
    struct Known {
        Placement placement;
        std::exception_ptr fault;
        bool is_pending = true;
    };

    /// Fills `chain_` from the inside out, up to a link that is known, and gives where the last lies within.
    Placement climb(Instance innermost);

    struct Link {
        Instance instance;
        Placement relative;
    };

    std::unordered_map<Instance, Known> known_;
    std::vector<Link> chain_;
};

/// In degrees: a turn about the fixed x axis, then about y, then about z. Where y is a quarter turn, x is 0.
Placement::Vector rotation_angles(const Placement& placement);
Placement placement_with_angles(const Placement::Vector& origin, const Placement::Vector& degrees);

/// Without the noise that turning and adding leave: to so many decimals, and 15 digits of the largest.
Placement::Vector without_noise(const Placement::Vector& numbers, int most_decimals = 9);

}  // namespace ifcstep::ifc
