#pragma once

// Paths read and write numbers in the project's units, also where a property names a unit of its own.

#include <ifcstep/properties.hpp>

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "ifc/measures/measure.hpp"

namespace ifcstep::query {

/// A property's unit that is not the project's.
struct OwnUnit {
    std::string symbol;
    std::string project_symbol;
    /// False for another currency and the like. Then the conversions change nothing.
    bool is_convertible = false;
    ifc::Conversion to_project;
    ifc::Conversion from_project;
};

/// The value that a path with this part means. Without a part, that of a bounded value is its set point.
std::optional<PropertyValue> value_of_part(const Property& property, PropertyPart part);

class OwnUnits {
public:
    explicit OwnUnits(const Model& model) : model_(model) {}

    /// Null where the value is in the project's unit. What it points to lives as long as this. O(1) once a unit is
    /// known.
    const OwnUnit* of(const Property& property, PropertyPart part);

private:
    const Model& model_;
    std::optional<ifc::ProjectUnits> project_;
    std::map<std::pair<Instance, const Type*>, std::optional<OwnUnit>> known_;
};

/// `to_plain_text` of a value whose numbers are converted.
std::string converted_text(const Value& value, const ifc::Conversion& conversion);

}  // namespace ifcstep::query
