// What one side has removed, and the other has edited or begun to use.

#include <ifcstep/print.hpp>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "base/text/concat.hpp"
#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

class LostEdits {
public:
    LostEdits(const Workspace& work, Version editor)
        : work_(work), draft_(work.draft), editor_(editor), is_kept_(draft_.versions.key_limit()) {}

    void settle() {
        find_kept();
        std::map<Key, Keys> by_root;
        for (const Key key : work_.structure.edits(editor_)) {
            work_.steps.count();
            if (is_kept_[key]) continue;
            if (work_.settlement.is_given_up(editor_, key)) {
                give_up(key);
            } else if (find_change(key)) {
                by_root[root_of(key)].push_back(key);
            }
        }
        for (const auto& [root, edits] : by_root) {
            if (work_.settlement.is_decided(root) && draft_.is_present(root)) continue;
            if (decide(root, edits) == editor_) {
                work_.settlement.restore(root, editor_);
                continue;
            }
            if (!draft_.is_present(root)) work_.settlement.refuse(root);
            for (const Key key : edits) give_up(key);
        }
    }

private:
    void give_up(Key key) {
        if (draft_.is_present(key) && draft_.has(other(editor_), key))
            work_.settlement.impose_record(other(editor_), key);
    }

    /// An edit is kept if it still belongs to one of the things that it belongs to in the editor's version.
    void find_kept() {
        Keys region;
        KeyBits is_seen(is_kept_.size());
        std::vector<std::pair<Key, Key>> owner_and_part;
        const auto reach = [&](Key key) {
            if (!is_seen[key] && draft_.is_present(key)) region.push_back(key);
            is_seen[key] = true;
        };
        for (const Key key : work_.structure.affected(editor_)) reach(key);
        Keys kept;
        // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
        for (std::size_t next = 0; next < region.size(); ++next) {
            work_.steps.count();
            const Key key = region[next];
            if (work_.structure.is_affected(editor_)[key] && !work_.structure.first_owner(editor_, key))
                kept.push_back(key);
            work_.structure.any_owner(merged, key, [&](const Owner& owner) {
                reach(owner.key);
                owner_and_part.emplace_back(owner.key, key);
                return false;
            });
        }
        std::ranges::sort(owner_and_part);
        for (const Key key : kept) is_kept_[key] = true;
        for (std::size_t next = 0; next < kept.size(); ++next) {
            auto link = std::ranges::lower_bound(owner_and_part, std::pair<Key, Key>(kept[next], 0));
            for (; link != owner_and_part.end() && link->first == kept[next]; ++link) {
                if (!is_kept_[link->second]) kept.push_back(link->second);
                is_kept_[link->second] = true;
            }
        }
    }

    /// Where the editor has changed something that a removal would lose; past the last attribute for a description.
    /// Nothing if it has only written the same anew, or removed something itself.
    std::optional<Place> find_change(Key key) const {
        const Traits& traits = draft_.traits(key);
        const Instance before = *draft_.versions.find(base, key);
        const Instance after = *draft_.versions.find(editor_, key);
        if (traits.is_authorship && (traits.is_history || !draft_.is_present(key))) return std::nullopt;
        bool has_difference = false;
        Place place{key, 0};
        for (; place.position < draft_.record(key).size(); ++place.position) {
            const std::optional<Value> old_value = draft_.value(base, place);
            const std::optional<Value> new_value = draft_.value(editor_, place);
            if (!old_value || !new_value || traits.at(place.position).is_history) continue;
            if (traits.is_link && is_side(traits, place.position) && new_value->is_list()) continue;
            // An edit of a set counts for the set, which other relationships may keep.
            if (traits.attaches_set && draft_.versions.is_same(base, *old_value, editor_, *new_value)) continue;
            if (work_.content.of(base, traits, place.position, *old_value) ==
                work_.content.of(editor_, traits, place.position, *new_value))
                continue;
            has_difference = true;
            Keys old_targets = draft_.targets(base, place);
            Keys new_targets = draft_.targets(editor_, place);
            sort_and_drop_repeats(old_targets);
            sort_and_drop_repeats(new_targets);
            const bool only_removes =
                new_targets.size() < old_targets.size() && std::ranges::includes(old_targets, new_targets);
            if (!only_removes) return place;
        }
        if (before.type_name() != after.type_name()) return place;
        const bool is_described_anew = !has_difference && !traits.is_link &&
                                       !descriptions_of(draft_.versions, editor_, after).empty() &&
                                       work_.content.of(base, before) != work_.content.of(editor_, after);
        return is_described_anew ? std::optional(place) : std::nullopt;
    }

    /// The highest of what the other side has removed or cut off above it.
    Key root_of(Key key) {
        Keys way;
        for (std::optional<Owner> owner; !roots_.contains(key); key = owner->key) {
            way.push_back(key);
            roots_[key] = key;
            owner = work_.structure.first_owner(editor_, key);
            if (!owner || is_kept_[owner->key] || !draft_.versions.is_in_base(owner->key)) break;
        }
        const Key root = roots_[key];
        for (const Key each : way) roots_[each] = root;
        return root;
    }

