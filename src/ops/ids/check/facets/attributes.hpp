#pragma once

#include <cstddef>
#include <vector>

#include "ops/ids/check/subject.hpp"
#include "ops/ids/check/values.hpp"
#include "ops/ids/check/verdict.hpp"

namespace ifcstep::ids {

class AttributeJudge {
public:
    AttributeJudge(const detail::Store& store, const ifc::ProjectUnits& units, Mode mode)
        : store_(store), values_(units), mode_(mode) {}

    Verdict judge(const Facet& facet, const Subject& subject);
    /// False if the entity has no such attribute.
    bool may_match(const Facet& facet, detail::Symbol symbol) { return !attributes_named(facet, symbol).empty(); }

private:
    struct Place {
        const Attribute* attribute = nullptr;
        /// In a complex instance it is not the attribute's index.
        std::size_t position = 0;
    };

    const std::vector<Place>& attributes_named(const Facet& facet, detail::Symbol symbol);
    Verdict judge_one(const Facet& facet, Instance instance, const Place& place);

    const detail::Store& store_;
    ValueReader values_;
    Mode mode_;
    Answers<std::vector<Place>> places_;
};

}  // namespace ifcstep::ids
