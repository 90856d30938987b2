#pragma once

// IDS text in few words.

#include <ifcstep/ids.hpp>

#include <initializer_list>
#include <string>
#include <string_view>

#include "base/text/concat.hpp"
#include "support/models.hpp"

namespace ifcstep::test {

/// Nothing for an empty text, a restriction for one that begins with `<`, and else a simple value.
inline std::string parameter(std::string_view name, std::string_view value) {
    if (value.empty()) return {};
    const std::string_view kind = value.starts_with('<') ? "xs:restriction" : "simpleValue";
    return text::concat('<', name, "><", kind, '>', value, "</", kind, "></", name, '>');
}

/// `limit("minLength", "2")`
inline std::string limit(std::string_view kind, std::string_view value) {
    return text::concat("<xs:", kind, " value=\"", value, "\"/>");
}

inline std::string like(std::string_view pattern) { return limit("pattern", pattern); }

inline std::string one_of(std::initializer_list<std::string_view> values) {
    std::string all;
    for (const std::string_view value : values) all += limit("enumeration", value);
    return all;
}

inline std::string entity_facet(std::string_view name, std::string_view predefined_type = {}) {
    return text::concat("<entity>", parameter("name", name), parameter("predefinedType", predefined_type), "</entity>");
}

inline std::string attribute_facet(std::string_view name, std::string_view value = {}) {
    return text::concat("<attribute>", parameter("name", name), parameter("value", value), "</attribute>");
}

inline std::string property_facet(std::string_view set, std::string_view name, std::string_view type = {},
                                  std::string_view value = {}) {
    return text::concat("<property", type.empty() ? "" : text::concat(" dataType='", type, '\''), '>',
                        parameter("propertySet", set), parameter("baseName", name), parameter("value", value),
                        "</property>");
}

inline std::string classification_facet(std::string_view system, std::string_view value = {}) {
    return text::concat("<classification>", parameter("value", value), parameter("system", system),
                        "</classification>");
}

inline std::string material_facet(std::string_view value = {}) {
    return text::concat("<material>", parameter("value", value), "</material>");
}

inline std::string part_of_facet(std::string_view relation, std::string_view whole, std::string_view type = {}) {
    return text::concat("<partOf", relation.empty() ? "" : text::concat(" relation='", relation, '\''), '>',
                        entity_facet(whole, type), "</partOf>");
}

inline std::string with(std::string_view attributes, std::string facet) {
    return facet.insert(facet.find('>'), text::concat(' ', attributes));
}

inline std::string if_present(const std::string& facet) { return with("cardinality='optional'", facet); }
inline std::string never(const std::string& facet) { return with("cardinality='prohibited'", facet); }

/// The specifications begin on line 2.
inline std::string ids_text(std::string_view specifications) {
    return text::concat(
        "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>"
        "<info><title>Test</title></info><specifications>\n",
        specifications, "</specifications></ids>");
}

/// Three lines: itself, its applicability and its requirements.
inline std::string specification(std::string_view applicability, std::string_view requirements = {},
                                 std::string_view occurs = {}) {
    return text::concat("<specification name='S' ifcVersion='IFC4'>\n<applicability ", occurs, '>', applicability,
                        "</applicability>\n<requirements>", requirements, "</requirements></specification>\n");
}

inline Ids ids_of(std::string_view applicability, std::string_view requirements = {}, std::string_view occurs = {}) {
    return Ids::parse(ids_text(specification(applicability, requirements, occurs)), "test.ids");
}

inline IdsSpecificationResult checked(const Model& model, std::string_view applicability,
                                      std::string_view requirements = {}, std::string_view occurs = {}) {
    return check_ids(model, ids_of(applicability, requirements, occurs), {.max_passes = 1000}).specifications.at(0);
}

/// The ids of the instances that match, as "1 2 3".
inline std::string applicable(const Model& model, std::string_view facets) {
    return ids(checked(model, facets, {}, "minOccurs='0' maxOccurs='0'").requirements.at(0).failures);
}

/// The same of those of an entity that meet a requirement.
inline std::string passing(const Model& model, std::string_view requirement, std::string_view entity = "IFCWALL") {
    return ids(checked(model, entity_facet(entity), requirement).requirements.at(0).passes);
}

/// Why the first one fails.
inline std::string reason(const Model& model, std::string_view requirement, std::string_view entity = "IFCWALL") {
    return checked(model, entity_facet(entity), requirement).requirements.at(0).failures.at(0).reason;
}

/// `#1=IFCWALL('g1');` and so on: short records, whose other attributes are null.
inline std::string objects(std::string_view entity, int first, int last) {
    std::string data;
    for (int id = first; id <= last; ++id) data += text::concat('#', id, '=', entity, "('g", id, "');\n");
    return data;
}

}  // namespace ifcstep::test
