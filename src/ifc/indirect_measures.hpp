#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "ifc/measures/measure.hpp"

namespace ifcstep::ifc {

/// The numbers that are declared as lengths of the project, and that only what refers to them shows to be something
/// else: points in a texture or in a surface's parameters, and the properties that place a project on the map.
class IndirectMeasures {
public:
    IndirectMeasures() = default;
    /// Linear in the instances.
    explicit IndirectMeasures(std::span<const Instance> instances);
    /// For a whole model. Linear in its property sets, textures and curves on surfaces.
    explicit IndirectMeasures(const Model& model);

    /// Of a number of `instance` that is at `index` in its list.
    Measure measure_of(Instance instance, std::size_t index, const Measure& declared) const;
    /// Lines and conics on a curved surface, which change their shape if its two parameters are scaled apart.
    const std::vector<Instance>& unconvertible_curves() const noexcept { return unconvertible_curves_; }

private:
    void add_points(Instance owner, std::optional<Instance> surface);
    void add_curve_on_surface(Instance pcurve);
    void add_map_properties(Instance set);

    /// The surface that each lies on; none in a texture.
    std::unordered_map<Instance, std::optional<Instance>> points_;
    std::unordered_map<Instance, Measure> properties_;
    std::vector<Instance> unconvertible_curves_;
};

}  // namespace ifcstep::ifc
