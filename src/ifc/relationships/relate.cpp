#include <ifcstep/model.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/remove.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <unordered_set>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/relationships/links.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

using InstanceSet = std::unordered_set<Instance>;

constexpr std::size_t at_end = std::numeric_limits<std::size_t>::max();

/// Objects on their way out of relationships. Each list is written once, however many leave it.
class Departures {
public:
    void add(const ifc::Link& link, Instance object) {
        departures_.try_emplace(link.instance, Departure{link, {}}).first->second.objects.push_back(object);
    }

    bool empty() const { return departures_.empty(); }

    void apply(Model& model) const {
        std::vector<Instance> emptied;
        for (const auto& [relationship, departure] : departures_) {
            if (!ifc::remove_members(relationship, departure.link.sides.related->name(), departure.objects))
                emptied.push_back(relationship);
        }
        remove_instances(model, emptied);
    }

private:
    struct Departure {
        ifc::Link link;
        std::vector<Instance> objects;
    };

    std::map<Instance, Departure> departures_;
};

/// One call of `relate`, checked when it is made.
class Relating {
public:
    Relating(std::string_view relationship, Instance target, std::span<const Instance> objects)
        : model_(target.model()),
          kind_(model_.schema().entity(relationship)),
          target_(target),
          objects_(objects.begin(), objects.end()),
          object_set_(objects.begin(), objects.end()) {
        ifc::require_in(model_, {&target, 1});
        ifc::require_in(model_, objects);
        ifc::drop_repeats(objects_);
        const auto sides = ifc::sides_of(kind_);
        if (!sides || kind_.is_abstract())
            ifc::refuse(text::concat(kind_.name(), " is no relationship that can be made"));
        sides_ = *sides;
        check_objects();
        if (is_in_tree()) check_for_cycle();
    }

    /// Objects that the target has already stay where they are.
    Instance add() const {
        std::optional<Instance> last;
        std::vector<Instance> newcomers;
        Departures departures;
        for (const Instance object : objects_) {
            const ifc::Links links(object);
            const auto present = link_to_target(links);
            leave_rivals(object, links, present, departures);
            if (present) {
                last = present;
            } else if (has_related_list()) {
                newcomers.emplace_back(object);
            } else {
                last = create(object);
            }
        }
        if (!newcomers.empty()) last = append(newcomers);
        departures.apply(model_);
        return *last;
    }

    /// The objects come before the target's member at `position`, which counts without them.
    Instance insert(std::size_t position) const {
        const auto is_moving = [&](const Input& member) { return object_set_.contains(member.instance()); };
        const std::vector<ifc::Link> links = ifc::Links(target_).as_relating(kind_.name());
        std::optional<Instance> home;
        for (const ifc::Link& link : links) {
            if (position == at_end && &link != &links.back()) continue;
            if (position == at_end && move_to_end_of_long_list(link)) {
                home = link.instance;
                break;
            }
            std::vector<Input> members = ifc::members_of_list(link.related());
            std::erase_if(members, is_moving);
            if (position > members.size() && &link != &links.back()) {
                position -= members.size();
                continue;
            }
            const auto place = members.begin() + static_cast<std::ptrdiff_t>(std::min(position, members.size()));
            members.insert(place, objects_.begin(), objects_.end());
            ifc::set_members(link.instance, sides_.related->name(), std::move(members));
            home = link.instance;
            break;
        }
        if (!home) home = create(objects_);

        Departures departures;
        for (const Instance object : objects_) leave_rivals(object, ifc::Links(object), home, departures);
        departures.apply(model_);
        return *home;
    }

private:
    bool move_to_end_of_long_list(const ifc::Link& link) const {
        const auto list = ifc::LongList::open(link.instance, link.related_position(), objects_.size());
        if (!list) return false;
        for (const Instance object : objects_) {
            list->remove(object);
            list->insert(object);
        }
        return true;
    }

    bool has_related_list() const { return sides_.related->type().resolved().kind() == TypeKind::aggregate; }

    bool is_in_tree() const { return ifc::Ownership::of(model_)[kind_].tree_rank != 0; }

    void check_fit(Instance instance, const Attribute& side) const {
        const Type& type = side.type().resolved();
        const Type& member = type.kind() == TypeKind::aggregate ? *type.base() : type;
        const Entity* entity = instance.find_declaration();
        if (entity && member.accepts(*entity)) return;
        ifc::refuse(text::concat(kind_.name(), '.', side.name(), " takes ", member.to_string(), ", not ",
                                 detail::describe(instance)));
    }

    void check_objects() const {
        if (objects_.empty()) ifc::refuse("there are no objects to relate to " + detail::describe(target_));
        if (object_set_.contains(target_)) ifc::refuse(detail::describe(target_) + " cannot be related to itself");
        check_fit(target_, *sides_.relating);
        const bool is_containment = kind_.name() == "IfcRelContainedInSpatialStructure";
        for (const Instance object : objects_) {
            check_fit(object, *sides_.related);
            if (is_containment && object.is_a("IfcSpatialStructureElement")) {
                ifc::refuse(detail::describe(object) + " is a place: it can be aggregated, but not contained");
            }
        }
    }

    void check_for_cycle() const {
        std::vector<Instance> pending{target_};
        InstanceSet seen{target_};
        while (!pending.empty()) {
            const ifc::Links links(pending.back());
            pending.pop_back();
            for (const Instance parent : links.parents()) {
                if (object_set_.contains(parent)) {
                    ifc::refuse(text::concat(detail::describe(parent), " cannot go under ", detail::describe(target_),
                                             ", which lies under it"));
                }
                if (seen.insert(parent).second) pending.push_back(parent);
            }
        }
    }

