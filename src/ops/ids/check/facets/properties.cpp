#include "ops/ids/check/facets/properties.hpp"

#include <optional>
#include <span>
#include <string>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

namespace {

/// Only a pattern is slower than looking the answer up.
bool is_allowed_name(const Facet& facet, const Constraint& constraint, const ifc::NameNumbers& names,
                     std::size_t number, Answers<bool>& answers) {
    const auto test = [&] { return constraint.allows_text(names.text(number)); };
    return constraint.patterns.empty() ? test() : answers.get(facet, number, test);
}

/// Points out a name that only its case, blanks or underscores keep from matching.
template <class Things, class NameOf>
std::string near_miss(const Constraint& wanted, const Things& things, const NameOf& name_of) {
    if (wanted.choices.size() != 1) return {};
    const std::string loose = text::loose_name(wanted.choices.front().text);
    for (const auto& thing : things) {
        const std::string_view name = name_of(thing);
        const bool may_be_near =
            !name.empty() && (text::to_lower(name.front()) == loose[0] || !text::is_letter(name.front()));
        if (may_be_near && text::loose_name(name) == loose) return concat(", but there is ", in_quotes(name));
    }
    return {};
}

}  // namespace

Verdict PropertyJudge::judge(const Facet& facet, const Subject& subject) {
    if (subject.instance() != object_) find_sets(subject.instance());
    const std::span groups = std::span(groups_).first(group_count_);
    std::optional<Verdict> worst;
    for (const Namesakes& sets : groups) {
        if (!is_allowed_name(facet, *facet.property_set, set_names_, sets.name, allowed_sets_)) continue;
        const Verdict& verdict = judge_namesakes(facet, sets);
        if (!worst || verdict.outcome > worst->outcome) worst = verdict;
    }
    if (worst) return std::move(*worst);
    return make_verdict(mode_, Outcome::absent, [&] {
        const auto name_of = [&](const Namesakes& sets) { return set_names_.text(sets.name); };
        return Evidence{{},
                        concat("there is no property set ", describe_names(*facet.property_set),
                               near_miss(*facet.property_set, groups, name_of))};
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
    if (const Verdict* known = verdicts_.find(facet, key_)) return *known;
    if (key_ != listed_key_) list_.load(sets.definitions);
    listed_key_ = key_;
    return verdicts_.add(facet, key_, list_.properties().size(), judge_members(facet, sets.name));
}

Verdict PropertyJudge::judge_members(const Facet& facet, std::size_t set_name) {
    std::optional<Verdict> worst;
    for (const ifc::ListedProperty& member : list_.properties()) {
        if (member.depth > 0 || member.status == PropertyStatus::overridden) continue;
        if (!is_allowed_name(facet, *facet.name, list_.names(), member.name, allowed_members_)) continue;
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
        const auto name_of = [&](const ifc::ListedProperty& member) {
            return member.depth == 0 ? list_.names().text(member.name) : std::string_view();
        };
        return Evidence{{},
                        concat(set_names_.text(set_name), " has no property ", describe_names(*facet.name),
                               near_miss(*facet.name, list_.properties(), name_of))};
    });
}

}  // namespace ifcstep::ids
