#include "ops/ids/read/facets.hpp"

#include <array>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using formats::XmlElement;
using text::concat;

namespace {

std::optional<Relation> find_relation(std::string_view name) {
    constexpr auto relations = std::to_array<std::pair<std::string_view, Relation>>({
        {"IFCRELAGGREGATES", Relation::aggregates},
        {"IFCRELNESTS", Relation::nests},
        {"IFCRELCONTAINEDINSPATIALSTRUCTURE", Relation::contained},
        {"IFCRELASSIGNSTOGROUP", Relation::group},
        {"IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", Relation::voids_and_fills},
        {"IFCRELVOIDSELEMENT", Relation::voids},
        {"IFCRELFILLSELEMENT", Relation::fills},
    });
    for (const auto& [keyword, relation] : relations)
        if (text::equals_ignoring_case(keyword, name)) return relation;
    return std::nullopt;
}

}  // namespace

std::vector<Facet> FacetReader::read_all(const XmlElement& parent) {
    messages_.allow_children(parent, {"entity", "partOf", "classification", "attribute", "property", "material"});
    std::vector<Facet> facets;
    facets.reserve(parent.children.size());
    for (const XmlElement& element : parent.children) facets.push_back(read(element));
    return facets;
}

void FacetReader::check_attributes(const XmlElement& element) {
    if (element.name == "property") {
        messages_.allow_attributes(element, {"cardinality", "instructions", "uri", "minOccurs", "maxOccurs", "dataType",
                                             "datatype", "measure"});
    } else if (element.name == "partOf") {
        messages_.allow_attributes(element, {"cardinality", "instructions", "minOccurs", "maxOccurs", "relation"});
    } else {
        messages_.allow_attributes(element, {"cardinality", "instructions", "uri", "minOccurs", "maxOccurs"});
    }
}

Facet FacetReader::read(const XmlElement& element) {
    check_attributes(element);
    Facet facet;
    facet.place = element.place;
    facet.cardinality = read_cardinality(element);
    if (element.name == "entity") {
        read_entity(element, facet);
    } else if (element.name == "property") {
        read_property(element, facet);
    } else if (element.name == "classification") {
        read_classification(element, facet);
    } else if (element.name == "partOf") {
        read_part_of(element, facet);
    } else if (element.name == "attribute") {
        messages_.allow_children(element, {"name", "value"});
        facet.kind = IdsFacet::attribute;
        facet.name = parameters_.needed(element, "name");
    } else {
        messages_.allow_children(element, {"value"});
        facet.kind = IdsFacet::material;
    }
    facet.value = parameters_.optional(element, "value");

    if (facet.kind == IdsFacet::entity && facet.cardinality != IdsCardinality::required)
        messages_.fail(element.place, structure_rule, "an entity facet is always required");
    if (facet.kind == IdsFacet::part_of && element.attribute("cardinality") == "optional")
        messages_.fail(element.place, structure_rule, "a partOf facet is required or prohibited, but never optional");
    return facet;
}

void FacetReader::read_entity(const XmlElement& element, Facet& facet) {
    messages_.allow_children(element, {"name", "predefinedType"});
    facet.name = parameters_.needed(element, "name");
    facet.predefined_type = parameters_.optional(element, "predefinedType");
}

void FacetReader::read_property(const XmlElement& element, Facet& facet) {
    const std::string_view name = element.child("name") && !element.child("baseName") ? "name" : "baseName";
    messages_.allow_children(element, {"propertySet", name, "value"});
    facet.kind = IdsFacet::property;
    facet.property_set = parameters_.needed(element, "propertySet");
    facet.name = parameters_.needed(element, name);
    for (const std::string_view attribute : {"measure", "datatype", "dataType"}) {
        if (const auto type = element.attribute(attribute)) facet.data_type = text::to_upper(text::trimmed(*type));
    }
    if (const auto type = element.attribute("dataType"); type && *type != facet.data_type)
        messages_.warn(element.place, structure_rule, "a dataType is written in upper case: " + facet.data_type);
}

void FacetReader::read_classification(const XmlElement& element, Facet& facet) {
    messages_.allow_children(element, {"value", "system"});
    facet.kind = IdsFacet::classification;
    facet.system = parameters_.optional(element, "system");
    if (!element.child("system"))
        messages_.warn(element.place, structure_rule, "IDS 1.0 needs a <system>; without it, any system matches");
}

void FacetReader::read_part_of(const XmlElement& element, Facet& facet) {
    messages_.allow_children(element, {"entity"});
    facet.kind = IdsFacet::part_of;
    const XmlElement* whole = messages_.only_child(element, "entity");
    if (whole == nullptr) {
        messages_.warn(element.place, structure_rule, "IDS 1.0 needs an <entity>; without it, any whole matches");
    } else if (whole->child("simpleValue") || whole->child("restriction")) {
        facet.name = parameters_.read(*whole);
    } else {
        read_entity(*whole, facet);
    }

    const std::optional<std::string_view> name = element.attribute("relation");
    const std::optional<Relation> relation = name ? find_relation(text::trimmed(*name)) : Relation::any;
    if (!relation) {
        const Names names = {"IFCRELAGGREGATES", "IFCRELNESTS", "IFCRELCONTAINEDINSPATIALSTRUCTURE",
                             "IFCRELASSIGNSTOGROUP", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"};
        messages_.fail(element.place, structure_rule, concat(in_quotes(*name), " is no relation", hint(*name, names)));
    }
    facet.relation = *relation;
}

IdsCardinality FacetReader::read_cardinality(const XmlElement& element) {
    const std::optional<std::string_view> word = element.attribute("cardinality");
    if (!word) return read_occurrence(element);
    for (const auto each : {IdsCardinality::required, IdsCardinality::optional, IdsCardinality::prohibited})
        if (*word == to_string(each)) return each;
    messages_.fail(element.place, structure_rule,
                   concat(in_quotes(*word), " is no cardinality", hint(*word, {"required", "optional", "prohibited"})));
}

IdsCardinality FacetReader::read_occurrence(const XmlElement& element) {
    const std::string_view least = text::trimmed(element.attribute("minOccurs").value_or("1"));
    std::string_view most = text::trimmed(element.attribute("maxOccurs").value_or("unbounded"));
    // Before IDS 1.0, these stood on a specification or a facet, where editors wrote 1 for no limit.
    if (most == "1" && element.name != "applicability") {
        if (element.name == "specification")
            messages_.warn(element.place, structure_rule, "maxOccurs=\"1\" is read as \"unbounded\"");
        most = "unbounded";
    }
    if (least == "1" && most == "unbounded") return IdsCardinality::required;
    if (least == "0" && most == "unbounded") return IdsCardinality::optional;
    if (least == "0" && most == "0") return IdsCardinality::prohibited;
    messages_.fail(
        element.place, structure_rule,
        concat("minOccurs and maxOccurs are ", in_quotes(least), " and ", in_quotes(most),
               ", but must be 1 and unbounded (required), 0 and unbounded (optional), or 0 and 0 (prohibited)"));
}

}  // namespace ifcstep::ids
