#include "ops/combine/match/frames.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/map_units.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/matching/contexts.hpp"
#include "ifc/placements/placement.hpp"

namespace ifcstep::combining {
namespace {

Placement scaled_by(Placement placement, double factor) {
    for (double& coordinate : placement.origin) coordinate *= factor;
    return placement;
}

std::optional<Placement> world_in_metres(const Source& source) {
    const std::optional<Instance> world = ifc::world_of(source.model);
    const std::optional<Placement> placement = world ? ifc::readable_placement(*world) : std::nullopt;
    if (!placement) return std::nullopt;
    return scaled_by(*placement, source.units[ifc::length_type()].size.value_or(ifc::UnitSize()).scale);
}

std::optional<Placement::Vector> north_of(const Source& source) {
    const std::vector<Instance> contexts = ifc::georef::project_contexts(source.model);
    if (contexts.empty()) return std::nullopt;
    const std::optional<Instance> north = ifc::instance_at(contexts.front(), "TrueNorth");
    const List ratios = north ? ifc::value_at(*north, "DirectionRatios").if_list().value_or(List()) : List();
    if (ratios.size() < 2) return std::nullopt;
    return Placement::Vector{ratios[0].if_real().value_or(0), ratios[1].if_real().value_or(0), 0};
}

/// A map conversion with all its lengths in metres.
struct MapFrame {
    explicit MapFrame(const Georeference& position) {
        const double project_unit = position.project_metres_per_unit.value_or(1);
        const double map_unit = ifc::georef::map_unit(position).value_or(project_unit);
        const double length = std::hypot(position.x_axis[0], position.x_axis[1]);
        turn.x = {position.x_axis[0] / length, position.x_axis[1] / length, 0};
        turn.y = {-turn.x[1], turn.x[0], 0};
        world = scaled_by(position.world, project_unit);
        // A Scale that contradicts the units is an exporter's slip, and no reason to blow up the distance between two.
        const double stated = position.scale.value_or(1) * map_unit / project_unit;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            origin[axis] = position.origin[axis] * map_unit;
            const double scale = stated * position.factors[axis];
            scales[axis] = ifc::fits_ratio(scale, 1) ? scale : 1;
        }
    }

    Placement turn;
    Placement world;
    Coordinates origin{};
    Coordinates scales{};
};

constexpr std::string_view unknown_system = "Unknown";

/// `EPSG: 25832` is `epsg:25832`. Empty if it has no name.
std::string system_key(const ReferenceSystem& system) {
    std::string key = text::to_lower(system.name == "WKT" ? system.well_known_text : system.name);
    std::erase_if(key, text::is_blank);
    return text::equals_ignoring_case(key, unknown_system) ? "" : key;
}

/// `set_georeference` wants a name for the system, and converts only to a unit that is declared.
Georeference storable(Georeference position, const ifc::ProjectUnits& units) {
    if (position.system.name.empty() && position.system.well_known_text.empty()) position.system.name = unknown_system;
    const std::optional<double> metres = position.project_metres_per_unit;
    if (metres && !units[ifc::length_type()].instance) {
        position.system.metres_per_unit = ifc::georef::map_unit(position).value_or(*metres);
        if (position.scale) *position.scale /= *metres;
    }
    return position;
}

std::string rounded_text(double number) { return text::real_text(ifc::without_noise({number, 0, 0}, 6)[0]); }

}  // namespace

std::vector<Instance> georeferencing_of(const Model& model) {
    std::vector<Instance> instances = ifc::georef::placing_operations(model);
    for (const Instance carrier : ifc::georef::set_carriers(model)) {
        for (const std::string_view name : {ifc::georef::conversion_set, ifc::georef::system_set}) {
            for (const PropertySet& set : ifc::georef::sets_named(carrier, name)) instances.push_back(set.instance);
        }
    }
    return instances;
}

std::optional<Georeference> Frames::read_position(const Source& source) {
    try {
        return georeference(source.model);
    } catch (const Error& problem) {
        has_unreadable_position_ |= source.is_part;
        all_.report.unresolved.push_back(
            all_.entry(source, "position", text::concat("its position on the map cannot be used: ", problem.what())));
        return std::nullopt;
    }
}

void Frames::add(const Source& source) {
    if (source.model.empty() || std::exchange(is_begun_, true)) return;
    world_ = world_in_metres(source);
    north_ = north_of(source);
    position_ = read_position(source);
    placed_by_ = &source;
}

