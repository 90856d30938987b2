#pragma once

#include <ifcstep/compact.hpp>
#include <ifcstep/diff.hpp>

#include "support/models.hpp"
#include "support/reading.hpp"

namespace ifcstep::test::compacting {

inline bool means_the_same(const Model& left, const Model& right) {
    return diff(left, right, {.matching = Matching::global_id}).empty();
}

/// Compacts, and checks what holds for any model: it does not grow, loses no target, and is done after one run.
inline Model compacted(const Model& model, const CompactOptions& options = {}) {
    const std::string before = model.to_string();
    CompactResult result = compact(model, options);
    const std::string after = result.model.to_string();
    CHECK(model.to_string() == before);
    CHECK(after.size() <= before.size());
    CHECK(result.report.bytes_saved() == before.size() - after.size());
    std::size_t gone = 0;
    for (const CompactCount& count : result.report.entities) gone += count.united + count.unused;
    CHECK(gone == model.size() - result.model.size());
    for (const Instance instance : result.model) {
        for (std::size_t position = 0; position < instance.size(); ++position)
            REQUIRE(count_dangling(instance[position]) == count_dangling(model.by_id(instance.id())[position]));
    }
    CHECK(compact(result.model, options).model.to_string() == after);
    return std::move(result.model);
}

/// The ids that are left of these records, when equal ones are united.
inline std::string after_uniting(std::string_view data, std::string_view schema = "IFC4") {
    return listed_ids(compacted(model_of(data, schema), {.drop_unused = false}));
}

/// The same when the unused are dropped.
inline std::string after_dropping(std::string_view data, std::string_view schema = "IFC4") {
    const Model model = model_of(data, schema);
    const Model result = compacted(model, {.unite_equal = false});
    CHECK(means_the_same(model, result));
    return listed_ids(result);
}

}  // namespace ifcstep::test::compacting