    std::optional<Instance> link_to_target(const ifc::Links& links) const {
        for (const ifc::Link& link : links.as_related(kind_.name())) {
            if (ifc::mentions(link.relating(), target_)) return link.instance;
        }
        return std::nullopt;
    }

    /// The entity of whose relationships the object may have only one, if ours is among them.
    std::optional<std::string_view> exclusive_entity(Instance object) const {
        for (const Inverse& inverse : object.declaration().inverses()) {
            const bool is_single = !inverse.aggregate_kind() || inverse.max_size() == 1;
            if (is_single && kind_.is_a(inverse.source()) && inverse.attribute().name() == sides_.related->name()) {
                return inverse.source().name();
            }
        }
        // Some releases limit these by a rule or in words, not by the bounds of an inverse.
        const bool is_single =
            is_in_tree() || kind_.name() == "IfcRelDefinesByType" || kind_.name() == "IfcRelAssociatesMaterial";
        return is_single ? std::optional(kind_.name()) : std::nullopt;
    }

    void leave_rivals(Instance object, const ifc::Links& links, std::optional<Instance> home,
                      Departures& departures) const {
        const auto entity = exclusive_entity(object);
        if (!entity) return;
        for (const ifc::Link& link : links.as_related(*entity)) {
            if (link.instance != home) departures.add(link, object);
        }
    }

    /// A relationship that says more than who is related, such as a role or a factor, would say it of newcomers too.
    bool is_reusable(const ifc::Link& link) const {
        if (link.instance.find_declaration() != &kind_ || link.relating().unwrapped().is_list()) return false;
        return std::all_of(kind_.attributes().begin(), kind_.attributes().end(), [&](const Attribute& attribute) {
            return attribute.owner().name() == "IfcRoot" || attribute.name().starts_with("Relat") ||
                   ifc::value_at(link.instance, attribute.name()).is_null();
        });
    }

    Instance append(const std::vector<Instance>& newcomers) const {
        const std::vector<ifc::Link> links = ifc::Links(target_).as_relating(kind_.name());
        const auto link = std::find_if(links.rbegin(), links.rend(), [&](const auto& it) { return is_reusable(it); });
        if (link == links.rend()) return create(newcomers);
        ifc::append_members(link->instance, sides_.related->name(), newcomers);
        return link->instance;
    }

    Instance create(const Input& related) const {
        const Instance beside = target_.find("OwnerHistory") ? target_ : objects_.front();
        return ifc::create_rooted(beside, kind_.name(),
                                  {{sides_.relating->name(), target_}, {sides_.related->name(), related}});
    }

    Model& model_;
    const Entity& kind_;
    ifc::Sides sides_;
    Instance target_;
    std::vector<Instance> objects_;
    InstanceSet object_set_;
};

bool undo_links(std::string_view relationship, std::optional<Instance> target, std::span<const Instance> objects) {
    if (objects.empty()) return false;
    Model& model = objects.front().model();
    ifc::require_in(model, objects);
    if (target) ifc::require_in(model, {&*target, 1});
    const Entity& kind = model.schema().entity(relationship);

    Departures departures;
    for (const Instance object : objects) {
        for (const ifc::Link& link : ifc::Links(object).as_related(kind.name())) {
            if (!target || ifc::mentions(link.relating(), *target)) departures.add(link, object);
        }
    }
    if (departures.empty()) return false;
    model.transaction([&] { departures.apply(model); });
    return true;
}

std::string_view assignment_for(Instance target) {
    constexpr std::array<std::string_view, 6> assignments = {"IfcRelAssignsToGroup",   "IfcRelAssignsToActor",
                                                             "IfcRelAssignsToControl", "IfcRelAssignsToProcess",
                                                             "IfcRelAssignsToProduct", "IfcRelAssignsToResource"};
    for (const std::string_view name : assignments) {
        const auto sides = ifc::sides_of(target.model().schema().entity(name));
        if (sides && sides->relating->type().accepts(target.declaration())) return name;
    }
    ifc::refuse(detail::describe(target) + " is no group, actor, control, process, product or resource");
}

}  // namespace

Instance relate(std::string_view relationship, Instance target, std::span<const Instance> objects) {
    const Relating edit(relationship, target, objects);
    Instance made;
    target.model().transaction([&] { made = edit.add(); });
    return made;
}

bool unrelate(std::string_view relationship, std::span<const Instance> objects) {
    return undo_links(relationship, std::nullopt, objects);
}

bool unrelate(std::string_view relationship, Instance target, std::span<const Instance> objects) {
    return undo_links(relationship, target, objects);
}

Instance contain(Instance place, std::span<const Instance> elements) {
    return relate("IfcRelContainedInSpatialStructure", place, elements);
}

Instance aggregate(Instance whole, std::span<const Instance> parts) { return relate("IfcRelAggregates", whole, parts); }

Instance nest(Instance host, std::span<const Instance> objects, std::optional<std::size_t> position) {
    const Relating edit("IfcRelNests", host, objects);
    Instance made;
    host.model().transaction([&] { made = edit.insert(position.value_or(at_end)); });
    return made;
}

Instance assign_type(Instance type, std::span<const Instance> objects) {
    return relate("IfcRelDefinesByType", type, objects);
}

Instance assign(Instance target, std::span<const Instance> objects) {
    return relate(assignment_for(target), target, objects);
}

}  // namespace ifcstep
