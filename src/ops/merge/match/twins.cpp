#include <algorithm>
#include <iterator>
#include <map>
#include <string>
#include <unordered_map>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/merge/match/matching.hpp"

namespace ifcstep::merging {
namespace {

/// Such a placement is reached only through those that are relative to it.
bool places_nothing(Instance placement) {
    return !ifc::any_referrer(placement,
                              [](const ifc::Referrer& referrer) { return referrer.instance.is_a("IfcProduct"); });
}

class TwinMatcher {
public:
    TwinMatcher(Versions& versions, Content& content, ifc::StepCounter& steps)
        : versions_(versions), content_(content), steps_(steps) {}

    Keys run() {
        if (versions_.changes[ours].added.empty() || versions_.changes[theirs].added.empty()) return {};
        std::ranges::set_intersection(versions_.changes[ours].edited, versions_.changes[theirs].edited,
                                      std::back_inserter(in_both_));
        const std::size_t edited = in_both_.size();
        match_global_ids();
        // Content is hashed only when every object and placement has its key.
        for_each_attribute(&TwinMatcher::match_places);
        match_unique();
        for_each_attribute(&TwinMatcher::match_contents);
        return {in_both_.begin() + static_cast<std::ptrdiff_t>(edited), in_both_.end()};
    }

private:
    bool is_single(Version side, Instance instance) const {
        const Key key = versions_.key_of(side, instance);
        return !versions_.is_in_base(key) && !versions_.find(other(side), key);
    }

    bool pair(Instance our, Instance their) {
        if (!is_single(ours, our) || !is_single(theirs, their)) return false;
        in_both_.push_back(versions_.key_of(ours, our));
        versions_.pair(theirs, their, in_both_.back());
        return true;
    }

    /// Several of one GlobalId are paired in their order. Without one, the id must do.
    void match_global_ids() {
        ByVersion<std::unordered_map<std::string, std::size_t>> counts;
        const auto identity_of = [&](Version side, Instance made) {
            std::string name = global_id_of(made);
            if (name.empty() && versions_.model(base).empty()) name = text::concat('#', made.id());
            return name.empty() ? name : text::concat(name, ' ', counts[side][name]++);
        };
        std::unordered_map<std::string, Instance> by_identity;
        for (const Instance our : versions_.changes[ours].added) {
            if (versions_.traits(ours, our).is_rooted) by_identity.emplace(identity_of(ours, our), our);
        }
        by_identity.erase("");
        for (const Instance their : versions_.changes[theirs].added) {
            if (!versions_.traits(theirs, their).is_rooted) continue;
            if (const auto our = by_identity.extract(identity_of(theirs, their))) pair(our.mapped(), their);
        }
    }

    /// Also those of the twins that are found on the way.
    void for_each_attribute(void (TwinMatcher::*match)(Key, std::size_t, const Value&, const Value&)) {
        // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
        for (std::size_t next = 0; next < in_both_.size(); ++next) {
            steps_.count();
            const Key key = in_both_[next];
            const Instance our = *versions_.find(ours, key);
            const Instance their = *versions_.find(theirs, key);
            for (std::size_t position = 0; position < our.size(); ++position) {
                const std::optional<std::size_t> there = position_in(their, our, position);
                const auto is_new = [&](Instance target) { return is_single(ours, target); };
                if (there && ifc::any_target(our[position], is_new))
                    (this->*match)(key, position, our[position], their[*there]);
            }
            if (match == &TwinMatcher::match_contents && !versions_.is_in_base(key))
                pair_equal(descriptions_of(versions_, ours, our), descriptions_of(versions_, theirs, their));
        }
    }

    /// The placements, shapes and properties of an object that both have made.
    void match_places(Key holder, std::size_t position, const Value& our_value, const Value& their_value) {
        if (versions_.is_in_base(holder)) return;
        const Traits& holder_traits = versions_.traits(ours, *versions_.find(ours, holder));
        for (const auto& [our, their] : pair_by_label(versions_, ours, our_value, theirs, their_value)) {
            const Traits& traits = versions_.traits(ours, our);
            const bool is_named_part =
                (!traits.is_geometry && holds_part(holder_traits, position, traits)) ||
                (traits.is_placement && is_single(ours, our) && places_nothing(our) && places_nothing(their));
            if (is_named_part && !traits.is_rooted && our.type_name() == their.type_name()) pair(our, their);
        }
    }

