#pragma once

// The position on Earth, where it shows outside the attributes that are meant for it.

#include <ifcstep/model.hpp>
#include <ifcstep/placement.hpp>

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ifc/step_counter.hpp"
#include "ops/anonymize/text/field.hpp"

namespace ifcstep::anonymizing {

/// The coordinates that go, to know them again in other units.
class RemovedCoordinates {
public:
    void add_length(double length);
    void add_degrees(double degrees);
    /// Between the last `add` and the first question.
    void sort();

    /// Both are logarithmic. A round number repeats nothing, since any length might be that.
    bool is_repeated(double number) const;
    /// Within some kilometres of a map coordinate.
    bool is_near(double number) const;
    /// The numbers in a text that are either.
    void find(std::string_view text, std::vector<Substitution>& found) const;

private:
    std::vector<double> exact_;
    std::vector<double> on_map_;
    std::vector<double> degrees_;
};

/// A point, or the first of a list of points, that is too far from the origin to be a building's own.
struct FarPoint {
    Instance instance;
    Placement::Vector coordinates{};
};

/// Tells map coordinates from a project's own, by their size.
class MapScale {
public:
    explicit MapScale(const Model& model);

    bool is_far(const Placement::Vector& point) const noexcept;
    /// Not even a railway has such coordinates of its own.
    bool is_surely_on_map(const Placement::Vector& point) const noexcept;

private:
    double limit_ = 0;
};

/// How placements at map coordinates come to the origin: all by one offset, so that they keep their distances.
struct MapShift {
    std::optional<Placement::Vector> offset;
    /// New coordinates, by the id of an IfcCartesianPoint.
    std::unordered_map<Id, Placement::Vector> points;
    /// Nothing is shifted, since that would tear the placements from geometry with the same map coordinates.
    bool is_held_by_geometry = false;
    /// What still has map coordinates afterwards.
    std::vector<Instance> left;
};

/// Linear in the placements, if there are any far points.
MapShift plan_map_shift(const Model& model, const std::vector<FarPoint>& far_points, ifc::StepCounter& steps);

}  // namespace ifcstep::anonymizing
