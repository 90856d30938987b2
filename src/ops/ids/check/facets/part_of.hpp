#pragma once

#include <unordered_map>
#include <vector>

#include "ifc/relationships/ancestry.hpp"
#include "ops/ids/check/facets/entities.hpp"
#include "ops/ids/check/graph_search.hpp"

namespace ifcstep::ids {

/// Its searches point at it, so it stays where it is.
class PartOfJudge {
public:
    PartOfJudge(const detail::Store& store, Mode mode) : entities_(store, Mode::counting), mode_(mode) {}
    PartOfJudge(const PartOfJudge&) = delete;
    PartOfJudge& operator=(const PartOfJudge&) = delete;

    Verdict judge(const Facet& facet, Subject& subject);

private:
    /// One step up.
    std::vector<Instance> wholes_of(Subject& part, Relation relation);
    /// It never finds `left_out`.
    GraphSearch search_for_whole(const Facet& facet, Instance left_out);
    bool leads_to_match(const Facet& facet, Instance part, Instance whole);

    EntityJudge entities_;
    Mode mode_;
    ifc::UpwardSearch containers_ = ifc::UpwardSearch::for_container();
    std::unordered_map<const Facet*, GraphSearch> searches_;
};

}  // namespace ifcstep::ids
