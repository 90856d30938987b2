#include <algorithm>
#include <iterator>

#include "ifc/attributes.hpp"
#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

std::int64_t time_of(const std::optional<Instance>& history) {
    if (!history) return 0;
    return std::max(ifc::value_at(*history, "LastModifiedDate").if_integer().value_or(0),
                    ifc::value_at(*history, "CreationDate").if_integer().value_or(0));
}

Version later_of(const std::optional<Instance>& our_history, const std::optional<Instance>& their_history) {
    return time_of(their_history) > time_of(our_history) ? theirs : ours;
}

class RecordMerge {
public:
    RecordMerge(const Workspace& work, Key key) : work_(work), draft_(work.draft), key_(key) {
        for (const Version version : all_versions) records_[version] = draft_.versions.find(version, key);
    }

    void run() {
        if (!records_[ours] || !records_[theirs]) return keep_new_members(records_[ours] ? ours : theirs);
        for (const Version side : sides) {
            if (is_untouched_by(other(side))) return draft_.take_record(key_, side);
        }
        if (draft_.traits(key_).is_history) return draft_.take_record(key_, later_of(records_[ours], records_[theirs]));
        if (records_[ours]->is_a("IfcApplication") && !records_[base]) {
            if (!draft_.versions.is_same(ours, *records_[ours], theirs, *records_[theirs]))
                work_.conflicts.warn(key_, "application",
                                     "theirs has another of this identifier, for which this one now stands");
            return;
        }
        if (!choose_layout()) return;
        if (const std::optional<Place> place = find_clash_of_attributes()) {
            const Dispute dispute{"both-changed", "changed on both sides, in attributes that depend on each other",
                                  key_, work_.conflicts.name_at(*place)};
            return take_whole(work_.conflicts.decide(dispute, values_at(*place)));
        }
        for (Place place{key_, 0}; place.position < size() && !work_.settlement.is_decided(key_); ++place.position)
            merge_attribute(place);
    }

private:
    std::size_t size() const { return draft_.record(key_).size(); }

    Values values_at(const Place& place) const {
        return {draft_.value(base, place), draft_.value(ours, place), draft_.value(theirs, place)};
    }

    bool is_untouched_by(Version side) const {
        return records_[base] && !work_.structure.is_affected(side)[key_] && !draft_.traits(key_).attaches_set;
    }

    /// In content, below it too.
    bool differs(Version left, Version right, const Place& place) const {
        const Values values = values_at(place);
        const Traits& traits = draft_.traits(key_);
        return values[left] && values[right] && !traits.at(place.position).is_history &&
               work_.content.of(left, traits, place.position, *values[left]) !=
                   work_.content.of(right, traits, place.position, *values[right]);
    }

    /// A relationship that went with its last member stays for those that the other side has put in.
    void keep_new_members(Version keeper) {
        if (!records_[keeper] || !draft_.traits(key_).is_link) return;
        for (Place place{key_, 0}; place.position < size(); ++place.position) {
            if (!is_side(draft_.traits(key_), place.position) || !draft_.is_list(place)) continue;
            const Keys before = draft_.targets(base, place);
            const KeySet old(before.begin(), before.end());
            Keys members = draft_.targets(keeper, place);
            std::erase_if(members, [&](Key member) { return old.contains(member); });
            if (members.empty()) continue;
            draft_.set_present(key_, true);
            draft_.set_members(place, std::move(members));
        }
    }

    /// False if that has settled the whole record.
    bool choose_layout() {
        if (have_same_layout(*records_[ours], *records_[theirs])) return true;
        for (const Version side : sides) {
            if (!records_[base] || !have_same_layout(*records_[base], *records_[side])) continue;
            draft_.take_record(key_, side);
            bool fits = true;
            for (Place place{key_, 0}; place.position < size(); ++place.position)
                fits = fits && (draft_.value(other(side), place) || !differs(base, side, place));
            draft_.take_record(key_, other(side));
            if (fits) return true;
        }
        Dispute dispute{records_[base] ? "both-changed" : "both-added",
                        "the sides disagree on its entity or attributes", key_};
        for (const Version version : all_versions) {
            if (records_[version]) dispute.texts[version] = ifc::entity_name_of(*records_[version]);
        }
        take_whole(work_.conflicts.decide(std::move(dispute)));
        return false;
    }

    /// Whether a side has put a member in, or taken one out that it still has.
    bool changes_members(Version side, const Place& place) const {
        Keys before = draft_.targets(base, place);
        Keys after = draft_.targets(side, place);
        std::erase_if(before, [&](Key member) { return !draft_.has(side, member); });
        sort_and_drop_repeats(before);
        sort_and_drop_repeats(after);
        return before != after;
    }