    void match_contents(Key /*holder*/, std::size_t /*position*/, const Value& our_value, const Value& their_value) {
        std::vector<Instance> our_targets;
        std::vector<Instance> their_targets;
        ifc::for_each_target(our_value, [&](Instance target) { our_targets.push_back(target); });
        ifc::for_each_target(their_value, [&](Instance target) { their_targets.push_back(target); });
        pair_equal(our_targets, their_targets);
    }

    void pair_equal(const std::vector<Instance>& our_instances, const std::vector<Instance>& their_instances) {
        const auto is_candidate = [&](Version side, Instance instance) {
            return is_single(side, instance) && !versions_.traits(side, instance).is_rooted;
        };
        std::multimap<std::uint64_t, Instance> by_content;
        for (const Instance our : our_instances) {
            if (is_candidate(ours, our)) by_content.emplace(content_.of(ours, our), our);
        }
        for (const Instance their : their_instances) {
            if (by_content.empty() || !is_candidate(theirs, their)) continue;
            const std::uint64_t content = content_.of(theirs, their);
            for (auto our = by_content.lower_bound(content); our != by_content.end() && our->first == content;) {
                const bool is_paired = pair(our->second, their);
                our = by_content.erase(our);
                if (is_paired) break;
            }
        }
    }

    bool has_user(Version side, Instance instance) const {
        return ifc::any_referrer(instance, [&](const ifc::Referrer& referrer) {
            return !versions_.traits(side, referrer.instance).at(referrer.position).is_subject;
        });
    }

    /// Without a base, what nothing uses is reached in no other way.
    void match_unique() {
        ByVersion<std::vector<Instance>> candidates;
        for (const Version side : sides) {
            for (const Instance made : versions_.changes[side].added) {
                const Traits& traits = versions_.traits(side, made);
                const bool describes =
                    traits.subject && *traits.subject < made.size() && made[*traits.subject].if_instance();
                const bool is_top =
                    versions_.model(base).empty() && !describes && (traits.stands_alone || !has_user(side, made));
                if (traits.is_unique || is_top) candidates[side].push_back(made);
            }
        }
        pair_equal(candidates[ours], candidates[theirs]);
        pair_namesakes(candidates, "IfcApplication", "ApplicationIdentifier");
        pair_namesakes(candidates, "IfcPropertyEnumeration", "Name");
        pair_namesakes(candidates, "IfcPresentationLayerAssignment", "Name");
    }

    /// There may be only one of a name. Where the two differ, they are merged like any other twins.
    void pair_namesakes(const ByVersion<std::vector<Instance>>& candidates, std::string_view entity,
                        std::string_view name) {
        std::map<std::string, Instance> by_name;
        for (const Instance our : candidates[ours]) {
            if (our.is_a(entity) && is_single(ours, our)) by_name.emplace(ifc::text_at(our, name), our);
        }
        for (const Instance their : candidates[theirs]) {
            if (!their.is_a(entity) || !is_single(theirs, their)) continue;
            if (const auto our = by_name.extract(ifc::text_at(their, name))) pair(our.mapped(), their);
        }
    }

    Versions& versions_;
    Content& content_;
    ifc::StepCounter& steps_;
    /// What both have edited, and then the twins.
    Keys in_both_;
};

}  // namespace

Keys match_twins(Versions& versions, Content& content, ifc::StepCounter& steps) {
    return TwinMatcher(versions, content, steps).run();
}

std::vector<InstancePair> pair_by_label(const Versions& versions, Version left_version, const Value& left,
                                        Version right_version, const Value& right) {
    if (left.if_instance() && right.if_instance()) return {{left.as_instance(), right.as_instance()}};
    if (!left.is_list() || !right.is_list()) return {};
    std::map<std::string, std::array<std::vector<Instance>, 2>> by_label;
    const auto gather = [&](Version version, const Value& list, std::size_t column) {
        ifc::for_each_target(list, [&](Instance member) {
            std::string label = label_of(member, versions.traits(version, member));
            if (!label.empty()) by_label[std::move(label)][column].push_back(member);
        });
    };
    gather(left_version, left, 0);
    gather(right_version, right, 1);
    std::vector<InstancePair> pairs;
    for (const auto& [label, found] : by_label) {
        if (found[0].size() == 1 && found[1].size() == 1) pairs.emplace_back(found[0].front(), found[1].front());
    }
    return pairs;
}

std::string global_id_of(Instance rooted) { return rooted.size() > 0 ? rooted[0].if_string().value_or("") : ""; }

}  // namespace ifcstep::merging
