// Sets and lists that are merged member by member.

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_map>

#include "ops/merge/stages/stages.hpp"
#include "store/print/part21.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::merging {
namespace {

/// Ours, less what theirs has removed, and then what theirs has added.
Keys merge_sets(const ByVersion<Keys>& lists) {
    const KeySet old(lists[base].begin(), lists[base].end());
    const KeySet theirs_has(lists[theirs].begin(), lists[theirs].end());
    Keys members = lists[ours];
    std::erase_if(members, [&](Key key) { return old.contains(key) && !theirs_has.contains(key); });
    KeySet known(lists[ours].begin(), lists[ours].end());
    std::ranges::copy_if(lists[theirs], std::back_inserter(members),
                         [&](Key key) { return !old.contains(key) && known.insert(key).second; });
    return members;
}

class MemberMerge {
public:
    MemberMerge(const Workspace& work, const Place& place, const Values& values)
        : work_(work),
          draft_(work.draft),
          place_(place),
          values_(values),
          traits_(draft_.traits(place.holder)),
          field_(traits_.at(place.position)) {}

    bool run(bool has_one_change) {
        const auto holds_references = [](const std::optional<Value>& value) {
            return !value || value->is_null() || is_list_of_references(*value);
        };
        if (!std::ranges::all_of(values_, holds_references)) return !has_one_change && merge_plain_sets();
        for (const Version version : all_versions) lists_[version] = draft_.targets(version, place_);
        const Keys parts = work_.structure.parts_among(place_, lists_[base]);
        if (has_one_change && parts.empty()) return false;
        group_by_label();
        if (replaces_unlabelled(parts)) return false;
        if (field_.order == Order::sequence) return !has_one_change && merge_sequence();
        Keys members = merge_sets(lists_);
        if (!fits(members.size())) return false;
        choose_by_label(members);
        take(std::move(members));
        return true;
    }

private:
    struct Labelled {
        Values members;
        bool is_ambiguous = false;
    };

    void group_by_label() {
        if (traits_.is_link || field_.order != Order::none) return;
        for (const Version version : all_versions) {
            for (const Value member : values_[version].value_or(Value()).if_list().value_or(List())) {
                if (!member.if_instance()) continue;
                Labelled& labelled = by_label_[first_label(draft_, draft_.versions.key_of(version, member), version)];
                labelled.is_ambiguous = labelled.is_ambiguous || labelled.members[version];
                labelled.members[version] = member;
            }
        }
        std::erase_if(by_label_, [](const auto& each) { return each.first.empty() || each.second.is_ambiguous; });
    }

    /// Without labels nothing tells which new solid stands for which old one. So the list is one value if a side has
    /// replaced a part that the other has removed or edited.
    bool replaces_unlabelled(const Keys& old_parts) const {
        const KeySet old(lists_[base].begin(), lists_[base].end());
        const auto is_unlabelled = [&](Key key, Version version) {
            return !by_label_.contains(first_label(draft_, key, version));
        };
        for (const Version side : sides) {
            const KeySet has(lists_[side].begin(), lists_[side].end());
            const KeySet other_has(lists_[other(side)].begin(), lists_[other(side)].end());
            const auto is_own = [&](Key key) {
                return !old.contains(key) && !other_has.contains(key) && is_unlabelled(key, side);
            };
            const auto is_contested = [&](Key key) {
                return !has.contains(key) && is_unlabelled(key, base) &&
                       (!other_has.contains(key) || work_.structure.is_affected(other(side))[key]);
            };
            if (std::ranges::any_of(lists_[side], is_own) && std::ranges::any_of(old_parts, is_contested)) return true;
        }
        return false;
    }

    bool fits(std::size_t size) const {
        const Type& type = field_.attribute->type().resolved();
        if (size == 0) return field_.is_optional() || traits_.is_link || traits_.is_property_set;
        return size >= type.min_size() && size <= type.max_size().value_or(size);
    }

    void choose_by_label(Keys& members) const {
        KeySet present(members.begin(), members.end());
        for (const auto& [label, labelled] : by_label_) {
            const Version winner = choose_value(work_, {place_, labelled.members, label});
            const auto key_in = [&, &in = labelled.members](Version side) {
                return in[side] ? std::optional(draft_.versions.key_of(side, *in[side])) : std::nullopt;
            };
            if (key_in(ours) == key_in(theirs)) continue;
            if (key_in(other(winner))) present.erase(*key_in(other(winner)));
            if (key_in(winner) && present.insert(*key_in(winner)).second) members.push_back(*key_in(winner));
        }
        std::erase_if(members, [&](Key key) { return !present.contains(key); });
    }

    bool merge_sequence() {
        MergedList result = merge_sequences(lists_, ours);
        if (result.has_conflict || merge_sequences(lists_, theirs).has_conflict) {
            const Dispute dispute{"both-changed", "both sides changed the same part of the list", place_.holder,
                                  work_.conflicts.name_at(place_)};
            const Version winner = work_.conflicts.decide(dispute, values_);
            result = merge_sequences(lists_, winner);
            if (!fits(result.members.size())) result.members = lists_[winner];
        } else if (!fits(result.members.size())) {
            return false;
        }
        take(std::move(result.members));
        return true;
    }

    /// A side's own text is better than any that is composed.
    void take(Keys members) {
        for (const Version side : sides) {
            const bool is_same =
                field_.order == Order::sequence ? members == lists_[side] : sorted(members) == sorted(lists_[side]);
            if (is_same) return draft_.take_value(place_, side);
        }
        draft_.set_members(place_, std::move(members));
        work_.settlement.check_size(place_);
    }

    static Keys sorted(Keys keys) {
        std::ranges::sort(keys);
        return keys;
    }

    /// A set of numbers or texts.
    bool merge_plain_sets() {
        const auto is_plain_list = [](const std::optional<Value>& value) {
            return value && value->is_list() && !has_references(*value);
        };
        if (!field_.is_unordered() || !std::ranges::all_of(values_, is_plain_list)) return false;
        std::unordered_map<Key, Value> by_hash;
        for (const Version version : all_versions) {
            for (const Value member : values_[version]->as_list())
                lists_[version].push_back(by_hash.emplace(detail::hash(member), member).first->first);
        }
        const Keys members = merge_sets(lists_);
        if (members.empty() || !fits(members.size())) return false;
        std::string text;
        for (const Key member : members) detail::append_part21(text += text.empty() ? '(' : ',', by_hash.at(member));
        draft_.set_text(place_, text + ')');
        return true;
    }

    const Workspace& work_;
    Draft& draft_;
    Place place_;
    const Values& values_;
    const Traits& traits_;
    Field field_;
    ByVersion<Keys> lists_;
    std::map<std::string, Labelled> by_label_;
};

}  // namespace

bool merge_members(const Workspace& work, const Place& place, const Values& values, bool has_one_change) {
    return MemberMerge(work, place, values).run(has_one_change);
}

}  // namespace ifcstep::merging
