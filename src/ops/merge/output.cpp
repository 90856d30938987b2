#include "ops/merge/output.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <unordered_set>

#include "base/text/concat.hpp"
#include "io/write/rewrite.hpp"
#include "part21/reference_list.hpp"

namespace ifcstep::merging {
namespace {

/// An id is merged like an attribute. Of two things that come to have the same, one gets a new one.
class Numbering {
public:
    Numbering(const Workspace& work, Version renumbered, MergeReport& report)
        : draft_(work.draft), versions_(draft_.versions), precedence_{other(renumbered), renumbered, base} {
        Keys keys = draft_.touched();
        std::erase_if(keys, [&](Key key) { return !draft_.is_present(key); });
        std::ranges::sort(keys);
        for (const Key key : keys) add_dangling(key);
        std::erase_if(keys, [&](Key key) { return !must_yield(key); });
        if (keys.empty()) return;
        Id last = std::max({versions_.model(base).max_id(), io::highest_named_id(versions_.model(ours)),
                            io::highest_named_id(versions_.model(theirs))});
        if (last > static_cast<Id>(std::numeric_limits<std::int64_t>::max()) - keys.size())
            throw Error(ErrorKind::limit, "cannot merge: the models have used up their ids");
        for (const Key key : keys) {
            new_ids_[key] = ++last;
            report.renumbered.push_back({own_id(key), last});
        }
    }

    Id of(Key key) const {
        if (is_dangling(key)) return key & ~dangling_bit;
        const auto found = draft_.is_touched(key) ? new_ids_.find(key) : new_ids_.end();
        return found != new_ids_.end() ? found->second : own_id(key);
    }

    /// Empty if no id of that version changes.
    io::IdMap map_for(Version version) const {
        const auto is_changed = [&](Key key) {
            const std::optional<Instance> instance =
                draft_.is_present(key) ? versions_.find(version, key) : std::nullopt;
            return instance && instance->id() != of(key);
        };
        if (std::ranges::none_of(draft_.touched(), is_changed)) return {};
        return [this, version](Id id) {
            const Key key = versions_.key_of_id(version, id);
            return draft_.is_present(key) && draft_.is_touched(key) ? of(key) : id;
        };
    }

private:
    Id own_id(Key key) const {
        const std::optional<Instance> old = versions_.find(base, key);
        for (const Version version : precedence_) {
            const std::optional<Instance> instance = versions_.find(version, key);
            if (instance && (!old || instance->id() != old->id())) return instance->id();
        }
        return old->id();
    }

    /// A reference that a side has left dangling must not come to name the other side's new instance.
    void add_dangling(Key key) {
        for (const Version side : sides) {
            const std::optional<Instance> instance = versions_.find(side, key);
            for (std::size_t position = 0; instance && position < instance->size(); ++position) {
                detail::for_each_reference((*instance)[position], [&](const Value& reference) {
                    const Key target = versions_.key_of(side, reference);
                    if (is_dangling(target) && std::ranges::count(draft_.targets(base, {key, position}), target) == 0)
                        dangling_.insert(reference.as_id());
                });
            }
        }
    }

    bool must_yield(Key key) const {
        const Id id = own_id(key);
        if (dangling_.contains(id)) return true;
        for (const Version version : precedence_) {
            const std::optional<Instance> rival = versions_.model(version).find(id);
            const Key holder = rival ? versions_.key_of(version, *rival) : dangling_bit;
            if (draft_.is_present(holder) && own_id(holder) == id) return holder != key;
        }
        return false;
    }

    const Draft& draft_;
    const Versions& versions_;
    ByVersion<Version> precedence_;
    std::unordered_set<Id> dangling_;
    std::unordered_map<Key, Id> new_ids_;
};

/// Any thread may call it.
class RecordWriter {
public:
    RecordWriter(const Draft& draft, const Numbering& numbering) : draft_(draft), numbering_(numbering) {
        for (const Version version : all_versions) {
            const bool is_used = version != base || draft.uses_base();
            if (is_used) maps_[version] = numbering.map_for(version);
        }
    }

    /// The version whose record is written. Ours keeps its place even if the entity changes.
    Version writer_of(Key key) const { return draft_.has(ours, key) ? ours : draft_.source(key); }

    io::RecordRules rules_for(Version version) const {
        return {[this, version](Instance instance, io::RecordEdit& edit) { write(version, instance, edit); },
                maps_[version]};
    }

    /// Whether an attribute of the draft is what a version has there.
    bool is_as_in(Version version, const Place& place) const {
        const Choice* choice = draft_.find_choice(place);
        const std::optional<Value> own = draft_.value(version, place);
        if (!own || (choice != nullptr && choice->text)) return false;
        if (choice != nullptr && choice->members)
            return own->is_list() && draft_.targets(merged, place) == draft_.targets(version, place);
        const Version chosen = choice != nullptr ? choice->version : draft_.source(place.holder);
        return chosen == version ||
               draft_.versions.is_same(version, *own, chosen, *draft_.value(chosen, place),
                                       draft_.traits(place.holder).at(place.position).is_unordered());
    }

