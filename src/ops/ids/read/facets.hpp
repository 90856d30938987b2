#pragma once

#include "ops/ids/document.hpp"
#include "ops/ids/read/parameters.hpp"

namespace ifcstep::ids {

/// Reads facets in the form of IDS 1.0 and in those of 0.9.
class FacetReader {
public:
    explicit FacetReader(Messages& messages) : messages_(messages), parameters_(messages) {}

    /// One for each child of an `applicability` or of `requirements`.
    std::vector<Facet> read_all(const formats::XmlElement& parent);
    /// What an element's `minOccurs` and `maxOccurs` say.
    IdsCardinality read_occurrence(const formats::XmlElement& element);

private:
    void check_attributes(const formats::XmlElement& element);
    Facet read(const formats::XmlElement& element);
    void read_entity(const formats::XmlElement& element, Facet& facet);
    void read_property(const formats::XmlElement& element, Facet& facet);
    void read_classification(const formats::XmlElement& element, Facet& facet);
    void read_part_of(const formats::XmlElement& element, Facet& facet);
    IdsCardinality read_cardinality(const formats::XmlElement& element);

    Messages& messages_;
    ParameterReader parameters_;
};

inline bool has_occurrence(const formats::XmlElement& element) {
    return element.attribute("minOccurs") || element.attribute("maxOccurs");
}

}  // namespace ifcstep::ids
