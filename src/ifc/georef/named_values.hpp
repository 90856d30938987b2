#pragma once

#include <ifcstep/georef.hpp>
#include <ifcstep/properties.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc::georef {

/// Named values that are either an instance's attributes or the properties of the set that stands in for it.
class NamedValues {
public:
    NamedValues(Instance instance, std::vector<Diagnostic>& warnings) : instance_(instance), warnings_(&warnings) {}
    NamedValues(const PropertySet& set, std::vector<Diagnostic>& warnings)
        : instance_(set.instance), set_(set), warnings_(&warnings) {}

    Instance instance() const { return instance_; }
    /// Null if there is none.
    Value value(std::string_view name) const;
    /// Nothing if it is unset. Throws an `Error` if it is set to anything but a finite number.
    std::optional<double> number(std::string_view name) const;
    double mandatory_number(std::string_view name) const;
    /// The unit that the property of this name has for itself.
    std::optional<Instance> own_unit(std::string_view name) const;
    /// Empty if it is unset. A number, as a zone may be, is given as written.
    std::string text(std::string_view name) const;
    /// The size in SI units of the unit that it refers to or names.
    std::optional<double> unit_size(std::string_view name) const;

    void warn(std::string_view rule, std::string_view message) const;
    [[noreturn]] void fail(std::string_view problem) const;

private:
    const Property* property(std::string_view name) const;
    std::string about(std::string_view message) const;

    Instance instance_;
    std::optional<PropertySet> set_;
    std::vector<Diagnostic>* warnings_;
};

/// From an IfcCoordinateReferenceSystem or an ePSet_ProjectedCRS.
ReferenceSystem read_system(const NamedValues& record);

}  // namespace ifcstep::ifc::georef
