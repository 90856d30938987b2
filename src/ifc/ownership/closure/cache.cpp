#include "ifc/ownership/closure/cache.hpp"

#include "ifc/ownership/closure/few_members.hpp"

namespace ifcstep::ifc {
namespace {

std::size_t count_referrers(Instance instance) {
    return detail::Access::store(instance)->referrers().count(instance.index());
}

/// A relationship needs both its sides, so it is enough if the one with fewer referrers meets it.
bool is_met_by_other_side(const Referrer& link, const EntityRoles& roles, Instance instance) {
    const Attribute* opposite = roles.side_opposite(link.position);
    if (opposite == nullptr) return true;
    const std::size_t own_count = count_referrers(instance);
    const Value other_side = value_of(link.instance, *opposite);
    return !other_side.is_null() &&
           !any_target(other_side, [&](Instance other) { return count_referrers(other) >= own_count; });
}

}  // namespace

void ClosureCache::summarize(const Companions& companions, Instance instance) {
    Summary& summary = summaries_[instance.index()];
    const auto add = [&](Instance companion, Inclusion inclusion) {
        summary.companions.emplace_back(companion, inclusion);
    };
    const auto meet = [&](const Referrer& link, const EntityRoles& roles) {
        if (is_long_list(link) || !is_met_by_other_side(link, roles, instance)) summary.links.push_back(link);
    };
    companions.follow_referrers(instance, false, add, meet);
}

const std::vector<Witness>* ClosureCache::witnesses(Instance instance, const Requirement& requirement) {
    if (count_referrers(instance) <= most_steps) return nullptr;
    const auto [known, is_new] = witnesses_.try_emplace({instance.index(), &requirement});
    if (is_new) known->second = witnesses_of(ownership_, instance, requirement);
    return &known->second;
}

}  // namespace ifcstep::ifc
