#include "ops/merge/draft/conflicts.hpp"

#include <ifcstep/print.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/report_entries.hpp"

namespace ifcstep::merging {
namespace {

constexpr int most_steps = 32;
constexpr std::size_t most_text = 240;

/// The members of a list, or the attributes of an instance.
List contents_of(const Value& value) { return value.is_list() ? value.as_list() : value.as_instance().values(); }

}  // namespace

std::string removed_and(Version remover, std::string_view what) {
    return text::concat("removed in ", name_of(remover), ", ", what, " in ", name_of(other(remover)));
}

std::string join_path(std::string_view first, std::string_view second) {
    return text::concat(first, first.empty() || second.empty() ? "" : ".", second);
}

std::string Conflicts::name_at(const Place& place) const {
    return ifc::attribute_name(draft_.record(place.holder), place.position);
}

std::optional<Owner> Conflicts::step_up(Key key) const {
    for (const Version version : {ours, theirs, base}) {
        if (const auto owner = draft_.has(version, key) ? structure_.first_owner(version, key) : std::nullopt)
            return owner;
    }
    // A mapped shape or a layer set has no name that anybody knows.
    const Traits& traits = draft_.traits(key);
    if (traits.is_rooted || traits.is_authorship || !ifc::text_at(draft_.record(key), "Name").empty())
        return std::nullopt;
    std::optional<Owner> user;
    draft_.any_referrer(draft_.source(key), key, [&](const Place& place) {
        const Traits& holder = draft_.traits(place.holder);
        if (holder.at(place.position).is_subject || (user && !holder.is_object)) return false;
        user = Owner{place.holder, place};
        return holder.is_object;
    });
    return user;
}

std::pair<Key, std::string> Conflicts::locate(Key key) const {
    std::string path;
    for (int step = 0; step < most_steps; ++step) {
        const std::optional<Owner> owner = step_up(key);
        if (!owner) break;
        std::string name = label_of(draft_.record(key), draft_.traits(key));
        if (name.empty()) name = owner->link ? name_at(*owner->link) : ifc::entity_name_of(draft_.record(key));
        path = join_path(name, path);
        key = owner->key;
    }
    return {key, path};
}

ReportEntry Conflicts::entry_about(Key key, std::string_view rule, std::string message) const {
    const Version version = draft_.has(ours, key) ? ours : draft_.source(key);
    ReportEntry entry = ifc::entry_about(*draft_.versions.find(version, key), rule, std::move(message));
    if (version != ours) entry.file = version == base ? "base" : "theirs";
    return entry;
}

void Conflicts::warn(Key subject, std::string_view rule, std::string message) {
    report_.warnings.push_back(entry_about(subject, rule, std::move(message)));
}

void Conflicts::append_text(std::string& out, Version version, const Value& value, int depth) const {
    const std::optional<Instance> target = value.if_instance();
    const Traits* traits = target ? &draft_.versions.traits(version, *target) : nullptr;
    const bool is_spelled_out = traits != nullptr && !traits->stands_alone && (!traits->is_placement || depth == 0);
    if (!is_spelled_out && (target || !has_references(value) || !value.unwrapped().is_list())) {
        out += to_display_text(value);
        return;
    }
    if (target) out += ifc::entity_name_of(*target);
    out += '(';
    std::size_t position = 0;
    for (const Value each : target ? target->values() : value.as_list()) {
        const bool is_noise = target && (each.is_null() || (traits->is_rooted && position < 2));
        ++position;
        if (out.size() > most_text) return;
        if (is_noise) continue;
        if (out.back() != '(') out += ", ";
        append_text(out, version, each, depth + 1);
    }
    out += ')';
}

std::string Conflicts::text_of(Version version, const Value& value) const {
    std::string out;
    append_text(out, version, value, 0);
    return has_references(value) ? text::shortened(out, most_text) : out;
}

std::optional<std::size_t> Conflicts::only_difference(const Values& values, Version model) {
    const std::optional<Instance> holder = values[model]->if_instance();
    const Traits of_list{};
    const Traits& traits = holder ? draft_.versions.traits(model, *holder) : of_list;
    if (traits.stands_alone || (!holder && !(values[model]->is_list() && has_references(*values[model]))))
        return std::nullopt;
    const List first = contents_of(*values[model]);
    const auto is_alike = [&](const std::optional<Value>& value) {
        if (!value) return true;
        if (holder) return value->if_instance() && have_same_layout(value->as_instance(), *holder);
        return value->is_list() && value->as_list().size() == first.size();
    };
    if (!std::ranges::all_of(values, is_alike)) return std::nullopt;
    std::optional<std::size_t> found;
    for (std::size_t position = traits.is_rooted ? 2 : 0; position < first.size(); ++position) {
        const std::uint64_t content = content_.of(model, traits, position, first[position]);
        const bool differs = std::ranges::any_of(all_versions, [&](Version version) {
            return values[version] &&
                   content_.of(version, traits, position, contents_of(*values[version])[position]) != content;
        });
        if (differs && std::exchange(found, position)) return std::nullopt;
    }
    return found;
}

std::string Conflicts::narrow(Values& values) {
    const auto count =
        std::ranges::count_if(values, [](const std::optional<Value>& value) { return value.has_value(); });
    const Version model = values[ours] ? ours : theirs;
    std::string path;
    for (int step = 0; count > 1 && step < most_steps; ++step) {
        const std::optional<std::size_t> position = only_difference(values, model);
        if (!position) break;
        if (const std::optional<Instance> holder = values[model]->if_instance()) {
            path = join_path(path, ifc::attribute_name(*holder, *position));
        } else if (const std::optional<Instance> member = values[model]->as_list()[*position].if_instance()) {
            path = join_path(path, label_of(*member, draft_.versions.traits(model, *member)));
        }
        for (std::optional<Value>& value : values) {
            if (value) value = contents_of(*value)[*position];
        }
    }
    return path;
}

Version Conflicts::decide(Dispute dispute, Values values) {
    dispute.path = join_path(dispute.path, narrow(values));
    for (const Version version : all_versions) {
        if (values[version]) dispute.texts[version] = text_of(version, *values[version]);
    }
    return decide(std::move(dispute));
}

Version Conflicts::decide(Dispute dispute) {
    const auto [object, path] = locate(dispute.subject);
    MergeConflict conflict;
    static_cast<ReportEntry&>(conflict) = entry_about(object, dispute.rule, std::move(dispute.message));
    conflict.attribute = join_path(path, dispute.path);
    conflict.base = std::move(dispute.texts[base]);
    conflict.ours = std::move(dispute.texts[ours]);
    conflict.theirs = std::move(dispute.texts[theirs]);
    conflict.kept = options_.prefer;
    if (const std::optional<MergeSide> answer = options_.resolve ? options_.resolve(conflict) : std::nullopt) {
        conflict.kept = *answer;
        conflict.is_resolved = true;
    } else {
        report_.unresolved.push_back(conflict);
        if (!conflict.attribute.empty()) report_.unresolved.back().message.insert(0, conflict.attribute + ": ");
    }
    report_.conflicts.push_back(std::move(conflict));
    return report_.conflicts.back().kept == MergeSide::ours ? ours : theirs;
}

}  // namespace ifcstep::merging
