#include <ifcstep/georef.hpp>

#include <cmath>

#include "ifc/attributes.hpp"
#include "ifc/measures/unit.hpp"

namespace ifcstep {

std::vector<SitePosition> site_positions(const Model& model) {
    std::vector<SitePosition> positions;
    for (const Instance site : ifc::all_of_entity(model, "IfcSite")) {
        const auto latitude = ifc::degrees_in(ifc::value_at(site, "RefLatitude"));
        const auto longitude = ifc::degrees_in(ifc::value_at(site, "RefLongitude"));
        const auto elevation = ifc::value_at(site, "RefElevation").if_real();
        if (!latitude || !longitude) continue;
        positions.push_back(
            {site, *latitude, *longitude, elevation && std::isfinite(*elevation) ? elevation : std::nullopt});
    }
    return positions;
}

}  // namespace ifcstep
