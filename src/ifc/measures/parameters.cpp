#include "ifc/measures/parameters.hpp"

#include <ifcstep/units.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ifc/attributes.hpp"

namespace ifcstep::ifc {
namespace {

/// Only a cycle is deeper.
constexpr int max_curve_depth = 32;

/// Trimming and offsetting keep the parameter of what they are applied to.
std::optional<Instance> parameterized_by(std::optional<Instance> shape, std::initializer_list<std::string_view> bases) {
    for (int depth = 0; shape && depth < max_curve_depth; ++depth) {
        const auto base = std::find_if(bases.begin(), bases.end(), [&](auto name) { return shape->find(name); });
        if (base == bases.end()) return shape;
        shape = instance_at(*shape, *base);
    }
    return std::nullopt;
}

std::optional<Instance> underlying_curve(std::optional<Instance> curve) {
    return parameterized_by(curve, {"BasisCurve", "ReferenceCurve", "Curve3D", "Curve", "OuterCurve"});
}

std::optional<double> trim_parameter(Instance trimmed, std::string_view end) {
    std::optional<double> parameter;
    for_each_member(value_at(trimmed, end), [&](const Value& trim) {
        if (!parameter) parameter = trim.if_real();
    });
    return parameter;
}

double full_turn(const Model& model) {
    const auto unit = declared_unit(model, angle_type());
    return 2 * std::numbers::pi / (unit ? unit_scale(*unit).value_or(1) : 1);
}

struct ParameterRange {
    double size = 0;
    bool is_angle = false;
};

/// Adds up how much of a composite curve's parameter is spent on its arcs.
class ArcShare {
public:
    explicit ArcShare(double parameter) noexcept : parameter_(parameter), remaining_(parameter) {}

    double of(Instance composite) {
        add_segments(composite);
        return parameter_ > 0 ? angle_ / parameter_ : 0;
    }

private:
    void add_segments(Instance composite) {
        if (++composites_ > max_curve_depth) return;
        for (const Value member : value_at(composite, "Segments").if_list().value_or(List())) {
            const auto segment = member.if_instance();
            const auto curve = segment ? instance_at(*segment, "ParentCurve") : std::nullopt;
            if (remaining_ <= 0) return;
            if (!curve) continue;
            if (const auto length = value_at(*segment, "ParamLength").if_real()) {
                add({*length});
            } else if (curve->is_a("IfcCompositeCurve")) {
                add_segments(*curve);
            } else {
                add(range_of(*curve));
            }
        }
    }

    void add(const ParameterRange& range) {
        const double used = std::clamp(range.size, 0., remaining_);
        if (range.is_angle) angle_ += used;
        remaining_ -= used;
    }

    ParameterRange range_of(Instance curve) {
        if (const auto points = value_at(curve, "Points").if_list()) return {static_cast<double>(points->size()) - 1};
        const auto from = trim_parameter(curve, "Trim1");
        const auto to = trim_parameter(curve, "Trim2");
        if (!from || !to) return {1};
        const auto basis = underlying_curve(curve);
        if (!basis || !basis->is_a("IfcConic")) return {std::abs(*to - *from)};
        const double swept = value_at(curve, "SenseAgreement").if_boolean().value_or(true) ? *to - *from : *from - *to;
        if (swept > 0) return {swept, true};
        if (!full_turn_) full_turn_ = full_turn(curve.model());
        return {swept + *full_turn_, true};
    }

    double parameter_;
    double remaining_;
    double angle_ = 0;
    int composites_ = 0;
    std::optional<double> full_turn_;
};

/// The curves of alignments, which files parameterize by the distance along them.
bool runs_by_distance(Instance curve) {
    for (const std::string_view entity : {"IfcSpiral", "IfcClothoid", "IfcPolynomialCurve", "IfcSeriesParameterCurve",
                                          "IfcAlignmentCurve", "IfcCurveSegment2D", "IfcGradientCurve"}) {
        if (curve.is_a(entity)) return true;
    }
    const auto segments = value_at(curve, "Segments").if_list();
    const auto first = segments && !segments->empty() ? (*segments)[0].if_instance() : std::nullopt;
    return first && first->is_a("IfcCurveSegment");
}

}  // namespace

Measure curve_parameter(std::optional<Instance> curve, double parameter) {
    curve = underlying_curve(curve);
    if (!curve) return {};
    if (curve->is_a("IfcConic")) return {&angle_type()};
    if (runs_by_distance(*curve)) return {&length_type()};
    const double share = curve->is_a("IfcCompositeCurve") ? ArcShare(parameter).of(*curve) : 0;
    return share > 0 ? Measure{.type = &angle_type(), .share = share} : Measure();
}

Measure surface_parameter(std::optional<Instance> surface, SurfaceAxis axis, double parameter) {
    surface = parameterized_by(surface, {"BasisSurface"});
    if (!surface) return {};
    const bool is_u = axis == SurfaceAxis::u;
    if (surface->is_a("IfcPlane")) return {&length_type()};
    if (surface->is_a("IfcCylindricalSurface")) return {is_u ? &angle_type() : &length_type()};
    if (surface->is_a("IfcElementarySurface")) return {&angle_type()};
    if (!surface->is_a("IfcSweptSurface")) return {};
    const bool is_revolved = surface->is_a("IfcSurfaceOfRevolution");
    if (is_u != is_revolved) return curve_parameter(instance_at(*surface, "SweptCurve"), parameter);
    return {is_revolved ? &angle_type() : nullptr};
}

}  // namespace ifcstep::ifc
