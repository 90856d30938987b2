#include "ifc/measures/unit_types.hpp"

#include <unordered_map>

namespace ifcstep::ifc {
namespace {

constexpr auto known_unit_types = std::to_array<UnitType>({
    {"LENGTHUNIT", "m", {1}},
    {"PLANEANGLEUNIT", "rad"},
    {"MONETARYUNIT", ""},
    {"ABSORBEDDOSEUNIT", "Gy", {2, 0, -2}},
    {"ACCELERATIONUNIT", "m/s²", {1, 0, -2}},
    {"AMOUNTOFSUBSTANCEUNIT", "mol", {0, 0, 0, 0, 0, 1}},
    {"ANGULARVELOCITYUNIT", "rad/s", {0, 0, -1}},
    {"AREAUNIT", "m²", {2}},
    {"AREADENSITYUNIT", "kg/m²", {-2, 1}},
    {"COMPOUNDPLANEANGLEUNIT", "", {}, true},
    {"CURVATUREUNIT", "rad/m", {-1}},
    {"DOSEEQUIVALENTUNIT", "Sv", {2, 0, -2}},
    {"DYNAMICVISCOSITYUNIT", "Pa·s", {-1, 1, -1}},
    {"ELECTRICCAPACITANCEUNIT", "F", {-2, -1, 4, 2}},
    {"ELECTRICCHARGEUNIT", "C", {0, 0, 1, 1}},
    {"ELECTRICCONDUCTANCEUNIT", "S", {-2, -1, 3, 2}},
    {"ELECTRICCURRENTUNIT", "A", {0, 0, 0, 1}},
    {"ELECTRICRESISTANCEUNIT", "Ω", {2, 1, -3, -2}},
    {"ELECTRICVOLTAGEUNIT", "V", {2, 1, -3, -1}},
    {"ENERGYUNIT", "J", {2, 1, -2}},
    {"FORCEUNIT", "N", {1, 1, -2}},
    {"FREQUENCYUNIT", "Hz", {0, 0, -1}},
    {"HEATFLUXDENSITYUNIT", "W/m²", {0, 1, -3}},
    {"HEATINGVALUEUNIT", "J/kg", {2, 0, -2}},
    {"ILLUMINANCEUNIT", "lx", {-2, 0, 0, 0, 0, 0, 1}},
    {"INDUCTANCEUNIT", "H", {2, 1, -2, -2}},
    {"INTEGERCOUNTRATEUNIT", "1/s", {0, 0, -1}},
    {"IONCONCENTRATIONUNIT", "kg/m³", {-3, 1}},
    {"ISOTHERMALMOISTURECAPACITYUNIT", "m³/kg", {3, -1}},
    {"KINEMATICVISCOSITYUNIT", "m²/s", {2, 0, -1}},
    {"LINEARFORCEUNIT", "N/m", {0, 1, -2}},
    {"LINEARMOMENTUNIT", "N·m/m", {1, 1, -2}},
    {"LINEARSTIFFNESSUNIT", "N/m", {0, 1, -2}},
    {"LINEARVELOCITYUNIT", "m/s", {1, 0, -1}},
    {"LUMINOUSFLUXUNIT", "lm", {0, 0, 0, 0, 0, 0, 1}},
    {"LUMINOUSINTENSITYUNIT", "cd", {0, 0, 0, 0, 0, 0, 1}},
    {"LUMINOUSINTENSITYDISTRIBUTIONUNIT", "cd/lm"},
    {"MAGNETICFLUXUNIT", "Wb", {2, 1, -2, -1}},
    {"MAGNETICFLUXDENSITYUNIT", "T", {0, 1, -2, -1}},
    {"MASSUNIT", "kg", {0, 1}},
    {"MASSDENSITYUNIT", "kg/m³", {-3, 1}},
    {"MASSFLOWRATEUNIT", "kg/s", {0, 1, -1}},
    {"MASSPERLENGTHUNIT", "kg/m", {-1, 1}},
    {"MODULUSOFELASTICITYUNIT", "Pa", {-1, 1, -2}},
    {"MODULUSOFLINEARSUBGRADEREACTIONUNIT", "N/m²", {-1, 1, -2}},
    {"MODULUSOFROTATIONALSUBGRADEREACTIONUNIT", "N·m/(m·rad)", {1, 1, -2}},
    {"MODULUSOFSUBGRADEREACTIONUNIT", "N/m³", {-2, 1, -2}},
    {"MOISTUREDIFFUSIVITYUNIT", "m³/s", {3, 0, -1}},
    {"MOLECULARWEIGHTUNIT", "kg/mol", {0, 1, 0, 0, 0, -1}},
    {"MOMENTOFINERTIAUNIT", "m⁴", {4}},
    {"PHUNIT", "", {}, true},
    {"PLANARFORCEUNIT", "Pa", {-1, 1, -2}},
    {"POWERUNIT", "W", {2, 1, -3}},
    {"PRESSUREUNIT", "Pa", {-1, 1, -2}},
    {"RADIOACTIVITYUNIT", "Bq", {0, 0, -1}},
    {"ROTATIONALFREQUENCYUNIT", "Hz", {0, 0, -1}},
    {"ROTATIONALMASSUNIT", "kg·m²", {2, 1}},
    {"ROTATIONALSTIFFNESSUNIT", "N·m/rad", {2, 1, -2}},
    {"SECTIONAREAINTEGRALUNIT", "m⁵", {5}},
    {"SECTIONMODULUSUNIT", "m³", {3}},
    {"SHEARMODULUSUNIT", "Pa", {-1, 1, -2}},
    {"SOLIDANGLEUNIT", "sr"},
    {"SOUNDPOWERUNIT", "W", {2, 1, -3}},
    {"SOUNDPOWERLEVELUNIT", "dB", {}, true},
    {"SOUNDPRESSUREUNIT", "Pa", {-1, 1, -2}},
    {"SOUNDPRESSURELEVELUNIT", "dB", {}, true},
    {"SPECIFICHEATCAPACITYUNIT", "J/(kg·K)", {2, 0, -2, 0, -1}},
    {"TEMPERATUREGRADIENTUNIT", "K/m", {-1, 0, 0, 0, 1}},
    {"TEMPERATURERATEOFCHANGEUNIT", "K/s", {0, 0, -1, 0, 1}},
    {"THERMALADMITTANCEUNIT", "W/(m²·K)", {0, 1, -3, 0, -1}},
    {"THERMALCONDUCTANCEUNIT", "W/(m·K)", {1, 1, -3, 0, -1}},
    {"THERMALEXPANSIONCOEFFICIENTUNIT", "1/K", {0, 0, 0, 0, -1}},
    {"THERMALRESISTANCEUNIT", "m²·K/W", {0, -1, 3, 0, 1}},
    {"THERMALTRANSMITTANCEUNIT", "W/(m²·K)", {0, 1, -3, 0, -1}},
    {"THERMODYNAMICTEMPERATUREUNIT", "K", {0, 0, 0, 0, 1}},
    {"TIMEUNIT", "s", {0, 0, 1}},
    {"TORQUEUNIT", "N·m", {2, 1, -2}},
    {"VAPORPERMEABILITYUNIT", "kg/(s·m·Pa)", {0, 0, 1}},
    {"VOLUMEUNIT", "m³", {3}},
    {"VOLUMETRICFLOWRATEUNIT", "m³/s", {3, 0, -1}},
    {"WARPINGCONSTANTUNIT", "m⁶", {6}},
    {"WARPINGMOMENTUNIT", "N·m²", {3, 1, -2}},
});

/// A unit type by its name without UNIT, which is also the name of its measure without IFC and MEASURE.
const UnitType* unit_type_with_stem(std::string_view stem) {
    static const auto by_stem = [] {
        std::unordered_map<std::string_view, const UnitType*> types;
        for (const UnitType& type : known_unit_types) types[type.name.substr(0, type.name.rfind("UNIT"))] = &type;
        types["POSITIVELENGTH"] = types["NONNEGATIVELENGTH"] = types.at("LENGTH");
        types["POSITIVEPLANEANGLE"] = types.at("PLANEANGLE");
        types["THERMALCONDUCTIVITY"] = types.at("THERMALCONDUCTANCE");
        types["SECTIONALAREAINTEGRAL"] = types.at("SECTIONAREAINTEGRAL");
        types["MOMENTORINERTIA"] = types.at("MOMENTOFINERTIA");  // So spelled in IFC2X.
        return types;
    }();
    const auto found = by_stem.find(stem);
    return found == by_stem.end() ? nullptr : found->second;
}

const UnitType* unit_type_between(std::string_view prefix, std::string_view name, std::string_view suffix) {
    if (!name.starts_with(prefix) || !name.ends_with(suffix)) return nullptr;
    return unit_type_with_stem(name.substr(prefix.size(), name.size() - prefix.size() - suffix.size()));
}

}  // namespace

std::span<const UnitType> unit_types() noexcept { return known_unit_types; }

std::size_t index_of(const UnitType& type) noexcept {
    return static_cast<std::size_t>(&type - known_unit_types.data());
}

const UnitType& length_type() noexcept { return known_unit_types[0]; }

const UnitType& angle_type() noexcept { return known_unit_types[1]; }

const UnitType& money_type() noexcept { return known_unit_types[2]; }

const UnitType* find_unit_type(std::string_view name) { return unit_type_between("", name, "UNIT"); }

const UnitType* unit_type_of(std::string_view type_keyword) {
    return unit_type_between("IFC", type_keyword, "MEASURE");
}

const UnitType* unit_type_of(const Type& type) {
    for (const Type* layer = &type; layer != nullptr; layer = layer->base()) {
        if (layer->kind() != TypeKind::defined) continue;
        if (const UnitType* found = unit_type_of(layer->keyword())) return found;
    }
    return nullptr;
}

}  // namespace ifcstep::ifc
