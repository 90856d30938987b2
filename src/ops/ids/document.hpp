#pragma once

// An IDS as the checker needs it. Nothing here depends on a model or a release.

#include <ifcstep/ids.hpp>

#include <optional>
#include <string>
#include <vector>

#include "ops/ids/constraint.hpp"

namespace ifcstep::ids {

/// What a partOf facet follows. Only files before IDS 1.0 have `voids` or `fills` alone.
enum class Relation { any, aggregates, nests, contained, group, voids_and_fills, voids, fills };

/// A parameter that is left out allows anything.
struct Facet {
    IdsFacet kind = IdsFacet::entity;
    IdsCardinality cardinality = IdsCardinality::required;
    formats::XmlPlace place;
    /// Of the entity, the attribute or the property; for partOf, the entity of the whole.
    std::optional<Constraint> name;
    std::optional<Constraint> predefined_type;
    std::optional<Constraint> property_set;
    std::optional<Constraint> system;
    std::optional<Constraint> value;
    /// In upper case.
    std::string data_type;
    Relation relation = Relation::any;
};

/// The facets of one specification. An entity facet comes first in the applicability, which is never empty.
struct Facets {
    std::vector<Facet> applicability;
    /// None in a prohibited specification.
    std::vector<Facet> requirements;
};

}  // namespace ifcstep::ids

namespace ifcstep::detail {

struct IdsDocument {
    std::string file;
    std::string text;
    IdsInfo info;
    std::vector<IdsSpecification> specifications;
    /// One for each specification.
    std::vector<ids::Facets> facets;
    std::vector<Diagnostic> warnings;
};

}  // namespace ifcstep::detail