    Version decide(Key root, const Keys& edits) const {
        const Key first = edits.front();
        const Place place = *find_change(first);
        Values values{draft_.value(base, place)};
        values[editor_] = draft_.value(editor_, place);
        const std::string root_path = work_.conflicts.locate(root).second;
        std::string path = work_.conflicts.locate(first).second;
        path = path.starts_with(root_path)
                   ? path.substr(std::min(path.size(), root_path.size() + (root_path.empty() ? 0 : 1)))
                   : "";
        Dispute dispute{"removed-and-changed", removed_and(other(editor_), "changed"), root,
                        join_path(path, values[base] ? work_.conflicts.name_at(place) : "")};
        if (edits.size() > 1)
            dispute.message += text::concat(", here and in ", edits.size() - 1, " more of its instances");
        if (!values[base]) {
            for (const Version version : {base, editor_})
                dispute.texts[version] = to_display_text(*draft_.versions.find(version, first));
            return work_.conflicts.decide(std::move(dispute));
        }
        return work_.conflicts.decide(std::move(dispute), values);
    }

    const Workspace& work_;
    Draft& draft_;
    Version editor_;
    KeyBits is_kept_;
    std::unordered_map<Key, Key> roots_;
};

class NewReferences {
public:
    NewReferences(const Workspace& work, Version remover)
        : work_(work), draft_(work.draft), remover_(remover), keeper_(other(remover)) {}

    /// Objects go first, since their parts follow them.
    void decide_all() {
        for (const bool objects : {true, false}) {
            for (const Key key : draft_.versions.changes[remover_].removed) {
                work_.steps.count();
                if (!draft_.is_present(key) && draft_.has(keeper_, key) && draft_.traits(key).is_object == objects)
                    decide(key);
            }
        }
    }

    void unlink_rest() {
        for (const Key key : draft_.versions.changes[remover_].removed) {
            if (draft_.is_present(key)) continue;
            for (const Place& place : live_references(key)) work_.settlement.unlink(place, key);
        }
    }

private:
    /// Not those that the remover itself has left dangling.
    std::vector<Place> live_references(Key key) const {
        std::vector<Place> places = draft_.referrers(merged, key);
        std::erase_if(places, [&](const Place& place) {
            return draft_.has(remover_, place.holder) && !draft_.has_choices(place.holder) &&
                   std::ranges::count(draft_.targets(remover_, place), key) > 0;
        });
        return places;
    }

    /// Whether the base had that link, though perhaps through another relationship.
    bool is_old(const Place& place, Key key) const {
        const Traits& traits = draft_.traits(place.holder);
        const Attribute* opposite = traits.roles->side_opposite(place.position);
        if (opposite == nullptr) return draft_.is_list(place) && draft_.refers(base, place, key);
        const auto partners_in = [&](View view, Key link) {
            Keys partners = draft_.targets(view, {link, opposite->index()});
            std::ranges::sort(partners);
            return partners;
        };
        const Keys partners = partners_in(merged, place.holder);
        return draft_.any_referrer(base, key, [&](const Place& old) {
            return old.position == place.position &&
                   draft_.record(old.holder).type_name() == draft_.record(place.holder).type_name() &&
                   std::ranges::includes(partners_in(base, old.holder), partners);
        });
    }

    void decide(Key key) {
        const Traits& traits = draft_.traits(key);
        const std::vector<Place> places = live_references(key);
        const auto use = std::ranges::find_if(places, [&](const Place& place) {
            const bool describes_part =
                !traits.stands_alone && draft_.traits(place.holder).at(place.position).is_subject;
            return !describes_part && !is_old(place, key);
        });
        if (use == places.end()) return;
        const std::optional<Owner> owner = work_.structure.first_owner(base, key);
        if (traits.is_authorship || (traits.is_primitive && owner)) return work_.settlement.bring_back(key, keeper_);
        const Key root = traits.is_placement && owner && !draft_.is_present(owner->key) ? owner->key : key;
        if (!work_.settlement.is_refused(root) && ask(root, key, *use) == keeper_)
            return work_.settlement.restore(root, keeper_);
        work_.settlement.refuse(root);
        work_.settlement.refuse(key);
    }

    Version ask(Key root, Key key, const Place& use) const {
        // A relationship has no name that anybody knows.
        Key user = use.holder;
        std::string how = work_.conflicts.name_at(use);
        if (const Attribute* opposite = draft_.traits(user).roles->side_opposite(use.position)) {
            const Keys partners = draft_.targets(merged, {user, opposite->index()});
            how = ifc::entity_name_of(draft_.record(user));
            if (!partners.empty() && !is_dangling(partners.back())) user = partners.back();
        }
        const auto [object, path] = work_.conflicts.locate(user);
        Dispute dispute{"removed-and-used", removed_and(remover_, "newly used"), root};
        dispute.texts[base] = to_display_text(*draft_.versions.find(base, key));
        dispute.texts[keeper_] =
            text::concat("used by ", to_display_text(draft_.record(object)), " through ", join_path(path, how));
        return work_.conflicts.decide(std::move(dispute));
    }

    const Workspace& work_;
    Draft& draft_;
    Version remover_;
    Version keeper_;
};

}  // namespace

void settle_removals(const Workspace& work) {
    for (const Version editor : sides) {
        const SideChanges& rival = work.draft.versions.changes[other(editor)];
        if (!rival.removed.empty() || !rival.relinked.empty()) LostEdits(work, editor).settle();
    }
    // What the losing changes have left behind uses nothing.
    work.settlement.sweep();
    for (const Version remover : sides) NewReferences(work, remover).decide_all();
    for (const Version remover : sides) NewReferences(work, remover).unlink_rest();
    work.settlement.finish();
}

}  // namespace ifcstep::merging
