#include "support/generator/maker.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/schema.hpp>

#include <cmath>
#include <numbers>

namespace ifcstep::test {
namespace {

constexpr double metres_per_foot = 0.3048;
constexpr double radians_per_degree = std::numbers::pi / 180;

}  // namespace

Maker::Maker(const GeneratedOptions& options)
    : model(options.release),
      random(options.seed),
      units_(options.units),
      metres_per_unit_(units_ == UnitSystem::millimetres ? 0.001
                       : units_ == UnitSystem::feet      ? metres_per_foot
                                                         : 1) {
    const Instance office = make("IfcOrganization", {{"Name", "Design office"}});
    const Instance user =
        make("IfcPersonAndOrganization",
             {{"ThePerson", make("IfcPerson", {{"FamilyName", "Author"}})}, {"TheOrganization", office}});
    const Instance application = make("IfcApplication", {{"ApplicationDeveloper", office},
                                                         {"Version", "1"},
                                                         {"ApplicationFullName", "Generator"},
                                                         {"ApplicationIdentifier", "generator"}});
    history_ = make("IfcOwnerHistory", {{"OwningUser", user},
                                        {"OwningApplication", application},
                                        {"ChangeAction", "NOCHANGE"},
                                        {"CreationDate", 1'700'000'000}});
}

Instance Maker::make(std::string_view entity, std::vector<NamedInput> values) {
    const Entity& declaration = model.schema().entity(entity);
    std::erase_if(values,
                  [&](const NamedInput& each) { return declaration.find_attribute(each.attribute) == nullptr; });
    if (declaration.find_attribute("GlobalId") != nullptr) {
        std::string uuid;
        while (uuid.size() < 32) uuid += "0123456789abcdef"[random.below(16)];
        values.push_back({"GlobalId", guid::compress(uuid)});
        values.push_back({"OwnerHistory", history_});
    }
    return model.create_with(entity, values, Check::complete);
}

double Maker::some_metres(double least, double most) {
    return least + 0.05 * static_cast<double>(random.below(static_cast<std::size_t>((most - least) / 0.05) + 1));
}

double Maker::area(double square_metres) const {
    return units_ == UnitSystem::feet ? length(length(square_metres)) : square_metres;
}

double Maker::volume(double cubic_metres) const {
    return units_ == UnitSystem::feet ? length(area(cubic_metres)) : cubic_metres;
}

double Maker::angle(double degrees) const {
    return units_ == UnitSystem::millimetres ? degrees * radians_per_degree : degrees;
}

Instance Maker::unit_assignment() {
    Instance length_unit = si_unit("LENGTHUNIT", "METRE", units_ == UnitSystem::millimetres ? "MILLI" : Input());
    Instance area_unit = si_unit("AREAUNIT", "SQUARE_METRE");
    Instance volume_unit = si_unit("VOLUMEUNIT", "CUBIC_METRE");
    Instance angle_unit = si_unit("PLANEANGLEUNIT", "RADIAN");
    if (units_ == UnitSystem::feet) {
        length_unit = converted_unit(length_unit, "FOOT", "IfcLengthMeasure", metres_per_foot, 1);
        area_unit = converted_unit(area_unit, "SQUARE FOOT", "IfcAreaMeasure", std::pow(metres_per_foot, 2), 2);
        volume_unit = converted_unit(volume_unit, "CUBIC FOOT", "IfcVolumeMeasure", std::pow(metres_per_foot, 3), 3);
    }
    if (units_ != UnitSystem::millimetres)
        angle_unit = converted_unit(angle_unit, "DEGREE", "IfcPlaneAngleMeasure", radians_per_degree, 0);
    return make("IfcUnitAssignment", {{"Units", {length_unit, area_unit, volume_unit, angle_unit}}});
}

Instance Maker::centimetre() { return si_unit("LENGTHUNIT", "METRE", "CENTI"); }

Instance Maker::si_unit(std::string_view type, std::string_view name, const Input& prefix) {
    return make("IfcSIUnit", {{"UnitType", type}, {"Prefix", prefix}, {"Name", name}});
}

Instance Maker::converted_unit(Instance base, std::string_view name, std::string_view measure, double factor,
                               int power) {
    const Instance dimensions = model.create("IfcDimensionalExponents", {power, 0, 0, 0, 0, 0, 0});
    const Instance conversion =
        make("IfcMeasureWithUnit", {{"ValueComponent", Input::typed(measure, factor)}, {"UnitComponent", base}});
    return make(
        "IfcConversionBasedUnit",
        {{"Dimensions", dimensions}, {"UnitType", base["UnitType"]}, {"Name", name}, {"ConversionFactor", conversion}});
}

Instance Maker::point(std::initializer_list<double> metres) {
    std::vector<Input> coordinates;
    for (const double each : metres) coordinates.emplace_back(length(each));
    return make("IfcCartesianPoint", {{"Coordinates", coordinates}});
}

Instance Maker::axes(double x, double y, double z, double degrees) {
    const Instance location = point({x, y, z});
    if (degrees == 0) return make("IfcAxis2Placement3D", {{"Location", location}});
    const double turn = degrees * radians_per_degree;
    const Instance up = make("IfcDirection", {{"DirectionRatios", {0., 0., 1.}}});
    const Instance ahead = make("IfcDirection", {{"DirectionRatios", {std::cos(turn), std::sin(turn), 0.}}});
    return make("IfcAxis2Placement3D", {{"Location", location}, {"Axis", up}, {"RefDirection", ahead}});
}

Instance Maker::placement(std::optional<Instance> within, double x, double y, double z, double degrees) {
    const Input outer = within ? Input((*within)["ObjectPlacement"]) : Input();
    return make("IfcLocalPlacement", {{"PlacementRelTo", outer}, {"RelativePlacement", axes(x, y, z, degrees)}});
}

}  // namespace ifcstep::test