void Frames::match(Source& source) {
    const std::optional<Placement> own_world = world_in_metres(source);
    if (!world_) world_ = own_world;
    const std::optional<Georeference> position = read_position(source);
    for (const Instance instance : georeferencing_of(source.model)) source.drop(instance);

    Placement frame;
    if (position && position_) {
        frame = frame_on_map(source, *position);
    } else if (position && !has_unreadable_position_) {
        // The map conversion will start from the result's world coordinate system.
        const Placement world = world_.value_or(Placement());
        frame = world * ifc::inverse(MapFrame(*position).world);
        position_ = position;
        all_.edits.position = {source.number, storable(*position, all_.units)};
        position_->world = scaled_by(world, 1 / position->project_metres_per_unit.value_or(1));
        placed_by_ = &source;
        all_.report.warnings.push_back(all_.entry(
            source, "position", "the models before it have no position on the map, and are taken to share its own"));
    } else {
        if (own_world) frame = ifc::inverse(*world_) * *own_world;
        if (!ifc::is_negligible(frame, 1)) {
            all_.report.warnings.push_back(all_.entry(
                source, "position", "it is moved for its other WorldCoordinateSystem, which some programs ignore"));
        }
        if (position_ && !source.inventory().placements.empty()) {
            all_.report.warnings.push_back(
                all_.entry(source, "position",
                           text::concat("it has no position on the map, and is taken to share that of ",
                                        all_.name_of(*placed_by_))));
        }
    }

    if (!ifc::is_negligible(frame, 1)) {
        constexpr int decimals_of_a_metre = 8;
        frame.origin = ifc::without_noise(frame.origin, decimals_of_a_metre);
        const auto to_result_unit = ifc::Conversion::by_factor(1 / all_.metres_per_unit());
        source.frame = frame;
        for (double& coordinate : source.frame.origin) coordinate = to_result_unit(coordinate);
        all_.report.changes.push_back(all_.entry(
            source, "moved",
            text::concat("its origin lies at (", rounded_text(frame.origin[0]), ", ", rounded_text(frame.origin[1]),
                         ", ", rounded_text(frame.origin[2]), ") m in the result, turned by ",
                         rounded_text(ifc::rotation_angles(frame)[2]), " degrees")));
    }
    if (!position || placed_by_ == &source) check_north(source);
}

Placement Frames::frame_on_map(const Source& source, const Georeference& position) {
    check_system(source, position);
    const MapFrame first(*position_);
    const MapFrame own(position);
    if (!std::ranges::equal(first.scales, own.scales, ifc::is_same_scale)) {
        all_.report.warnings.push_back(
            all_.entry(source, "position",
                       text::concat("its map has another scale than that of ", all_.name_of(*placed_by_),
                                    "; its origin keeps its place on the map, and its elements their size")));
    }
    const Placement back = ifc::inverse(first.turn);
    Placement between = back * own.turn;
    Coordinates offset{};
    for (std::size_t axis = 0; axis < 3; ++axis) offset[axis] = own.origin[axis] - first.origin[axis];
    if (position.system.is_geographic) offset[0] = offset[1] = 0;
    between.origin = back.apply(offset);
    for (std::size_t axis = 0; axis < 3; ++axis) between.origin[axis] /= first.scales[axis];
    return first.world * between * ifc::inverse(own.world);
}

void Frames::check_system(const Source& source, const Georeference& position) {
    const ReferenceSystem& first = position_->system;
    const ReferenceSystem& own = position.system;
    const bool are_named = !system_key(first).empty() && !system_key(own).empty();
    if (first.is_geographic != own.is_geographic || (are_named && system_key(first) != system_key(own))) {
        refuse_to_combine(text::concat(all_.name_of(*placed_by_), " is placed in ", first.name, " and ",
                                       all_.name_of(source), " in another coordinate reference system, ", own.name,
                                       "; place both in one first"));
    }
    const auto radians = [](const Georeference& each, std::size_t axis) {
        return each.origin[axis] * each.system.radians_per_unit.value_or(each.project_radians_per_unit.value_or(1));
    };
    constexpr double radians_of_a_millimetre = 1.6e-10;
    for (std::size_t axis = 0; axis < 2 && own.is_geographic; ++axis) {
        if (std::abs(radians(position, axis) - radians(*position_, axis)) < radians_of_a_millimetre) continue;
        refuse_to_combine(text::concat(all_.name_of(source), " lies at another longitude or latitude than ",
                                       all_.name_of(*placed_by_), ", and only a map projection tells how far that is"));
    }
    if (!first.vertical_datum.empty() && !own.vertical_datum.empty() &&
        !text::equals_ignoring_case(first.vertical_datum, own.vertical_datum)) {
        all_.report.warnings.push_back(all_.entry(
            source, "position",
            text::concat("its heights above ", own.vertical_datum, " are taken as above ", first.vertical_datum)));
    }
}

void Frames::check_north(const Source& source) {
    const std::optional<Placement::Vector> stated = north_of(source);
    if (!stated) return;
    Placement turn = source.frame;
    turn.origin = {};
    const Placement::Vector own = turn.apply(*stated);
    const Placement::Vector first = north_.value_or(Placement().y);
    const double angle = std::atan2(first[0] * own[1] - first[1] * own[0], first[0] * own[0] + first[1] * own[1]);
    constexpr double least_radians = 1e-4;
    if (!(std::abs(angle) > least_radians)) return;
    all_.report.warnings.push_back(
        all_.entry(source, "true-north",
                   text::concat("its true north differs from the result's by ",
                                rounded_text(angle * 180 / std::numbers::pi), " degrees; it is not turned for that")));
}

}  // namespace ifcstep::combining