    bool is_as_in(Version version, Key key) const {
        if (!draft_.has_choices(key) && draft_.source(key) == version) return true;
        const Instance record = draft_.record(key);
        for (Place place{key, 0}; place.position < record.size(); ++place.position) {
            if (!is_as_in(version, place)) return false;
        }
        return have_same_layout(*draft_.versions.find(version, key), record);
    }

private:
    std::string text_at(const Place& place) const {
        const Choice* choice = draft_.find_choice(place);
        if (choice != nullptr && choice->text) return *choice->text;
        if (choice != nullptr && choice->members)
            return part21::reference_list(draft_.targets(merged, place), [&](Key key) { return numbering_.of(key); });
        std::string text;
        const Version version = choice != nullptr ? choice->version : draft_.source(place.holder);
        io::append_mapped(text, *draft_.value(version, place),
                          maps_[version] ? maps_[version] : io::IdMap(std::identity()));
        return text;
    }

    /// For one whose entity or number of attributes changes.
    std::string whole_text(Key key) const {
        const Instance record = draft_.record(key);
        std::string text = text::concat('#', numbering_.of(key), record.is_complex() ? "=(" : "=");
        Place place{key, 0};
        for (const Part& part : record.parts()) {
            text.append(part.type_name).append("(");
            for (std::size_t i = 0; i < part.values.size(); ++i, ++place.position)
                text.append(i > 0 ? "," : "").append(text_at(place));
            text += ')';
        }
        return text + (record.is_complex() ? ");" : ";");
    }

    void write(Version version, Instance instance, io::RecordEdit& edit) const {
        const Key key = draft_.versions.key_of(version, instance);
        if (!draft_.is_touched(key) ? version != ours : !draft_.is_present(key) || writer_of(key) != version)
            return edit.drop();
        if (!draft_.is_touched(key) || (!draft_.has_choices(key) && draft_.source(key) == version)) return;
        if (!have_same_layout(instance, draft_.record(key))) return edit.replace(whole_text(key));
        for (Place place{key, 0}; place.position < instance.size(); ++place.position) {
            if (!is_as_in(version, place)) edit.set(place.position, text_at(place));
        }
    }

    const Draft& draft_;
    const Numbering& numbering_;
    ByVersion<io::IdMap> maps_;
};

/// A field that only theirs has changed is taken.
void merge_header_record(const Versions& versions, Instance record, io::RecordEdit& edit) {
    const auto namesake = [&](Version version) {
        const std::vector<Instance> records = versions.model(version).header().records();
        const auto found = std::ranges::find_if(records, [&](Instance each) { return have_same_layout(each, record); });
        return found != records.end() ? std::optional(*found) : std::nullopt;
    };
    const std::optional<Instance> before = namesake(base);
    const std::optional<Instance> after = namesake(theirs);
    if (!before || !after || versions.model(base).empty() || record.type_name() == "FILE_SCHEMA") return;
    for (std::size_t position = 0; position < record.size(); ++position) {
        if (record[position] != (*before)[position] || record[position] == (*after)[position]) continue;
        std::string text;
        io::append_mapped(text, (*after)[position], std::identity());
        edit.set(position, text);
    }
}

void report_changes(const Workspace& work, const RecordWriter& writer, MergeReport& report) {
    const Draft& draft = work.draft;
    Keys changed;
    Keys keys = draft.touched();
    std::ranges::sort(keys);
    for (const Key key : keys) {
        work.steps.count();
        const bool is_ours = draft.has(ours, key);
        if (is_ours == draft.is_present(key)) {
            if (is_ours && !writer.is_as_in(ours, key)) changed.push_back(key);
            continue;
        }
        ++(is_ours ? report.removed : report.added);
        const std::string_view what = is_ours ? "removed" : "added";
        if (draft.traits(key).is_object)
            report.changes.push_back(work.conflicts.entry_about(key, what, std::string(what)));
    }
    report.changed = changed.size();
    KeyBits is_seen(draft.versions.key_limit());
    const auto reach = [&](Key key) {
        if (draft.is_present(key) && !is_seen[key]) {
            is_seen[key] = true;
            changed.push_back(key);
        }
    };
    for (const Key key : changed) is_seen[key] = true;
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (std::size_t next = 0; next < changed.size(); ++next) {
        work.steps.count();
        work.structure.any_owner(merged, changed[next], [&](const Owner& owner) {
            reach(owner.key);
            return false;
        });
    }
    std::erase_if(changed, [&](Key key) {
        const Traits& traits = draft.traits(key);
        return !traits.stands_alone || traits.is_link || traits.is_history || !draft.has(ours, key);
    });
    std::ranges::sort(changed);
    for (const Key key : changed) report.changes.push_back(work.conflicts.entry_about(key, "changed", "changed"));
}

}  // namespace

Model write_result(const Workspace& work, Version renumbered, MergeReport& report) {
    const Draft& draft = work.draft;
    const Numbering numbering(work, renumbered, report);
    const RecordWriter writer(draft, numbering);
    report_changes(work, writer, report);

    io::Rewrite plan;
    plan.records = writer.rules_for(ours);
    plan.edit_header = [&](Instance record, io::RecordEdit& edit) {
        merge_header_record(draft.versions, record, edit);
    };
    plan.edit_damage = drop_of_repaired(draft.versions);
    for (const Version version : {theirs, base}) {
        const auto is_written = [&](Key key) { return draft.is_present(key) && writer.writer_of(key) == version; };
        if (std::ranges::any_of(draft.touched(), is_written))
            plan.appended.push_back({&draft.versions.model(version), writer.rules_for(version)});
    }
    plan.progress = [&](std::uint64_t /*done*/, std::uint64_t /*total*/) {
        work.steps.report();
        return true;
    };
    return io::rewrite(draft.versions.model(ours), plan);
}

}  // namespace ifcstep::merging
