#include "ifc/removal/requirement_checks.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/requirements.hpp"
#include "ifc/removal/references.hpp"

namespace ifcstep::ifc {

void RequirementChecks::on_removed(Instance instance) {
    if (!ownership_[instance].is_witness) return;
    const List values = instance.values();
    // People ask for objects to go, and the relationships follow.
    Instance cause = instance;
    if (const EntityRoles& roles = ownership_[instance]; roles.from_side != nullptr) {
        for (const Attribute* side : {roles.to_side, roles.from_side})
            cause = first_removed(value_of(instance, *side), removed_).value_or(cause);
    }
    for (std::size_t position = 0; position < values.size(); ++position) {
        const auto is_witnessed = [&](const Inverse* inverse) { return is_member_by({instance, position}, *inverse); };
        for_each_target(values[position], [&](Instance target) {
            if (removed_.contains(target)) return;
            for (const Requirement& requirement : ownership_[target].requirements) {
                if (std::ranges::any_of(requirement.inverses, is_witnessed))
                    checks_.push_back({target, &requirement, cause});
            }
        });
    }
}

void RequirementChecks::on_referrer(Instance referrer, Instance removed) {
    const EntityRoles& roles = ownership_[referrer];
    for (const Requirement& requirement : roles.requirements) {
        if (!requirement.attributes.empty()) checks_.push_back({referrer, &requirement, removed});
    }
    // A relationship that stays may have lost the partner that its owner needs.
    if (roles.from_side == nullptr || member_count(referrer, roles.from_side->index())) return;
    const auto owner = value_of(referrer, *roles.from_side).if_instance();
    if (!owner) return;
    for (const Requirement& requirement : ownership_[*owner].requirements) {
        if (!requirement.partners.empty() &&
            requirement.inverses.front()->attribute().name() == roles.from_side->name())
            checks_.push_back({*owner, &requirement, removed});
    }
}

void RequirementChecks::drop_repeats_from(std::size_t first) {
    const auto key = [](const Check& each) { return std::pair(each.instance.index(), each.requirement); };
    const std::span recent = std::span(checks_).subspan(first);
    std::ranges::stable_sort(recent, {}, key);
    checks_.resize(checks_.size() - std::ranges::unique(recent, {}, key).size());
}

bool RequirementChecks::is_broken(const Check& check) const {
    const auto stays = [&](Instance instance) { return !removed_.contains(instance); };
    return stays(check.instance) && !is_met(ownership_, check.instance, *check.requirement, stays) &&
           is_met(ownership_, check.instance, *check.requirement, [](Instance) { return true; });
}

std::vector<Instance> RequirementChecks::take_pointless() {
    drop_repeats_from(first_new_);
    std::vector<Instance> pointless;
    for (; first_new_ < checks_.size(); ++first_new_) {
        const Check& check = checks_[first_new_];
        if (check.requirement->is_vital && is_broken(check)) pointless.push_back(check.instance);
    }
    return pointless;
}

void RequirementChecks::require_all_met() {
    drop_repeats_from(0);
    for (const Check& check : checks_) {
        if (!is_broken(check)) continue;
        refuse_removal(check.cause, text::concat(detail::describe(check.instance), " needs it for its ",
                                                 names_in(*check.requirement)));
    }
}

}  // namespace ifcstep::ifc
