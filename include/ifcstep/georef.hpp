#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/placement.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

class Model;

/// x, y and z in a project; or easting, northing and height on a map; or longitude, latitude and height.
using Coordinates = std::array<double, 3>;

/// A coordinate reference system. A text that the file lacks is empty.
struct ReferenceSystem {
    /// Whether it counts longitude and latitude. If not, it is a map projection.
    bool is_geographic = false;
    /// Like `EPSG:25832`, or `WKT` where `well_known_text` defines the system.
    std::string name{};
    std::string description{};
    std::string geodetic_datum{};
    std::string vertical_datum{};
    std::string map_projection{};
    std::string map_zone{};
    std::string prime_meridian{};
    std::string well_known_text{};
    /// The map's unit, or a geographic system's unit of height. Unset, it is the project's.
    std::optional<double> metres_per_unit{};
    /// A geographic system's unit of angle. Unset, it is the project's.
    std::optional<double> radians_per_unit{};

    friend bool operator==(const ReferenceSystem&, const ReferenceSystem&) = default;
};

/// How a file says where its project lies.
enum class GeoreferenceKind {
    map_conversion,     ///< IfcMapConversion, from IFC4.
    scaled_conversion,  ///< IfcMapConversionScaled, from IFC4.3.
    rigid_operation,    ///< IfcRigidOperation, from IFC4.3: only a shift.
    property_sets,      ///< ePSet_MapConversion and ePSet_ProjectedCRS, the convention for IFC2x3.
};

/// "map_conversion" and so on.
IFCSTEP_API std::string_view to_string(GeoreferenceKind kind) noexcept;

/// Where a project lies on the earth. It is a copy, which does not follow later edits.
struct Georeference {
    GeoreferenceKind kind = GeoreferenceKind::map_conversion;
    ReferenceSystem system{};
    /// Where the project's origin lies, in the units of `system`.
    Coordinates origin{};
    /// The direction of the project's x axis on the map, east then north. Its length does not matter.
    std::array<double, 2> x_axis{1, 0};
    /// Map units to one unit of the project. Unset, it counts as 1.
    std::optional<double> scale{};
    /// Corrections for distortion along x, y and z.
    Coordinates factors{1, 1, 1};

    /// The context's WorldCoordinateSystem: the point of the project that lies at `origin`, and the axes there.
    Placement world{};
    /// The coordinate operation or the property set that this was read from.
    Instance source{};
    /// What is odd in the file, such as a scale that contradicts the units. The values are as written all the same.
    std::vector<Diagnostic> warnings{};
    /// The units of the project that this was read from. With them, `set_georeference` gives a project in other units
    /// the same place. Unset, the numbers are meant for whichever project gets them.
    std::optional<double> project_metres_per_unit{};
    std::optional<double> project_radians_per_unit{};

    /// The angle from map east to the project's x axis, anticlockwise, in radians.
    IFCSTEP_API double rotation() const noexcept;
    /// From the project's coordinates and unit to the map's, and back. O(1). Both throw an `Error` where there is no
    /// answer: for a scale of zero, and in a geographic system for a point that is not straight above the origin.
    IFCSTEP_API Coordinates to_map(const Coordinates& local) const;
    IFCSTEP_API Coordinates to_local(const Coordinates& map) const;
};

/// The position of the project's 3D model, if the file gives one. Throws an `Error` that names the instance
/// if it gives one that cannot be read. Once the model has its indexes, it is linear in the contexts, the
/// operations and the properties of the project and its sites.
IFCSTEP_API std::optional<Georeference> georeference(const Model& model);

/// Every position that the file gives, since each context may have its own; that of `georeference` comes first.
IFCSTEP_API std::vector<Georeference> georeferences(const Model& model);

/// Where a site says that it lies, in WGS 84. That is all that many models have. It is too rough to convert points by.
struct SitePosition {
    Instance site{};
    /// In degrees, north and east being positive.
    double latitude = 0;
    double longitude = 0;
    /// Above sea level, in the project's unit.
    std::optional<double> elevation{};
};

/// Of the sites that have a readable RefLatitude and RefLongitude, in file order. Linear in the sites.
IFCSTEP_API std::vector<SitePosition> site_positions(const Model& model);

/// Places the project, in place of any position that it had, as one transaction; returns the new `source`.
/// Before IFC4 it writes the property sets. A conversion whose `scale` is unset gets the one that the units call
/// for. `world`, `source` and `warnings` are not used. Throws an `Error`, and changes nothing, if the model has no
/// project or its release cannot hold such a position. It costs what `georeference` does.
IFCSTEP_API Instance set_georeference(Model& model, const Georeference& position);

}  // namespace ifcstep
