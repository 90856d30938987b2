#include "ops/merge/match/matching.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <unordered_map>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/diff/id_scan.hpp"

namespace ifcstep::merging {
namespace {

struct Scan {
    std::vector<Instance> added;
    std::vector<Instance> removed;
    std::vector<InstancePair> changed;
};

bool have_same_plain_values(Instance left, Instance right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end(), [](const Value& a, const Value& b) {
        return (has_references(a) && has_references(b)) || a == b;
    });
}

/// An id is trusted while the instance keeps its entity, its GlobalId and one of its users. The others are paired by
/// GlobalId, and then by their place below what is paired.
class BaseMatcher {
public:
    BaseMatcher(Versions& versions, Version side, ifc::StepCounter& steps)
        : versions_(versions), side_(side), steps_(steps) {}

    void run() {
        scan_ = ops::diffing::scan_by_id<Scan>(versions_.model(base), versions_.model(side_), steps_,
                                               [&](Instance before, Instance after, Scan& found) {
                                                   if (!versions_.is_same(base, before, side_, after))
                                                       found.changed.emplace_back(before, after);
                                               });
        for (const auto& [before, after] : scan_.changed) {
            if (is_another_thing(before, after)) separate(before, after);
        }
        match_global_ids();
        refuse_new_export();
        find_doubtful();
        match_places();
        trust_unclaimed();
        list_changes();
    }

private:
    std::optional<Instance> version_of(Instance old) const { return versions_.find(side_, old.index()); }
    bool is_new(Instance instance) const { return !versions_.is_in_base(versions_.key_of(side_, instance)); }

    bool is_another_thing(Instance before, Instance after) const {
        const bool is_rooted = versions_.traits(base, before).is_rooted;
        if (is_rooted != versions_.traits(side_, after).is_rooted) return true;
        if (is_rooted) return global_id_of(before) != global_id_of(after);
        return before.type_name() != after.type_name() || has_passed_on_label(before, after);
    }

    /// A property is not renamed if another one of its set now has its name: an earlier merge has exchanged their ids.
    bool has_passed_on_label(Instance before, Instance after) const {
        const Traits& traits = versions_.traits(base, before);
        const std::string label = label_of(before, traits);
        if (label.empty() || label == label_of(after, traits)) return false;
        return ifc::any_referrer(after, [&](const ifc::Referrer& referrer) {
            return !versions_.traits(side_, referrer.instance).is_link &&
                   ifc::any_target(referrer.instance[referrer.position], [&](Instance member) {
                       return label_of(member, versions_.traits(side_, member)) == label;
                   });
        });
    }

    void separate(Instance before, Instance after) {
        versions_.separate(side_, after);
        separated_.emplace_back(before, after);
        scan_.removed.push_back(before);
        scan_.added.push_back(after);
    }

    void pair(Instance before, Instance after) {
        versions_.pair(side_, after, before.index());
        paired_.emplace_back(before, after);
    }

    void match_global_ids() {
        std::unordered_map<std::string, Instance> missing;
        for (const Instance old : scan_.removed) {
            if (versions_.traits(base, old).is_rooted) missing.emplace(global_id_of(old), old);
        }
        missing.erase("");
        if (missing.empty()) return;
        for (const Instance made : scan_.added) {
            if (!versions_.traits(side_, made).is_rooted) continue;
            if (const auto old = missing.extract(global_id_of(made))) pair(old.mapped(), made);
        }
    }

    void refuse_new_export() const {
        const auto lost_project =
            std::ranges::find_if(scan_.removed, [](Instance old) { return old.is_a("IfcProject"); });
        if (paired_.empty() && lost_project == scan_.removed.end()) return;
        std::size_t kept = 0;
        for (const Instance old : ifc::all_of_entity(versions_.model(base), "IfcRoot")) kept += version_of(old) ? 1 : 0;
        const bool is_unrelated = kept == 0 && !versions_.model(side_).empty();
        if (!is_unrelated && paired_.size() <= kept - std::min(kept, paired_.size())) return;
        throw Error(ErrorKind::refused,
                    text::concat("cannot merge: ", side_ == ours ? "OURS" : "THEIRS", " was exported anew, since ",
                                 is_unrelated ? "it has none of the GlobalIds of BASE"
                                              : "most GlobalIds have other ids than in BASE",
                                 "; diff shows what has changed"));
    }

