#include "ifc/links.hpp"

#include <ifcstep/model.hpp>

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

template <class Predicate>
std::vector<Link> Links::matching(std::string_view entity, const Predicate& is_wanted) const {
    std::vector<Link> links;
    const Schema* schema = object_.model().find_schema();
    const Entity* kind = schema ? schema->find_entity(entity) : nullptr;
    if (!kind) return links;
    for (const Instance referrer : referrers_) {
        const Entity* declaration = referrer.find_declaration();
        if (!declaration || !declaration->is_a(*kind)) continue;
        const auto sides = sides_of(*declaration);
        if (sides && is_wanted(Link{referrer, *sides})) links.push_back({referrer, *sides});
    }
    return links;
}

std::vector<Link> Links::as_relating(std::string_view entity) const {
    return matching(entity, [&](const Link& link) { return mentions(link.relating(), object_); });
}

std::vector<Link> Links::as_related(std::string_view entity) const {
    return matching(entity, [&](const Link& link) {
        return !mentions(link.relating(), object_) && refers_by(link.instance, link.sides.related->name(), object_);
    });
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

}  // namespace ifcstep::ifc
