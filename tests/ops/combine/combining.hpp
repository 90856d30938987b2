#pragma once

#include <ifcstep/combine.hpp>
#include <ifcstep/diff.hpp>
#include <ifcstep/guid.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/named_uuid.hpp"
#include "io/write/rewrite.hpp"
#include "ops/copy/copying.hpp"

namespace ifcstep::test::combining {

/// The model as another export would give it: with other ids.
inline Model exported_again(const Model& model) {
    io::Rewrite plan;
    plan.records.map_id = [](Id id) { return id + 1; };
    return io::rewrite(model, plan);
}

/// With other GlobalIds, but for the instances of these ids.
inline Model with_other_global_ids(const Model& model, const std::vector<Id>& but = {}) {
    Model other = model.clone();
    for (const Instance rooted : other.by_type("IfcRoot")) {
        if (std::ranges::count(but, rooted.id()) == 0)
            rooted.set(0, guid::compress(uuid_for_name(rooted[0].as_string())));
    }
    return other;
}

/// Of the result, which must be valid and hold one project, as must the text that it is saved as.
inline CombineResult combined(const std::vector<std::reference_wrapper<const Model>>& models,
                              const CombineOptions& options = {}) {
    CombineResult result = combine(models, options);
    check_valid_copy(parse(result.model.to_string()));
    CHECK(result.model.by_type("IfcProject").size() == 1);
    CHECK_FALSE(result.model.undo());
    return result;
}

inline Instance in_result(const CombineResult& result, Instance original) {
    return result.model.by_guid(original[0].as_string());
}

inline void check_unmoved(const CombineResult& result, const Model& input) {
    for (const Instance element : input.by_type("IfcElement")) check_same_place(element, in_result(result, element));
}

inline std::size_t count_of(const CombineResult& result, std::string_view entity) {
    return result.model.by_type(entity).size();
}

/// "differs position", each rule once.
inline std::string rules_in(const std::vector<ReportEntry>& entries) {
    std::string rules;
    for (const ReportEntry& entry : entries) {
        if (!contains(rules, entry.rule)) rules.append(rules.empty() ? "" : " ").append(entry.rule);
    }
    return rules;
}

}  // namespace ifcstep::test::combining
