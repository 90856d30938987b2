#pragma once

#include <ifcstep/properties.hpp>

#include <string>
#include <vector>

#include "ops/ids/check/values.hpp"
#include "ops/ids/check/verdict.hpp"

namespace ifcstep::ids {

/// Judges one property by a facet's data type and value.
class PropertyValueJudge {
public:
    PropertyValueJudge(const ifc::ProjectUnits& units, Mode mode) : values_(units), mode_(mode) {}

    Verdict judge(const Facet& facet, const Property& property);

private:
    struct Items {
        /// Those that have a value.
        std::vector<Reading> filled;
        /// One that has none, but is not null either, if there is such a one.
        Value blank;
        int bounds = 0;
    };

    void read_items(const Property& property);
    bool are_allowed(const Constraint& constraint, PropertyKind kind);
    Evidence describe_items(const Property& property, std::string_view remark);

    ValueReader values_;
    Mode mode_;
    /// Of the property that is being judged.
    Items items_;
};

}  // namespace ifcstep::ids
