#include "ifc/relationships/links.hpp"

#include <algorithm>
#include <utility>

#include "ifc/entities.hpp"
#include "ifc/ownership/ownership.hpp"
#include "store/records/names.hpp"

namespace ifcstep::ifc {
namespace {

std::vector<Instance> gather_side(const std::vector<Link>& links, Value (Link::*side)() const) {
    std::vector<Instance> all;
    for (const Link& link : links) {
        const std::vector<Instance> some = instances_in((link.*side)());
        all.insert(all.end(), some.begin(), some.end());
    }
    drop_repeats(all);
    return all;
}

}  // namespace

std::optional<Sides> sides_of(const Entity& entity) {
    Sides sides;
    for (const Attribute& attribute : entity.attributes()) {
        // IFC2X3 misnames the relating side of IfcRelCoversSpaces.
        if (attribute.name().starts_with("Relating") || attribute.name() == "RelatedSpace") {
            if (!sides.relating) sides.relating = &attribute;
        } else if (attribute.name().starts_with("Related") && !sides.related) {
            sides.related = &attribute;
        }
    }
    return sides.relating && sides.related ? std::optional(sides) : std::nullopt;
}

std::size_t Link::related_position() const {
    return detail::binding_of(instance).position_of(sides.related->name()).value();
}

std::vector<Link> Links::matching(std::string_view entity, const Attribute* Sides::*side) const {
    std::vector<Link> links;
    const detail::Mention* last = nullptr;
    std::optional<Sides> sides;
    for (const detail::Mention& mention : mentions_) {
        // An object's relationships of one kind, such as those with its property sets, mostly stand together.
        if (last == nullptr || last->entity != mention.entity || last->attribute != mention.attribute) {
            sides = descends_from(*mention.entity, entity) ? sides_of(*mention.entity) : std::nullopt;
            if (sides && ((*sides).*side)->name() != mention.attribute->name()) sides.reset();
            last = &mention;
        }
        if (!sides) continue;
        if (links.empty()) links.reserve(mentions_.size());
        links.push_back({mention.relationship, *sides});
    }
    return links;
}

std::vector<Link> Links::as_relating(std::string_view entity) const { return matching(entity, &Sides::relating); }

std::vector<Link> Links::as_related(std::string_view entity) const {
    std::vector<Link> links = matching(entity, &Sides::related);
    // Only a relationship that names the object twice can have it on both sides.
    if (std::ranges::adjacent_find(mentions_, {}, &detail::Mention::relationship) == mentions_.end()) return links;
    const std::vector<Link> led = as_relating(entity);
    std::erase_if(links, [&](const Link& link) {
        return std::binary_search(led.begin(), led.end(), link,
                                  [](const Link& a, const Link& b) { return a.instance < b.instance; });
    });
    return links;
}

std::vector<Instance> Links::related(std::string_view entity) const {
    std::vector<Instance> others = gather_side(as_relating(entity), &Link::related);
    std::erase(others, object_);
    return others;
}

std::vector<Instance> Links::relating(std::string_view entity) const {
    return gather_side(as_related(entity), &Link::relating);
}

std::optional<Instance> Links::first_relating(std::string_view entity) const {
    for (const Link& link : as_related(entity)) {
        if (const auto other = link.relating().if_instance()) return other;
    }
    return std::nullopt;
}

std::optional<Instance> Links::first_parent() const {
    const std::vector<Instance> all = parents();
    return all.empty() ? std::nullopt : std::optional(all.front());
}

std::vector<Instance> Links::tree_neighbours(bool upwards) const {
    const Ownership& ownership = Ownership::of(object_.model());
    std::vector<std::pair<unsigned, Instance>> ranked;
    for (const detail::Mention& mention : mentions_) {
        const EntityRoles& roles = ownership[*mention.entity];
        if (roles.tree_rank == 0) continue;
        const Attribute* own_side = upwards ? roles.to_side : roles.from_side;
        if (own_side->name() != mention.attribute->name()) continue;
        const Value others = value_at(mention.relationship, roles.side_opposite(own_side->index())->name());
        for_each_target(others, [&](Instance other) {
            if (other != object_) ranked.emplace_back(roles.tree_rank, other);
        });
    }
    const auto rank = &std::pair<unsigned, Instance>::first;
    if (!std::ranges::is_sorted(ranked, {}, rank)) std::ranges::stable_sort(ranked, {}, rank);
    std::vector<Instance> all;
    all.reserve(ranked.size());
    for (const auto& each : ranked) all.push_back(each.second);
    drop_repeats(all);
    return all;
}

}  // namespace ifcstep::ifc
