#pragma once

// The form of the tables in tables/, which tools/schemagen/templates writes. Fields are separated by `|`,
// and members of a field by `,`. Empty fields are left off the end of a line. `#` begins a line of comment.
//
//     Pset_Name|carrier|IfcEntity/PREDEFINED_TYPE,IfcOther
//      Property|form|value type|second type|ITEM,ITEM
//       PartOfAComplexProperty|...

#include <ifcstep/templates.hpp>

#include <array>
#include <string_view>
#include <vector>

namespace ifcstep::templates {

/// The text of the table that the build embeds for a release, in pieces of whole sets.
std::vector<std::string_view> embedded_table(std::string_view name);

struct FormFacts {
    std::string_view word;           ///< In a table.
    std::string_view template_type;  ///< In an IfcPropertyTemplate.
    std::string_view entity;
    std::string_view measure{};  ///< Of a quantity.
};

/// In the order of `Form`.
inline constexpr std::array<FormFacts, 13> form_facts{{
    {"single", "P_SINGLEVALUE", "IfcPropertySingleValue"},
    {"enumerated", "P_ENUMERATEDVALUE", "IfcPropertyEnumeratedValue"},
    {"bounded", "P_BOUNDEDVALUE", "IfcPropertyBoundedValue"},
    {"list", "P_LISTVALUE", "IfcPropertyListValue"},
    {"table", "P_TABLEVALUE", "IfcPropertyTableValue"},
    {"reference", "P_REFERENCEVALUE", "IfcPropertyReferenceValue"},
    {"complex", "P_COMPLEX", "IfcComplexProperty"},
    {"length", "Q_LENGTH", "IfcQuantityLength", "IfcLengthMeasure"},
    {"area", "Q_AREA", "IfcQuantityArea", "IfcAreaMeasure"},
    {"volume", "Q_VOLUME", "IfcQuantityVolume", "IfcVolumeMeasure"},
    {"count", "Q_COUNT", "IfcQuantityCount", "IfcCountMeasure"},
    {"weight", "Q_WEIGHT", "IfcQuantityWeight", "IfcMassMeasure"},
    {"time", "Q_TIME", "IfcQuantityTime", "IfcTimeMeasure"},
}};

struct CarrierFacts {
    std::string_view word;
    std::string_view template_type;  ///< In an IfcPropertySetTemplate, after `PSET_` or `QTO_`.
};

/// In the order of `Carrier`.
inline constexpr std::array<CarrierFacts, 5> carrier_facts{{
    {"type", "TYPEDRIVENOVERRIDE"},
    {"occurrence", "OCCURRENCEDRIVEN"},
    {"performance", "PERFORMANCEDRIVEN"},
    {"material", "MATERIALDRIVEN"},
    {"profile", "PROFILEDRIVEN"},
}};

}  // namespace ifcstep::templates
