#include "support/generator/maker.hpp"

namespace ifcstep::test {
namespace {

Input label_of(std::string_view text) { return Input::typed("IfcLabel", text); }

Input some_length(Maker& maker, double least, double most) {
    return Input::typed("IfcLengthMeasure", maker.length(maker.some_metres(least, most)));
}

void define(Maker& maker, Instance object, Instance set) {
    maker.make("IfcRelDefinesByProperties",
               {{"RelatedObjects", Input::list({object})}, {"RelatingPropertyDefinition", set}});
}

Instance make_values(Maker& maker) {
    constexpr std::array<std::string_view, 6> notes{"plain", "007", "=1+1", "a, \"b\"; c", "Stra\u00DFe \u30C9\u30A2",
                                                    "it's"};
    const Instance gap = make_single_value(maker, "Gap", "IfcLengthMeasure", 100 * maker.some_metres(0.05, 0.5));
    gap.set("Unit", maker.centimetre());
    return make_property_set(
        maker, "3.1 Values",
        {make_single_value(maker, "Note", "IfcText", maker.random.pick(notes)),
         make_single_value(maker, "Count", "IfcInteger", maker.random.below(100)),
         make_single_value(maker, "Checked", "IfcBoolean", maker.random.below(2) == 0),
         make_single_value(maker, "Slope", "IfcPlaneAngleMeasure", maker.angle(10 * maker.some_metres(0.5, 4))),
         make_single_value(maker, "Clearance", "IfcPositiveLengthMeasure", maker.length(maker.some_metres(0.1, 2))),
         gap});
}

Instance make_kinds(Maker& maker) {
    const Instance choices =
        maker.make("IfcPropertyEnumeration", {{"Name", "States " + std::to_string(maker.random.below(1U << 30U))},
                                              {"EnumerationValues", {label_of("new"), label_of("old")}}});
    const Instance inner =
        maker.make("IfcPropertySingleValue", {{"Name", "Depth"}, {"NominalValue", some_length(maker, 0.1, 1)}});
    return make_property_set(
        maker, "Kinds",
        {maker.make("IfcPropertyEnumeratedValue", {{"Name", "State"},
                                                   {"EnumerationValues", Input::list({label_of("new")})},
                                                   {"EnumerationReference", choices}}),
         maker.make("IfcPropertyListValue",
                    {{"Name", "Spacings"}, {"ListValues", {some_length(maker, 0.1, 1), some_length(maker, 1, 2)}}}),
         maker.make("IfcPropertyBoundedValue", {{"Name", "Reach"},
                                                {"UpperBoundValue", some_length(maker, 2, 3)},
                                                {"LowerBoundValue", some_length(maker, 0.5, 1)}}),
         maker.make("IfcPropertyTableValue",
                    {{"Name", "Sag"},
                     {"DefiningValues", {label_of("empty"), label_of("loaded")}},
                     {"DefinedValues", {some_length(maker, 0.05, 0.1), some_length(maker, 0.15, 0.3)}}}),
         maker.make("IfcPropertyReferenceValue",
                    {{"Name", "Finish"}, {"PropertyReference", maker.make("IfcMaterial", {{"Name", "Paint"}})}}),
         maker.make("IfcComplexProperty",
                    {{"Name", "Recess"},
                     {"UsageName", "Recess"},
                     {"HasProperties", {inner, make_single_value(maker, "Side", "IfcLabel", "north")}}})});
}

Instance make_quantities(Maker& maker) {
    const auto length = [&](std::string_view name) {
        return maker.make("IfcQuantityLength",
                          {{"Name", name}, {"LengthValue", maker.length(maker.some_metres(1, 9))}});
    };
    const Input quantities{
        length("Length"),
        maker.make("IfcQuantityArea", {{"Name", "Area"}, {"AreaValue", maker.area(maker.some_metres(1, 30))}}),
        maker.make("IfcQuantityVolume", {{"Name", "Volume"}, {"VolumeValue", maker.volume(maker.some_metres(1, 9))}}),
        maker.make("IfcPhysicalComplexQuantity",
                   {{"Name", "Core"}, {"HasQuantities", Input::list({length("Width")})}, {"Discrimination", "layer"}})};
    return maker.make("IfcElementQuantity", {{"Name", "Quantities"}, {"Quantities", quantities}});
}

}  // namespace

Instance make_single_value(Maker& maker, std::string_view name, std::string_view type, const Input& value) {
    return maker.make("IfcPropertySingleValue", {{"Name", name}, {"NominalValue", Input::typed(type, value)}});
}

Instance make_property_set(Maker& maker, std::string_view name, const std::vector<Instance>& properties) {
    return maker.make("IfcPropertySet", {{"Name", name}, {"HasProperties", properties}});
}

void add_properties(Maker& maker, Instance object, Instance shared) {
    define(maker, object, make_values(maker));
    if (maker.random.below(3) > 0) define(maker, object, make_kinds(maker));
    if (maker.random.below(3) > 0) define(maker, object, make_quantities(maker));
    const std::vector<Instance> links = shared.referrers();
    if (links.empty()) return define(maker, object, shared);
    if (maker.random.below(3) == 0) return;
    std::vector<Input> objects = Input(links.front()["RelatedObjects"]).members();
    objects.emplace_back(object);
    links.front().set("RelatedObjects", objects);
}

}  // namespace ifcstep::test
