#include "ops/copy/units_cache.hpp"

#include <algorithm>

#include "ifc/attributes.hpp"
#include "ifc/ownership/closure.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops::copying {

bool UnitsCache::is_current(std::optional<Instance> project) const {
    if (records_.empty()) return !project;
    return records_.front().first == project && std::ranges::all_of(records_, [](const auto& record) {
               return record.first.exists() && detail::record_of(record.first).text == record.second;
           });
}

const ifc::ProjectUnits& UnitsCache::of(const Model& model, std::optional<Instance> project) {
    if (is_current(project)) return units_;
    units_ = project ? ifc::ProjectUnits(model) : ifc::ProjectUnits();
    records_.clear();
    ++version_;
    if (!project) return units_;
    records_.emplace_back(*project, detail::record_of(*project).text);
    const std::vector<Instance> assignment = ifc::instances_in(ifc::value_at(*project, "UnitsInContext"));
    for (const Instance instance : ifc::closure_of(model, assignment, {.references_only = true}).instances(model))
        records_.emplace_back(instance, detail::record_of(instance).text);
    return units_;
}

}  // namespace ifcstep::ops::copying