    /// The base's indexes of what an instance uses, each once.
    Keys used_by(Version version, Instance instance) const {
        const Traits& traits = versions_.traits(version, instance);
        Keys used;
        const List values = instance.values();
        for (std::size_t position = 0; position < values.size(); ++position) {
            if (traits.at(position).is_subject) continue;
            detail::for_each_reference(values[position], [&](const Value& reference) {
                if (const auto old = versions_.model(base).find(detail::referenced_id(reference)))
                    used.push_back(old->index());
            });
        }
        sort_and_drop_repeats(used);
        return used;
    }

    void doubt(Instance old) {
        const std::optional<Instance> now = version_of(old);
        if (!now || versions_.traits(base, old).is_rooted) return;
        separate(old, *now);
        doubtful_.emplace_back(old, *now);
    }

    void lose_user(Key key) {
        const Instance old = *versions_.find(base, key);
        if (versions_.traits(base, old).is_rooted || !version_of(old)) return;
        std::size_t users = users_left_[old];
        if (users == 0) {
            std::optional<Instance> last;
            for (const ifc::Referrer& referrer : ifc::referrers_of(old)) {
                const bool is_use = !versions_.traits(base, referrer.instance).at(referrer.position).is_subject;
                if (is_use && std::exchange(last, referrer.instance) != referrer.instance) ++users;
            }
        }
        users_left_.set(old, users - 1);
        if (users == 1) doubt(old);
    }

    void find_doubtful() {
        const std::size_t lost_before = scan_.removed.size();
        ifc::Marks<bool> is_edited;
        std::vector<Key> given_up;
        for (const auto& [before, after] : scan_.changed) {
            steps_.count();
            if (is_new(after) || version_of(before) != after) continue;
            is_edited.set(before, true);
            std::ranges::set_difference(used_by(base, before), used_by(side_, after), std::back_inserter(given_up));
        }
        for (const Key key : given_up) lose_user(key);
        for (const auto& [before, after] : scan_.changed) {
            const std::optional<std::size_t> subject = versions_.traits(base, before).subject;
            if (subject && *subject < std::min(before.size(), after.size()) && before[*subject] != after[*subject])
                doubt(before);
        }
        for (std::size_t next = 0; next < scan_.removed.size(); ++next) {
            steps_.count();
            const Instance old = scan_.removed[next];
            const bool has_namesake = next >= lost_before || versions_.model(side_).find(old.id());
            const Keys still_used = is_edited[old] ? used_by(side_, versions_.model(side_).by_id(old.id())) : Keys();
            for (const Key key : used_by(base, old)) {
                if (!is_edited[old] || std::ranges::binary_search(still_used, key)) lose_user(key);
            }
            if (!has_namesake) continue;
            for (const Instance description : descriptions_of(versions_, base, old)) doubt(description);
        }
    }

    /// Whether the side uses this instance's id for anything, which need not be the same thing.
    bool is_id_in_use(Instance old) const {
        const std::optional<Instance> now = versions_.model(side_).find(old.id());
        return now && (now->type_name() != old.type_name() || versions_.traits(side_, *now).subject ||
                       now->incoming_reference_count() > 0);
    }

    bool are_free(Instance before, Instance after) const {
        return !version_of(before) && is_new(after) && before.type_name() == after.type_name() &&
               !versions_.traits(base, before).is_rooted;
    }

    /// A placement, a shape or a property that takes the place of another is its next version.
    void match_successors(const Traits& holder, std::size_t position, const Value& before, const Value& after) {
        for (const auto& [old, now] : pair_by_label(versions_, base, before, side_, after)) {
            const Traits& traits = versions_.traits(base, old);
            if (are_free(old, now) && !traits.is_geometry && holds_part(holder, position, traits)) pair(old, now);
        }
    }

    /// What an earlier merge has renumbered stands where it stood.
    void match_renumbered(const std::vector<Instance>& before, const std::vector<Instance>& after, bool is_aligned) {
        if (before.size() != after.size()) return;
        for (std::size_t i = 0; i < before.size(); ++i) {
            if (!are_free(before[i], after[i]) || !is_id_in_use(before[i])) continue;
            const Traits& traits = versions_.traits(base, before[i]);
            if (label_of(before[i], traits) != label_of(after[i], traits)) continue;
            // A material that an object has in place of another is not that one.
            const bool is_kept =
                before[i].id() == after[i].id() || !traits.stands_alone || have_same_plain_values(before[i], after[i]);
            if (is_aligned || (is_kept && !traits.is_placement)) pair(before[i], after[i]);
        }
    }

