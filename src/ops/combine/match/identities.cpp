#include "ops/combine/match/identities.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "base/named_uuid.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "part21/print.hpp"

namespace ifcstep::combining {
namespace {

constexpr std::size_t global_id_length = 22;

std::uint64_t global_id_key(std::string_view global_id) { return std::hash<std::string_view>()(global_id); }

void replace_text(Source& source, Instance instance, std::size_t position, std::string_view text) {
    std::string& token = source.patch(instance, position).text;
    token.clear();
    part21::append_token(token, {.kind = Kind::string, .text = text});
}

}  // namespace

Identities::Identities(Combination& all) : all_(all) {
    for (const Entity& entity : all.sources.front().model.schema().entities()) {
        for (ifc::UniqueName& name : ifc::UniqueName::rules_of(entity)) names_.push_back(std::move(name));
    }
}

void Identities::add(Source& source) {
    for (const auto* list : {&source.inventory().rooted, &source.inventory().relationships}) {
        for (const Instance instance : *list) {
            if (source.is_kept(instance)) enter(source, instance);
        }
    }
    // Only objects have a GlobalId that anyone relies on.
    std::erase_if(clashes_, [&](Instance instance) { return source.ownership.is_object(instance); });
    renew_clashes(source);
    add_names(source, false);
}

Ref Identities::enter(const Source& source, Instance instance) {
    if (!has_global_id(source.ownership, instance)) return {};
    std::string buffer;
    const std::string_view global_id = instance[0].as_string(buffer);
    const Holder own{source.ref(instance), source.number};
    const auto [entry, is_new] = holders_.try_emplace(global_id_key(global_id), own);
    if (is_new) return {};
    Holder& holder = entry->second;
    const Ref first = all_.stand_in(holder.instance);
    if (!first) {
        holder = own;
        return {};
    }
    clashes_.push_back(instance);
    // Two in one file are two things, and a mistake of its exporter.
    const bool is_doubled = std::exchange(holder.seen_in, source.number) == source.number;
    // Some write a mere counter, such as `Plate1`, which every file of theirs has.
    const bool is_global = global_id.size() == global_id_length;
    return !is_doubled && is_global && have_same_global_id(all_.instance(holder.instance), instance) ? first : Ref();
}

void Identities::make_unique(Source& source) {
    renew_clashes(source);
    add_names(source, true);
}

void Identities::renew_clashes(Source& source) {
    std::ranges::sort(clashes_);
    for (const Instance instance : std::exchange(clashes_, {})) {
        if (source.is_kept(instance)) renew(source, instance);
    }
}

/// The same inputs give the same GlobalId.
void Identities::renew(Source& source, Instance instance) {
    std::string global_id = instance[0].as_string();
    do {
        global_id = guid::compress(uuid_for_name(text::concat(global_id, '/', source.number, '/', instance.id())));
    } while (!holders_.try_emplace(global_id_key(global_id), Holder{source.ref(instance), source.number}).second);
    replace_text(source, instance, 0, global_id);
    ReportEntry entry = all_.entry(source, instance, "new-global-id",
                                   text::concat("something else has its GlobalId, so it is now ", global_id));
    (source.ownership.is_object(instance) ? all_.report.warnings : all_.report.changes).push_back(std::move(entry));
}

void Identities::add_names(Source& source, bool may_rename) {
    for (ifc::UniqueName& name : names_) {
        for (const Instance holder : ifc::all_of_entity(source.model, name.entity().name())) {
            if (!source.is_kept(holder)) continue;
            const std::optional<std::string> replacement = may_rename ? name.replacement_for(holder) : std::nullopt;
            if (!replacement) {
                name.add(holder);
                continue;
            }
            replace_text(source, holder, name.attribute().index(), *replacement);
            all_.report.changes.push_back(all_.entry(
                source, holder, "renamed",
                text::concat("another has its ", name.attribute().name(), ", so it is now \"", *replacement, '"')));
        }
    }
}

}  // namespace ifcstep::combining
