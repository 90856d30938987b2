#include "ops/ids/check/properties.hpp"

#include <algorithm>
#include <utility>

#include "base/text/concat.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

bool PropertyJudge::AllowedNames::allows(const Constraint& constraint, const ifc::NameNumbers& names,
                                         std::size_t number) {
    if (constraint.patterns.empty()) return constraint.allows_text(names.text(number));
    const auto [answer, is_new] = answers_[&constraint].try_emplace(number);
    if (is_new) answer->second = constraint.allows_text(names.text(number));
    return answer->second;
}

Verdict PropertyJudge::judge(const Facet& facet, const Subject& subject) {
    if (subject.instance() != object_) find_sets(subject.instance());
    std::optional<Verdict> worst;
    for (const Namesakes& sets : std::span(groups_).first(group_count_)) {
        if (!allowed_sets_.allows(*facet.property_set, set_names_, sets.name)) continue;
        const Verdict& verdict = judge_namesakes(facet, sets);
        if (!worst || verdict.outcome > worst->outcome) worst = verdict;
    }
    if (worst) return std::move(*worst);
    return make_verdict(mode_, Outcome::absent, [&] {
        return Evidence{{}, "there is no property set " + describe_names(*facet.property_set)};
    });
}

void PropertyJudge::find_sets(Instance object) {
    object_ = object;
    group_count_ = 0;
    for (const ifc::Definition& definition : ifc::definitions_of(object)) {
        const std::size_t name = set_names_.number_of(ifc::name_of_set(definition.instance));
        groups_by_name_.resize(set_names_.size());
        std::size_t& group = groups_by_name_[name];
        if (group >= group_count_ || groups_[group].name != name) {
            group = group_count_++;
            if (groups_.size() < group_count_) groups_.emplace_back();
            groups_[group].name = name;
            groups_[group].definitions.clear();
        }
        groups_[group].definitions.push_back(definition);
    }
}

const Verdict& PropertyJudge::judge_namesakes(const Facet& facet, const Namesakes& sets) {
    key_.clear();
    for (const ifc::Definition& set : sets.definitions)
        key_.push_back(2 * set.instance.index() + (set.source == PropertySource::type ? 1 : 0));
    return verdicts_.get(facet, key_, [&] {
        if (key_ != listed_key_) list_.load(sets.definitions);
        listed_key_ = key_;
        return judge_members(facet, sets.name);
    });
}

Verdict PropertyJudge::judge_members(const Facet& facet, std::size_t set_name) {
    std::optional<Verdict> worst;
    for (const ifc::ListedProperty& member : list_.properties()) {
        if (member.depth > 0 || member.status == PropertyStatus::overridden) continue;
        if (!allowed_members_.allows(*facet.name, list_.names(), member.name)) continue;
        const Property property{std::string(list_.names().text(member.name)), member.kind, member.value,
                                member.instance};
        Verdict verdict = values_.judge(facet, property);
        if (verdict.evidence) {
            std::string& reason = verdict.evidence->reason;
            reason =
                concat(set_names_.text(set_name), '.', reason, member.set->is_inherited() ? " (from its type)" : "");
        }
        if (!worst || verdict.outcome > worst->outcome) worst = std::move(verdict);
    }
    if (worst) return std::move(*worst);
    return make_verdict(mode_, Outcome::absent, [&] {
        return Evidence{{}, concat(set_names_.text(set_name), " has no property ", describe_names(*facet.name))};
    });
}

}  // namespace ifcstep::ids
