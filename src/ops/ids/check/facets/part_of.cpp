#include "ops/ids/check/facets/part_of.hpp"

#include <algorithm>
#include <string>

#include "base/text/concat.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

std::vector<Instance> PartOfJudge::wholes_of(Subject& part, Relation relation) {
    std::vector<Instance> wholes;
    const auto follow = [&](Relation kind, std::string_view relationship) {
        const bool is_half =
            relation == Relation::voids_and_fills && (kind == Relation::voids || kind == Relation::fills);
        if (relation != kind && relation != Relation::any && !is_half) return;
        const std::vector<Instance> more = part.links().relating(relationship);
        wholes.insert(wholes.end(), more.begin(), more.end());
    };
    follow(Relation::contained, "IfcRelContainedInSpatialStructure");
    follow(Relation::aggregates, "IfcRelAggregates");
    follow(Relation::nests, "IfcRelNests");
    follow(Relation::fills, "IfcRelFillsElement");
    follow(Relation::voids, "IfcRelVoidsElement");
    follow(Relation::group, "IfcRelAssignsToGroup");
    // The flights of a stair must not be contained themselves, and are where the stair is.
    if (relation == Relation::contained && wholes.empty()) {
        if (const std::optional<Instance> place = containers_.from(part.instance())) wholes.push_back(*place);
    }
    return wholes;
}

GraphSearch PartOfJudge::search_for_whole(const Facet& facet, Instance left_out) {
    return {[this, &facet](Instance instance) {
                Subject part(instance);
                return wholes_of(part, facet.relation);
            },
            [this, &facet, left_out](Instance instance) {
                Subject whole(instance);
                return instance != left_out && entities_.judge(facet, whole).outcome == Outcome::match;
            }};
}

bool PartOfJudge::leads_to_match(const Facet& facet, Instance part, Instance whole) {
    auto search = searches_.find(&facet);
    if (search == searches_.end()) search = searches_.emplace(&facet, search_for_whole(facet, Instance())).first;
    const std::optional<Instance> found = search->second.from(whole);
    // On a cycle a part leads to itself, which does not count.
    return found == part ? search_for_whole(facet, part).from(whole).has_value() : found.has_value();
}

Verdict PartOfJudge::judge(const Facet& facet, Subject& subject) {
    std::vector<Instance> wholes = wholes_of(subject, facet.relation);
    const std::string_view relation = describe(facet.relation);
    if (wholes.empty()) {
        return make_verdict(mode_, Outcome::absent, [&] {
            return Evidence{{}, concat("it is not ", relation, " anything")};
        });
    }
    const auto match =
        std::ranges::find_if(wholes, [&](Instance whole) { return leads_to_match(facet, subject.instance(), whole); });
    const bool matches = match != wholes.end();
    return make_verdict(mode_, matches ? Outcome::match : Outcome::mismatch, [&] {
        if (matches) wholes = {Instance(*match)};
        std::vector<std::string> names(wholes.size());
        std::ranges::transform(wholes, names.begin(), describe_object);
        const std::string found = enumerate(names, "and");
        Subject whole(wholes.front());
        const bool is_indirect = matches && entities_.judge(facet, whole).outcome != Outcome::match;
        return Evidence{found, concat("it is ", relation, ' ', found, is_indirect ? ", and so " : "",
                                      is_indirect ? describe_condition(facet) : "")};
    });
}

}  // namespace ifcstep::ids
