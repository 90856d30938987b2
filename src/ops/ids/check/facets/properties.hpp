#pragma once

#include <cstddef>
#include <vector>

#include "ifc/properties/list.hpp"
#include "ops/ids/check/facets/property_values.hpp"
#include "ops/ids/check/facets/set_verdicts.hpp"
#include "ops/ids/check/subject.hpp"

namespace ifcstep::ids {

/// Finds the properties that a facet names. All of an object's sets that have one name, its type's too, count as one.
class PropertyJudge {
public:
    PropertyJudge(const ifc::ProjectUnits& units, Mode mode) : values_(units, mode), mode_(mode) {}

    Verdict judge(const Facet& facet, const Subject& subject);

private:
    struct Namesakes {
        /// In `set_names_`.
        std::size_t name = 0;
        std::vector<ifc::Definition> definitions;
    };

    void find_sets(Instance object);
    const Verdict& judge_namesakes(const Facet& facet, const Namesakes& sets);
    Verdict judge_members(const Facet& facet, std::size_t set_name);

    PropertyValueJudge values_;
    Mode mode_;
    SetVerdicts verdicts_;
    ifc::NameNumbers set_names_;
    Answers<bool> allowed_sets_;
    Answers<bool> allowed_members_;

    /// The first `group_count_` groups are this object's. The rest keep their memory for the next one.
    Instance object_;
    std::vector<Namesakes> groups_;
    std::size_t group_count_ = 0;
    /// Where each name last stood among the groups.
    std::vector<std::size_t> groups_by_name_;

    /// The members of the sets that `listed_key_` stands for. Facets on one set tend to follow each other.
    ifc::PropertyList list_;
    SetVerdicts::Key listed_key_;
    SetVerdicts::Key key_;
};

}  // namespace ifcstep::ids
