#include "ops/diff_text/subjects.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ops/diff_text/contents.hpp"
#include "ops/diff_text/words.hpp"
#include "part21/links.hpp"

namespace ifcstep::describing {
namespace {

/// Resources that have no name to be known by, or that read best where they are used.
constexpr auto inline_resources = std::to_array<std::string_view>(
    {"IfcRepresentationMap", "IfcGridAxis", "IfcNamedUnit", "IfcDerivedUnit", "IfcMonetaryUnit", "IfcOwnerHistory",
     "IfcApplication", "IfcPerson", "IfcOrganization", "IfcPersonAndOrganization"});

bool has_own_lines(const Entity& entity, const ifc::EntityRoles& roles) {
    if (ifc::descends_from(entity, "IfcCoordinateOperation")) return true;
    return roles.is_resource && !roles.is_object &&
           std::ranges::none_of(inline_resources, [&](auto name) { return ifc::descends_from(entity, name); });
}

std::string global_id_text(Instance object) {
    const Value global_id = object.size() > 0 ? object[0] : Value();
    const std::string id = global_id.if_string().value_or("");
    const bool is_plain =
        !id.empty() && std::ranges::all_of(id, [](char c) { return text::is_name_part(c) || c == '$'; });
    return is_plain ? id : global_id.is_string() ? in_quotes(id) : "$";
}

}  // namespace

Subjects::Subjects(const Graph& graph, ifc::StepCounter& steps) : graph_(graph) {
    for (const std::string_view statement : detail::Access::store(graph.model()).source.layout.references) {
        const std::optional<Id> number = part21::parse_link(statement).number;
        const std::size_t first = statement.find('<', 1);
        if (number && first != std::string_view::npos)
            addresses_[*number] = text::without_line_breaks(statement.substr(first, statement.rfind('>') + 1 - first));
    }
    add_objects();
    add_resources(steps);
}

std::optional<std::string_view> Subjects::address_of(const Value& reference) const {
    const std::optional<Id> number = part21::occurrence_number(detail::Access::text(reference));
    const auto found = number ? addresses_.find(*number) : addresses_.end();
    if (found == addresses_.end()) return std::nullopt;
    return found->second;
}

void Subjects::add(Subject subject) {
    subject.identity = hash_of_text(subject.key);
    all_.push_back(std::move(subject));
    numbers_.set(all_.back().instance, static_cast<std::uint32_t>(all_.size()));
}

void Subjects::add_objects() {
    struct Named {
        std::string global_id;
        std::string name;
        Instance object;
    };
    std::vector<Named> objects;
    objects.reserve(graph_.objects().size());
    for (const Instance object : graph_.objects())
        objects.push_back({global_id_text(object), entity_and_name(object), object});
    std::stable_sort(objects.begin(), objects.end(), [](const Named& a, const Named& b) {
        return std::tie(a.global_id, a.name) < std::tie(b.global_id, b.name);
    });

    std::size_t holders = 0;
    for (std::size_t next = 0; next < objects.size(); ++next) {
        const auto& [global_id, name, object] = objects[next];
        holders = next > 0 && objects[next - 1].global_id == global_id ? holders + 1 : 1;
        const std::string key = holders == 1 ? global_id : text::concat(global_id, '/', holders);
        const std::string heading = text::concat(name, ' ', key);
        // A storey or a type is known by its name. An element's new name would only clutter its neighbours' lines.
        const bool needs_name = !object.is_a("IfcElement");
        add({object, key, heading, needs_name ? heading : text::concat(ifc::entity_name_of(object), ' ', key)});

        const std::optional<Instance> placement = ifc::instance_at(object, "ObjectPlacement");
        if (placement && placement->is_a("IfcObjectPlacement") && placement_owners_[*placement] == 0)
            placement_owners_.set(*placement, numbers_[object]);
    }
}

void Subjects::add_resources(ifc::StepCounter& steps) {
    const Schema* schema = graph_.model().find_schema();
    std::map<std::string, std::vector<Instance>> by_name;
    for (const TypeCount& type : graph_.model().type_counts()) {
        const Entity* entity = schema != nullptr ? schema->find_entity(type.type_name) : nullptr;
        if (entity == nullptr || !has_own_lines(*entity, graph_.ownership()[*entity])) continue;
        for (const Instance resource : graph_.model().by_exact_type(type.type_name)) {
            if (!resource.is_complex()) by_name[entity_and_name(resource)].push_back(resource);
        }
    }

    // Resources of one name are told apart by all their content, so none may be a subject yet.
    Contents contents(*this, steps);
    std::vector<Subject> resources;
    for (const auto& [name, namesakes] : by_name) {
        const auto differs = [&, first = namesakes.front()](Instance other) {
            return other != first && contents.digest_of(other) != contents.digest_of(first);
        };
        const bool is_ambiguous = std::ranges::any_of(namesakes, differs);
        for (const Instance resource : namesakes) {
            const std::string key =
                is_ambiguous ? text::concat(name, ' ', digest_text(contents.digest_of(resource))) : name;
            resources.push_back({resource, key, key, key});
        }
    }
    std::stable_sort(resources.begin(), resources.end(), [](const auto& a, const auto& b) { return a.key < b.key; });
    for (Subject& resource : resources) add(std::move(resource));
}

}  // namespace ifcstep::describing
