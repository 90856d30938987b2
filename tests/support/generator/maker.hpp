#pragma once

#include <ifcstep/model.hpp>

#include <optional>
#include <string>
#include <vector>

#include "support/generated.hpp"
#include "support/random.hpp"

namespace ifcstep::test {

/// The pieces of a generated model. Sizes are given in metres and degrees, and written in the model's units.
class Maker {
public:
    explicit Maker(const GeneratedOptions& options);

    Model model;
    Random random;

    bool is_ifc2x3() const { return model.schema_name() == "IFC2X3"; }
    /// Attributes that the release lacks are left out. A rooted instance gets a seeded GlobalId and an owner history.
    Instance make(std::string_view entity, std::vector<NamedInput> values);

    /// A multiple of 5 cm between the two.
    double some_metres(double least, double most);
    double length(double metres) const { return metres / metres_per_unit_; }
    double area(double square_metres) const;
    double volume(double cubic_metres) const;
    double angle(double degrees) const;

    Instance unit_assignment();
    /// For values that do not go by the project's unit.
    Instance centimetre();

    Instance point(std::initializer_list<double> metres);
    Instance axes(double x, double y, double z, double degrees = 0);
    Instance placement(std::optional<Instance> within, double x, double y, double z, double degrees = 0);

private:
    Instance si_unit(std::string_view type, std::string_view name, const Input& prefix = {});
    Instance converted_unit(Instance base, std::string_view name, std::string_view measure, double factor, int power);

    UnitSystem units_;
    double metres_per_unit_;
    Instance history_;
};

/// Gives an object sets with every kind of property and quantity. `shared` is a set that others have too.
void add_properties(Maker& maker, Instance object, Instance shared);
Instance make_property_set(Maker& maker, std::string_view name, const std::vector<Instance>& properties);
Instance make_single_value(Maker& maker, std::string_view name, std::string_view type, const Input& value);

}  // namespace ifcstep::test
