#include "ops/diff/compare/properties.hpp"

#include <ifcstep/properties.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/properties/list.hpp"
#include "ops/diff/compare/matcher.hpp"
#include "query/address.hpp"

namespace ifcstep::ops::diffing {
namespace {

struct NamedProperty {
    std::string path;
    /// Keeps the properties of two sets with one name apart.
    std::size_t set_number = 0;
    Property property;
};

/// What stands for a property in a report.
Value gist_of_property(const Property& property) {
    if (!property.value.is_null()) return property.value;
    for (const PropertyValue& part : values_of(property)) {
        if (!part.value.is_null()) return part.value;
    }
    const std::optional<std::string_view> members = ifc::members_attribute(property.instance);
    return members ? ifc::value_at(property.instance, *members) : property.value;
}

/// With their attachments. An attribute's finding gets its name from `naming`.
void compare_below(Sides& sides, const Pair& pair, const std::string& path, const Naming& naming,
                   std::vector<Finding>& findings) {
    compare_attributes(sides, pair, naming, findings);
    compare_attachments(sides, attachments_of(sides.before.graph, pair.before),
                        attachments_of(sides.after.graph, pair.after), path + '.', findings);
}

void compare_property(Sides& sides, const std::string& path, const Property& before, const Property& after,
                      std::vector<Finding>& findings) {
    const Pair pair{before.instance, after.instance};
    if (sides.are_plainly_same(pair)) return;
    if (before.kind == PropertyKind::attribute && after.kind == PropertyKind::attribute) {
        const auto naming = [&](const SlotPair& slots) {
            return is_one_value(slots.before.value(), before.value) ? std::optional(path) : std::nullopt;
        };
        compare_attributes(sides, pair, naming, findings);
    } else if (pair.before.type_name() != pair.after.type_name()) {
        findings.push_back(plain_finding(path, gist_of_property(before), gist_of_property(after)));
    } else if (before.kind == PropertyKind::complex) {
        Finding& finding =
            findings.emplace_back(plain_finding(path, gist_of_property(before), gist_of_property(after)));
        finding.leads.front().inner = pair;
        finding.is_group = true;
    } else {
        const auto naming = [&](const SlotPair& slots) {
            const bool is_value =
                is_one_value(slots.before.value(), before.value) || is_one_value(slots.after.value(), after.value);
            return is_value ? path : text::concat(path, '.', slots.name());
        };
        compare_below(sides, pair, path, naming, findings);
    }
}

void compare_named(Sides& sides, const std::vector<NamedProperty>& before, const std::vector<NamedProperty>& after,
                   std::vector<Finding>& findings) {
    struct Namesakes {
        std::array<std::vector<const NamedProperty*>, 2> properties;
        std::array<std::vector<Instance>, 2> instances;
    };
    std::vector<Namesakes> groups;
    std::map<std::pair<std::string_view, std::size_t>, std::size_t> positions;
    for (const std::size_t side : {0U, 1U}) {
        for (const NamedProperty& each : side == 0 ? before : after) {
            const auto [found, is_new] = positions.try_emplace({each.path, each.set_number}, groups.size());
            Namesakes& group = is_new ? groups.emplace_back() : groups[found->second];
            group.properties[side].push_back(&each);
            group.instances[side].push_back(each.property.instance);
        }
    }
    for (Namesakes& group : groups) {
        const auto& [old_ones, new_ones] = group.properties;
        if (old_ones.size() == 1 && new_ones.size() == 1) {
            compare_property(sides, old_ones[0]->path, old_ones[0]->property, new_ones[0]->property, findings);
            continue;
        }
        Matcher matcher(sides, std::move(group.instances[0]), std::move(group.instances[1]));
        for (const Match& match : matcher.match_all().matches()) {
            const NamedProperty& old_one = *old_ones[match.before];
            compare_property(sides, old_one.path, old_one.property, new_ones[match.after]->property, findings);
        }
        for (const std::size_t each : matcher.removed()) {
            findings.push_back(plain_finding(old_ones[each]->path, gist_of_property(old_ones[each]->property), {}));
        }
        for (const std::size_t each : matcher.added()) {
            findings.push_back(plain_finding(new_ones[each]->path, {}, gist_of_property(new_ones[each]->property)));
        }
    }
}

/// What two sets say besides their properties, and what the relationships that attach them say.
void compare_set_heads(Sides& sides, const std::string& path, const ifc::Definition& before,
                       const ifc::Definition& after, std::vector<Finding>& findings) {
    const Pair sets{before.instance, after.instance};
    if (!sides.are_plainly_same(sets)) {
        std::unordered_set<std::string> properties;
        for (const Instance set : {sets.before, sets.after}) {
            if (ifc::members_attribute(set)) continue;
            for (Property& property : properties_in(set)) properties.insert(std::move(property.name));
        }
        const auto naming = [&](const SlotPair& slots) {
            return properties.contains(slots.name()) ? std::nullopt
                                                     : std::optional(text::concat(path, '.', slots.name()));
        };
        compare_below(sides, sets, path, naming, findings);
    }
    if (before.relationship == 0 || after.relationship == 0) return;
    const Pair links{sides.before.graph.model().by_id(before.relationship),
                     sides.after.graph.model().by_id(after.relationship)};
    if (sides.are_plainly_same(links)) return;
    const auto naming = [&](const SlotPair& slots) -> std::optional<std::string> {
        if (slots.before.attribute() == sides.before.graph.traits(links.before).other_side) return std::nullopt;
        return text::concat(path, '.', links.before.declaration().name(), '.', slots.name());
    };
    compare_attributes(sides, links, naming, findings);
}

/// The sets of one name and one source.
struct SetNamesakes {
    std::array<std::vector<const ifc::Definition*>, 2> definitions;
    std::array<std::vector<Instance>, 2> instances;
};

using SetNumbers = std::array<std::unordered_map<Instance, std::size_t>, 2>;

/// Sets that both models have several of are numbered. Otherwise one was split or merged, and the name alone counts.
void pair_sets(Sides& sides, const std::string& path, SetNamesakes& sets, SetNumbers& numbers,
               std::vector<Finding>& findings) {
    const auto& [old_sets, new_sets] = sets.definitions;
    const auto compare_heads = [&](const ifc::Definition& before, const ifc::Definition& after) {
        if (before.source == PropertySource::object) compare_set_heads(sides, path, before, after, findings);
    };
    if (old_sets.size() == 1 && new_sets.size() == 1) return compare_heads(*old_sets[0], *new_sets[0]);

    Matcher matcher(sides, std::move(sets.instances[0]), std::move(sets.instances[1]));
    for (const Match& match : matcher.match_all().matches()) {
        compare_heads(*old_sets[match.before], *new_sets[match.after]);
        if (old_sets.size() != new_sets.size()) continue;
        numbers[0][matcher[match].before] = match.before + 1;
        numbers[1][matcher[match].after] = match.before + 1;
    }
    // Any other set shows in its properties.
    const auto name_if_empty = [](const ifc::Definition& set) {
        const bool shows = set.source == PropertySource::object && properties_in(set.instance).empty();
        return shows ? std::optional(ifc::value_at(set.instance, "Name")) : std::nullopt;
    };
    for (const std::size_t each : matcher.removed()) {
        if (const auto name = name_if_empty(*sets.definitions[0][each]))
            findings.push_back(plain_finding(path, name, {}));
    }
    for (const std::size_t each : matcher.added()) {
        if (const auto name = name_if_empty(*sets.definitions[1][each]))
            findings.push_back(plain_finding(path, {}, name));
    }
}

std::vector<NamedProperty> named_properties(const std::vector<ifc::Definition>& sets,
                                            const std::unordered_map<Instance, std::size_t>& numbers) {
    std::vector<NamedProperty> named;
    for (const PropertyEntry& entry : ifc::entries_of(sets)) {
        if (entry.depth > 0 || (entry.inherited && entry.status == PropertyStatus::overridden)) continue;
        const auto number = numbers.find(entry.set);
        named.push_back({text::concat(query::spell_name(entry.set_name), '.', query::spell_name(entry.name)),
                         number != numbers.end() ? number->second : 0, static_cast<const Property&>(entry)});
    }
    return named;
}

std::vector<NamedProperty> named_members(const Graph& graph, Instance holder) {
    std::vector<NamedProperty> named;
    const Traits& traits = graph.traits(holder);
    if (traits.is_object || std::ranges::none_of(traits.fields, &Field::holds_properties)) return named;
    for (const Property& member : properties_in(holder)) named.push_back({query::spell_name(member.name), 0, member});
    return named;
}

}  // namespace

bool has_strays(const Slot& list) {
    const bool lists_sets = list.instance.is_a("IfcTypeObject");
    return ifc::any_target(list.value().value_or(Value()), [&](Instance member) {
        return lists_sets ? !member.is_a("IfcPropertySetDefinition") : !ifc::read_property(member);
    });
}

std::vector<ifc::Definition> take_sets(const Graph& graph, Instance owner, std::vector<Instance>& attachments) {
    std::vector<ifc::Definition> sets;
    if (graph.traits(owner).is_object) {
        sets = ifc::definitions_of(owner);
    } else {
        for (const Instance attachment : attachments) {
            if (ifc::is_set_of_resource(attachment)) sets.push_back({attachment, PropertySource::object, owner});
        }
    }
    if (sets.empty()) return sets;
    std::unordered_set<Id> taken;
    for (const ifc::Definition& set : sets) taken.insert(set.relationship != 0 ? set.relationship : set.instance.id());
    std::erase_if(attachments, [&](Instance attachment) { return taken.contains(attachment.id()); });
    return sets;
}

void compare_sets(Sides& sides, const std::vector<ifc::Definition>& before, const std::vector<ifc::Definition>& after,
                  std::vector<Finding>& findings) {
    if (before.empty() && after.empty()) return;
    std::map<std::pair<std::string, PropertySource>, SetNamesakes> by_name;
    for (const std::size_t side : {0U, 1U}) {
        for (const ifc::Definition& set : side == 0 ? before : after) {
            if (ifc::is_override(set.instance)) continue;
            SetNamesakes& namesakes = by_name[{ifc::name_of_set(set.instance), set.source}];
            namesakes.definitions[side].push_back(&set);
            namesakes.instances[side].push_back(set.instance);
        }
    }
    SetNumbers numbers;
    for (auto& [key, sets] : by_name) pair_sets(sides, query::spell_name(key.first), sets, numbers, findings);
    compare_named(sides, named_properties(before, numbers[0]), named_properties(after, numbers[1]), findings);
}

void compare_members(Sides& sides, const Pair& pair, std::vector<Finding>& findings) {
    compare_named(sides, named_members(sides.before.graph, pair.before), named_members(sides.after.graph, pair.after),
                  findings);
}

}  // namespace ifcstep::ops::diffing