    void match_below(Instance before, Instance after, bool is_renumbered) {
        steps_.count();
        const Traits& traits = versions_.traits(base, before);
        for (std::size_t position = 0; position < before.size(); ++position) {
            const std::optional<std::size_t> now = position_in(after, before, position);
            const auto is_lost = [&](Instance target) { return !version_of(target); };
            if (!now || traits.at(position).is_subject || !ifc::any_target(before[position], is_lost)) continue;
            match_successors(traits, position, before[position], after[*now]);
            match_renumbered(ifc::instances_in(before[position]), ifc::instances_in(after[*now]), is_renumbered);
        }
        if (is_renumbered) match_descriptions(before, after);
    }

    void match_descriptions(Instance old_subject, Instance subject) {
        match_renumbered(descriptions_of(versions_, base, old_subject), descriptions_of(versions_, side_, subject),
                         true);
    }

    void match_places() {
        if (scan_.removed.empty() || scan_.added.empty()) return;
        std::size_t next = 0;
        const auto follow_pairs = [&] {
            for (; next < paired_.size(); ++next) {
                const auto [before, after] = paired_[next];
                match_below(before, after, is_id_in_use(before));
            }
        };
        follow_pairs();
        for (const auto& [before, after] : scan_.changed) {
            if (version_of(before) == after) match_below(before, after, false);
            follow_pairs();
        }
        ifc::Marks<bool> is_seen;
        for (const auto& [before, after] : separated_) {
            const std::optional<std::size_t> position = versions_.traits(base, before).subject;
            const auto subject = position && *position < before.size() ? before[*position].if_instance() : std::nullopt;
            if (!subject || is_seen[*subject] || !version_of(*subject)) continue;
            is_seen.set(*subject, true);
            match_descriptions(*subject, *version_of(*subject));
            follow_pairs();
        }
    }

    /// What has only lost or changed its users is still itself.
    void trust_unclaimed() {
        for (const auto& [before, after] : doubtful_) {
            if (!are_free(before, after)) continue;
            const Traits& traits = versions_.traits(base, before);
            const bool is_equal = std::equal(before.begin(), before.end(), after.begin(), after.end());
            if (is_equal || traits.stands_alone || !is_id_in_use(before)) pair(before, after);
        }
    }

    bool is_relinked(Key key) const {
        const Instance before = versions_.first_instance(key);
        const Instance after = *version_of(before);
        return !std::equal(
            before.begin(), before.end(), after.begin(), after.end(), [&](const Value& a, const Value& b) {
                return (!has_references(a) && !has_references(b)) || versions_.is_same(base, a, side_, b);
            });
    }

    void list_changes() {
        SideChanges& changes = versions_.changes[side_];
        std::ranges::copy_if(scan_.added, std::back_inserter(changes.added),
                             [&](Instance made) { return is_new(made); });
        for (const Instance old : scan_.removed) {
            if (!version_of(old)) changes.removed.push_back(old.index());
        }
        Keys unsure;
        for (const auto& [before, after] : scan_.changed) {
            if (version_of(before) != after) continue;
            (paired_.empty() ? changes.edited : unsure).push_back(before.index());
        }
        for (const auto& [before, after] : paired_) {
            unsure.push_back(before.index());
            if (before.id() != after.id()) changes.moved.push_back(before.index());
        }
        // The same text means something else where it names an id that has changed hands.
        for (const auto& [before, after] : separated_) {
            if (version_of(before) == after) continue;
            ifc::any_referrer(after, [&](const ifc::Referrer& referrer) {
                if (!is_new(referrer.instance)) unsure.push_back(versions_.key_of(side_, referrer.instance));
                return false;
            });
        }
        sort_and_drop_repeats(unsure);
        for (const Key key : unsure) {
            steps_.count();
            if (!versions_.is_same(base, *versions_.find(base, key), side_, *versions_.find(side_, key)))
                changes.edited.push_back(key);
        }
        sort_and_drop_repeats(changes.added);
        for (Keys* keys : {&changes.removed, &changes.edited, &changes.moved}) sort_and_drop_repeats(*keys);
        std::ranges::copy_if(changes.edited, std::back_inserter(changes.relinked),
                             [&](Key key) { return is_relinked(key); });
    }

    Versions& versions_;
    Version side_;
    ifc::StepCounter& steps_;
    Scan scan_;
    /// Those of one id that were taken for two things, and those of them that only lost their users.
    std::vector<InstancePair> separated_;
    std::vector<InstancePair> doubtful_;
    std::vector<InstancePair> paired_;
    ifc::Marks<std::size_t> users_left_;
};

}  // namespace

void match_with_base(Versions& versions, Version side, ifc::StepCounter& steps) {
    BaseMatcher(versions, side, steps).run();
}

}  // namespace ifcstep::merging
