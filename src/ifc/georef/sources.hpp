#pragma once

// The instances that say where a project lies.

#include <ifcstep/georef.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>

#include <array>
#include <string_view>
#include <vector>

namespace ifcstep::ifc::georef {

inline constexpr std::string_view conversion_set = "ePSet_MapConversion";
inline constexpr std::string_view system_set = "ePSet_ProjectedCRS";

/// The attributes of a map conversion that give the origin. The property set has the same names.
inline constexpr std::array<std::string_view, 3> origin_names{"Eastings", "Northings", "OrthogonalHeight"};

struct SystemText {
    std::string_view attribute;
    std::string ReferenceSystem::*member;
};

inline constexpr std::array<SystemText, 7> system_texts{{
    {"Name", &ReferenceSystem::name},
    {"Description", &ReferenceSystem::description},
    {"GeodeticDatum", &ReferenceSystem::geodetic_datum},
    {"VerticalDatum", &ReferenceSystem::vertical_datum},
    {"MapProjection", &ReferenceSystem::map_projection},
    {"MapZone", &ReferenceSystem::map_zone},
    {"PrimeMeridian", &ReferenceSystem::prime_meridian},
}};

/// The geometric contexts that the project lists, that of the 3D model first.
std::vector<Instance> project_contexts(const Model& model);

/// The coordinate operations that place a context, that of the 3D model first. Others lead from one map to another.
std::vector<Instance> placing_operations(const Model& model);

/// The project, then the sites: what the property sets are put on.
std::vector<Instance> set_carriers(const Model& model);

/// An object's sets of this name, in whichever case it is spelled.
std::vector<PropertySet> sets_named(Instance carrier, std::string_view name);

/// The IfcWellKnownText instances that define a reference system.
std::vector<Instance> texts_defining(Instance system);

}  // namespace ifcstep::ifc::georef
