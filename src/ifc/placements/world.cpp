#include "ifc/placements/world.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ifc/placements/placement.hpp"

namespace ifcstep::ifc {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

struct Turn {
    double cosine = 1;
    double sine = 0;
};

/// Quarter turns are exact.
Turn turn_of(double degrees) {
    const double reduced = std::fmod(degrees, 360);
    const Turn turn{std::cos(reduced * radians_per_degree), std::sin(reduced * radians_per_degree)};
    return std::fmod(reduced, 90) == 0 ? Turn{std::round(turn.cosine), std::round(turn.sine)} : turn;
}

}  // namespace

Placement WorldPlacements::of(Instance instance) {
    const auto innermost = instance.is_a("IfcProduct") ? own_placement(instance) : instance;
    if (!innermost) return {};
    chain_.clear();
    Placement world;
    try {
        world = climb(*innermost);
    } catch (const Error&) {
        for (const Link& link : chain_) known_[link.instance] = {{}, std::current_exception(), false};
        throw;
    }
    for (std::size_t position = chain_.size(); position-- > 0;) {
        world = world * chain_[position].relative;
        if (position > 0) known_[chain_[position].instance] = {world, nullptr, false};
    }
    return world;
}

Placement WorldPlacements::climb(Instance innermost) {
    for (std::optional<Instance> link = innermost; link; link = outer_placement(*link)) {
        if (const auto known = known_.find(*link); known != known_.end()) {
            if (known->second.fault) std::rethrow_exception(known->second.fault);
            if (!known->second.is_pending) return known->second.placement;
            // Wherever the cycle is entered, the message names the same link.
            const auto entry = std::ranges::find(chain_, *link, &Link::instance);
            fail_to_place(std::ranges::min_element(entry, chain_.end(), {}, &Link::instance)->instance,
                          "is placed relative to itself");
        }
        if (!link->is_a("IfcObjectPlacement")) fail_to_place(*link, "is no placement");
        chain_.push_back({*link, relative_placement(*link)});
        // Nothing else hangs on most innermost links.
        if (chain_.size() > 1) known_.try_emplace(*link);
    }
    return {};
}

Placement::Vector rotation_angles(const Placement& placement) {
    constexpr double upright_limit = 1e-12;
    const double level = std::hypot(placement.x[0], placement.x[1]);
    const bool is_upright = level < upright_limit;
    Placement::Vector angles{
        is_upright ? 0 : std::atan2(placement.y[2], placement.z[2]), std::atan2(-placement.x[2], level),
        is_upright ? std::atan2(-placement.y[0], placement.y[1]) : std::atan2(placement.x[1], placement.x[0])};
    for (double& angle : angles) angle /= radians_per_degree;
    angles = without_noise(angles);
    std::ranges::replace(angles, -180., 180.);
    return angles;
}

Placement placement_with_angles(const Placement::Vector& origin, const Placement::Vector& degrees) {
    const Turn x = turn_of(degrees[0]);
    const Turn y = turn_of(degrees[1]);
    const Turn z = turn_of(degrees[2]);
    return Placement{.x = {z.cosine, z.sine, 0}, .y = {-z.sine, z.cosine, 0}, .origin = origin} *
           Placement{.x = {y.cosine, 0, -y.sine}, .z = {y.sine, 0, y.cosine}} *
           Placement{.y = {0, x.cosine, x.sine}, .z = {0, -x.sine, x.cosine}};
}

Placement::Vector without_noise(const Placement::Vector& numbers, int most_decimals) {
    const double largest = std::max({std::abs(numbers[0]), std::abs(numbers[1]), std::abs(numbers[2])});
    if (!(largest < 1e15)) return numbers;
    double scale = 1;
    for (int decimals = 0; decimals < most_decimals && largest * scale < 1e14; ++decimals) scale *= 10;
    Placement::Vector tidy{};
    // Adding zero turns -0 into 0.
    for (std::size_t axis = 0; axis < tidy.size(); ++axis) tidy[axis] = std::round(numbers[axis] * scale) / scale + 0.;
    return tidy;
}

}  // namespace ifcstep::ifc