    /// An attribute that one side has changed, and that the other side's change to another does not fit.
    std::optional<Place> find_clash_of_attributes() const {
        const Traits& traits = draft_.traits(key_);
        if (!records_[base] || (!traits.is_link && !traits.is_indivisible && !traits.is_representation))
            return std::nullopt;
        const Attribute* kind =
            traits.is_representation ? draft_.record(key_).declaration().find_attribute("RepresentationType") : nullptr;
        for (const Version side : sides) {
            const auto is_own_change = [&](const Place& place) {
                return differs(base, side, place) && !differs(base, other(side), place);
            };
            for (Place place{key_, 0}; place.position < size(); ++place.position) {
                if (const Attribute* opposite = traits.roles->side_opposite(place.position)) {
                    const Place members{key_, opposite->index()};
                    const bool is_repointed =
                        !draft_.is_list(place) && draft_.targets(base, place) != draft_.targets(side, place);
                    if (is_repointed && is_own_change(place) && changes_members(other(side), members) &&
                        differs(ours, theirs, members))
                        return place;
                } else if (kind != nullptr && kind->index() == place.position) {
                    const Place items{key_, place.position + 1};
                    if (is_own_change(place) && differs(base, other(side), items) && differs(ours, theirs, items))
                        return items;
                } else if (traits.is_indivisible && is_own_change(place)) {
                    for (Place second{key_, 0}; second.position < size(); ++second.position) {
                        if (differs(base, other(side), second) && differs(ours, theirs, second)) return place;
                    }
                }
            }
        }
        return std::nullopt;
    }

    void take_whole(Version winner) {
        work_.settlement.impose_record(winner, key_);
        for (Place place{key_, 0}; place.position < size(); ++place.position) leave_out_members(other(winner), place);
    }

    void leave_out_members(Version loser, const Place& place) {
        if (draft_.traits(key_).roles->side_opposite(place.position) == nullptr) return;
        const Keys kept = draft_.targets(merged, place);
        const Keys before = draft_.targets(base, place);
        KeySet known(kept.begin(), kept.end());
        known.insert(before.begin(), before.end());
        for (const Key member : draft_.targets(loser, place)) {
            if (!known.contains(member)) work_.settlement.leave_without(place, member);
        }
    }

    void merge_attribute(const Place& place) {
        const Values values = values_at(place);
        if (!values[ours] || !values[theirs]) return;
        const Traits& traits = draft_.traits(key_);
        const Field field = traits.at(place.position);
        const auto is_same = [&](Version left, Version right) {
            return values[left] &&
                   draft_.versions.is_same(left, *values[left], right, *values[right], field.is_unordered());
        };
        if (is_same(ours, theirs)) return;
        if (field.is_history) {
            const Version later = later_of(values[ours]->if_instance(), values[theirs]->if_instance());
            return draft_.take_value(place, is_same(base, ours) ? theirs : is_same(base, theirs) ? ours : later);
        }
        const bool has_one_change = is_same(base, ours) || is_same(base, theirs);
        if (field.order != Order::fixed && (values[base] || traits.is_link) &&
            merge_members(work_, place, values, has_one_change)) {
            if (field.order == Order::sequence)
                for (const Version side : sides) leave_out_members(side, place);
            return;
        }
        const std::size_t conflicts = work_.conflicts.count();
        const Version winner = choose_value(work_, {place, values});
        // Half of one move and half of another is a third place.
        const bool is_one_value = traits.is_placement || traits.is_representation || traits.is_indivisible;
        if (is_one_value && work_.conflicts.count() > conflicts) return take_whole(winner);
        draft_.take_value(place, winner);
        if (!has_one_change) leave_out_members(other(winner), place);
    }

    const Workspace& work_;
    Draft& draft_;
    Key key_;
    ByVersion<std::optional<Instance>> records_;
};

}  // namespace

void merge_attributes(const Workspace& work, const Keys& twins) {
    const Versions& versions = work.draft.versions;
    Keys keys = twins;
    std::ranges::set_union(versions.changes[ours].edited, versions.changes[theirs].edited, std::back_inserter(keys));
    std::ranges::copy_if(work.structure.affected(ours), std::back_inserter(keys), [&](Key key) {
        return work.structure.is_affected(theirs)[key] && work.draft.traits(key).is_indivisible;
    });
    sort_and_drop_repeats(keys);
    for (const Key key : keys) {
        work.steps.count();
        if (!work.settlement.is_decided(key)) RecordMerge(work, key).run();
    }
}

}  // namespace ifcstep::merging
