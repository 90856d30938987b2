#pragma once

// Seeded models that have nothing but properties, as tangled as exporters make them: of every kind, nested, shared,
// inherited, and with so few names that sets and properties often have the same.

#include <ifcstep/model.hpp>
#include <ifcstep/schema.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/random.hpp"

namespace ifcstep::test {

class TangledProperties {
public:
    static Model make(std::uint64_t seed, std::string_view release) {
        Model model(release);
        TangledProperties(model, seed).fill();
        return model;
    }

private:
    TangledProperties(Model& model, std::uint64_t seed) : model_(model), random_(seed) {}

    void fill() {
        metre_ = create("IfcSIUnit", {{"UnitType", "LENGTHUNIT"}, {"Name", "METRE"}});
        const Instance millimetre =
            create("IfcSIUnit", {{"UnitType", "LENGTHUNIT"}, {"Prefix", "MILLI"}, {"Name", "METRE"}});
        create("IfcProject", {{"UnitsInContext", create("IfcUnitAssignment", {{"Units", Input::list({millimetre})}})}});

        std::vector<Instance> doors(5);
        for (Instance& door : doors) door = create("IfcDoor", {{"Name", "Door"}});
        std::vector<Instance> inherited{some_set(), some_set()};
        for (const char* side : {"LEFT", "RIGHT"}) {
            inherited.push_back(create("IfcDoorPanelProperties",
                                       {{"Name", "Leaf"}, {"PanelDepth", number()}, {"PanelPosition", side}}));
        }
        const Instance type = create("IfcTypeProduct", {{"Name", "Double"}, {"HasPropertySets", inherited}});
        create("IfcRelDefinesByType", {{"RelatedObjects", some_of(doors)}, {"RelatingType", type}});
        for (int count = 0; count < 6; ++count) {
            const Instance set = some_set();
            create("IfcRelDefinesByProperties",
                   {{"RelatedObjects", some_of(doors)}, {"RelatingPropertyDefinition", set}});
        }
    }

    Instance create(std::string_view entity, const std::vector<NamedInput>& values) {
        return model_.create_with(entity, values, Check::partial);
    }

    bool one_in(std::size_t count) { return random_.below(count) == 0; }
    double number() { return static_cast<double>(1 + random_.below(400)) / 4; }
    Input length() { return Input::typed("IfcLengthMeasure", number()); }
    Input some_unit() { return one_in(3) ? Input(metre_) : Input(); }
    const char* some_name() { return random_.pick(std::array{"A", "B", "Größe", "3.1 Fire", "It's"}); }

    std::vector<Instance> some_of(const std::vector<Instance>& all) {
        std::vector<Instance> some;
        for (const Instance each : all) {
            if (one_in(2)) some.push_back(each);
        }
        return some.empty() ? all : some;
    }

    Instance some_set() {
        const bool of_quantities = one_in(3);
        std::vector<Instance>& shared = of_quantities ? shared_quantities_ : shared_properties_;
        std::vector<Instance> members = some_members(of_quantities, 0);
        if (!shared.empty()) members.push_back(random_.pick(shared));
        shared.push_back(members.front());
        const Input name = of_quantities && one_in(3) ? Input() : Input(random_.pick(std::array{"Data", "Set 1.2"}));
        return of_quantities ? create("IfcElementQuantity", {{"Name", name}, {"Quantities", members}})
                             : create("IfcPropertySet", {{"Name", name}, {"HasProperties", members}});
    }

    std::vector<Instance> some_members(bool are_quantities, int depth) {
        std::vector<Instance> members(1 + random_.below(3));
        for (Instance& member : members) {
            if (depth < 2 && one_in(4)) {
                member = complex(are_quantities, depth);
            } else {
                member = are_quantities ? quantity() : property();
            }
        }
        return members;
    }

    Instance complex(bool is_quantity, int depth) {
        const std::vector<Instance> members = some_members(is_quantity, depth + 1);
        const char* name = one_in(2) ? "Outer" : "Layer";
        return is_quantity
                   ? create("IfcPhysicalComplexQuantity",
                            {{"Name", name}, {"HasQuantities", members}, {"Discrimination", "layer"}})
                   : create("IfcComplexProperty", {{"Name", name}, {"UsageName", "use"}, {"HasProperties", members}});
    }

    Instance quantity() {
        if (one_in(3)) return create("IfcQuantityArea", {{"Name", some_name()}, {"AreaValue", number()}});
        return create("IfcQuantityLength", {{"Name", some_name()}, {"Unit", some_unit()}, {"LengthValue", number()}});
    }

    Instance property() {
        const NamedInput name{"Name", some_name()};
        const Input old = Input::typed("IfcLabel", "OLD");
        switch (random_.below(9)) {
            case 0:
                return create("IfcPropertyListValue",
                              {name, {"ListValues", {length(), length()}}, {"Unit", some_unit()}});
            case 1:
                return create(
                    "IfcPropertyBoundedValue",
                    {name, {"LowerBoundValue", length()}, {"UpperBoundValue", length()}, {"Unit", some_unit()}});
            case 2:
                return create("IfcPropertyTableValue", {name,
                                                        {"DefiningValues", Input::list({length()})},
                                                        {"DefinedValues", Input::list({length()})},
                                                        {"DefinedUnit", some_unit()}});
            case 3: {
                const Instance choices =
                    create("IfcPropertyEnumeration", {{"Name", "States " + std::to_string(model_.size())},
                                                      {"EnumerationValues", {old, Input::typed("IfcLabel", "NEW")}}});
                return create("IfcPropertyEnumeratedValue",
                              {name, {"EnumerationValues", Input::list({old})}, {"EnumerationReference", choices}});
            }
            case 4:
                return create("IfcPropertyReferenceValue",
                              {name, {"PropertyReference", create("IfcMaterial", {{"Name", "Oak"}})}});
            case 5:
                return create("IfcPropertySingleValue",
                              {name, {"NominalValue", Input::typed("IfcBoolean", one_in(2))}});
            case 6:
                return create("IfcPropertySingleValue",
                              {name, {"NominalValue", one_in(3) ? Input() : Input::typed("IfcLabel", some_name())}});
            default: return create("IfcPropertySingleValue", {name, {"NominalValue", length()}, {"Unit", some_unit()}});
        }
    }

    Model& model_;
    Random random_;
    Instance metre_;
    std::vector<Instance> shared_properties_;
    std::vector<Instance> shared_quantities_;
};

}  // namespace ifcstep::test
