#pragma once

#include <unordered_map>
#include <vector>

#include "ops/ids/check/subject.hpp"
#include "ops/ids/check/verdict.hpp"
#include "ops/ids/typed_entities.hpp"

namespace ifcstep::ids {

/// Judges the `name` and the `predefined_type` of an entity facet, and those of the whole in a partOf facet.
class EntityJudge {
public:
    EntityJudge(const detail::Store& store, Mode mode) : store_(store), mode_(mode) {}

    Verdict judge(const Facet& facet, Subject& subject);
    /// False if no instance of this entity has the name, whatever its type is.
    bool may_match(const Facet& facet, detail::Symbol symbol);
    bool has_name(const Facet& facet, Subject& subject);

private:
    struct NameTest {
        bool is_met = false;
        /// Else it is met by an occurrence of one of these.
        std::vector<const Entity*> types;
    };

    const NameTest& name_test(const Facet& facet, detail::Symbol symbol);

    const detail::Store& store_;
    Mode mode_;
    Answers<NameTest> name_tests_;
    std::unordered_map<const Facet*, std::vector<TypedEntity>> typed_entities_;
};

}  // namespace ifcstep::ids
