#include "ifc/ownership/closure.hpp"

#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <utility>

#include "ifc/attributes.hpp"
#include "ifc/ownership/requirements.hpp"
#include "ifc/step_counter.hpp"
#include "store/records/external.hpp"

namespace ifcstep::ifc {
namespace {

bool is_below(Role role) { return role == Role::child || role == Role::member; }

/// Whether an attribute brings nothing along by itself, and is trimmed to what has come.
bool is_weak(Instance holder, const EntityRoles& roles, std::size_t position) {
    const AttributeRoles attribute = roles.at(position);
    return roles.side_opposite(position) != nullptr || attribute.roles.to == Role::peer ||
           (attribute.is_subject && holder[position].is_list());
}

class Traversal {
public:
    Traversal(const Model& model, const ClosureOptions& options)
        : model_(model), ownership_(Ownership::of(model)), options_(options) {}

    Closure run(std::span<const Instance> chosen) {
        steps_.report();
        for (const Instance instance : chosen) add(instance, Inclusion::chosen);
        if (options_.references_only) {
            follow_pending();
        } else {
            for (const Instance instance : chosen) add_owners_of_set(instance);
            if (options_.with_project) {
                for (const Instance project : all_of_entity(model_, "IfcProject")) add(project);
            }
            do settle();
            while (add_links());
        }
        std::sort(closure_.instances.begin(), closure_.instances.end());
        if (!options_.references_only) {
            for (const Instance instance : closure_.instances) add_trims(instance);
        }
        steps_.finish();
        return std::move(closure_);
    }

private:
    bool is_there(Instance instance) const { return closure_.inclusion[instance] != Inclusion::left_behind; }

    bool is_there(const Value& reference) const {
        const auto target = reference.if_instance();
        return target ? is_there(*target) : is_external(reference);
    }

    /// What another file holds is as much there for the new model as for the old.
    bool is_external(const Value& reference) const { return detail::is_defined_elsewhere(model_, reference.as_id()); }

    void add(Instance instance, Inclusion inclusion = Inclusion::included) {
        const Inclusion before = closure_.inclusion[instance];
        if (before >= inclusion || before == Inclusion::present) return;
        if (before == Inclusion::left_behind) {
            if (options_.is_present && options_.is_present(instance))
                return closure_.inclusion.set(instance, Inclusion::present);
            closure_.instances.push_back(instance);
            steps_.count();
        }
        closure_.inclusion.set(instance, inclusion);
        pending_.push_back(instance);
    }

    /// A set says nothing without those that have it.
    void add_owners_of_set(Instance instance) {
        if (!options_.with_children || !instance.is_a("IfcPropertySetDefinition")) return;
        ownership_.for_each_neighbour(instance, [&](const Neighbour& neighbour) {
            if (neighbour.role == Role::user && ownership_.is_object(neighbour.instance))
                add(neighbour.instance, Inclusion::chosen);
        });
    }

    /// Requirements come last, since what is needed anyway mostly meets them.
    void settle() {
        for (follow_pending(); checked_ < closure_.instances.size(); follow_pending())
            meet_requirements(closure_.instances[checked_++]);
    }

    void follow_pending() {
        while (!pending_.empty()) {
            const Instance instance = pending_.back();
            pending_.pop_back();
            const bool is_chosen = closure_.inclusion[instance] == Inclusion::chosen;
            follow_references(instance, is_chosen);
            if (options_.references_only) continue;
            any_referrer(instance, [&](const Referrer& referrer) {
                follow_referrer(instance, is_chosen && options_.with_children, referrer);
                return false;
            });
        }
    }

    /// What is chosen is not trimmed, be it a relationship or a layer.
    void follow_references(Instance instance, bool is_chosen) {
        const EntityRoles& roles = ownership_[instance];
        const List values = instance.values();
        for (std::size_t position = 0; position < values.size(); ++position) {
            if (!is_chosen && !options_.references_only && is_weak(instance, roles, position)) continue;
            const bool chooses = is_chosen && options_.with_children && is_below(roles.at(position).roles.to);
            for_each_target(values[position],
                            [&](Instance target) { add(target, chooses ? Inclusion::chosen : Inclusion::included); });
        }
    }

    void follow_referrer(Instance instance, bool with_children, const Referrer& referrer) {
        const EntityRoles& roles = ownership_[referrer.instance];
        const Role usual = roles.at(referrer.position).roles.from;
        if (usual == Role::none) return;
        if (roles.from_side != nullptr && !is_link_[referrer.instance]) {
            is_link_.set(referrer.instance, true);
            links_.push_back(referrer.instance);
        }
        if (usual == Role::user) return;
        ownership_.for_each_neighbour(instance, referrer, [&](const Neighbour& neighbour) {
            const Inclusion inclusion = inclusion_of(neighbour, instance, with_children);
            if (inclusion == Inclusion::left_behind) return;
            add(neighbour.via);
            add(neighbour.instance, inclusion);
        });
    }

    Inclusion inclusion_of(const Neighbour& neighbour, Instance instance, bool with_children) const {
        const auto only_if = [](bool condition, Inclusion inclusion = Inclusion::included) {
            return condition ? inclusion : Inclusion::left_behind;
        };
        switch (neighbour.role) {
            case Role::part:
                return with_children || instance.is_a("IfcTypeObject") ? chosen_if_object(neighbour.instance)
                                                                       : Inclusion::included;
            case Role::resource:
            case Role::whole: return Inclusion::included;
            case Role::description: return only_if(!serves_others(neighbour.instance));
            case Role::parent:
                return only_if(options_.with_parents && !is_mere_filling(neighbour.via, neighbour.instance, instance));
            case Role::child:
            case Role::member:
                return only_if(with_children && !is_mere_filling(neighbour.via, instance, neighbour.instance),
                               Inclusion::chosen);
            default: return Inclusion::left_behind;
        }
    }

    /// Only objects have children.
    Inclusion chosen_if_object(Instance part) const {
        return ownership_.is_object(part) ? Inclusion::chosen : Inclusion::included;
    }

    /// A door is an element in its own right, unless its opening is all the place that it has.
    static bool is_mere_filling(Instance link, Instance opening, Instance filling) {
        return link.type_name() == "IFCRELFILLSELEMENT" && parent_of(filling) != opening;
    }

    /// A reference to a document describes it, but one that is associated with objects comes only with those.
    bool serves_others(Instance description) const {
        return any_referrer(description, [&](const Referrer& referrer) {
            const EntityRoles& roles = ownership_[referrer.instance];
            return roles.to_side != nullptr && roles.to_side->index() == referrer.position &&
                   roles.at(referrer.position).roles.to == Role::resource;
        });
    }

    void meet_requirements(Instance instance) {
        const EntityRoles& roles = ownership_[instance];
        const auto there = [&](Instance each) { return is_there(each); };
        for (const Requirement& requirement : roles.requirements) {
            if (is_met(ownership_, instance, requirement, there)) continue;
            for (const Witness& witness : witnesses_of(instance, requirement)) {
                add(witness.referrer);
                add(witness.partner);
                if (is_met(ownership_, instance, requirement, there)) break;
            }
        }
        if (roles.from_side == nullptr && !roles.has_subject) return;
        for (std::size_t position = 0; position < std::min(instance.size(), roles.attributes.size()); ++position) {
            if (!is_weak(instance, roles, position)) continue;
            std::size_t lacking = count_lacking(instance, position);
            for_each_target(instance[position], [&](Instance target) {
                if (lacking == 0 || is_there(target)) return;
                add(target);
                --lacking;
            });
        }
    }

    /// In file order.
    std::vector<Witness> witnesses_of(Instance instance, const Requirement& requirement) const {
        std::vector<Witness> all;
        any_witness(ownership_, instance, requirement, [&](const Witness& each) {
            all.push_back(each);
            return false;
        });
        std::sort(all.begin(), all.end());
        return all;
    }

    /// How many more of its targets a weak attribute needs. It may lose them all only if it is optional and no side.
    std::size_t count_lacking(Instance holder, std::size_t position) const {
        const Attribute& attribute = *holder.attribute_at(position);
        if (attribute.is_optional() && ownership_[holder].side_opposite(position) == nullptr) return 0;
        std::size_t lacking = std::max<std::size_t>(attribute.type().resolved().min_size(), 1);
        detail::any_reference(holder[position],
                              [&](const Value& reference) { return is_there(reference) && --lacking == 0; });
        return lacking;
    }

    /// Adds the relationships that nothing brought, but whose sides have come. False if there are none.
    bool add_links() {
        const std::size_t before = closure_.instances.size();
        std::sort(links_.begin(), links_.end());
        std::erase_if(links_, [&](Instance link) {
            if (!is_there(link) && has_all_sides(link)) add(link);
            return is_there(link);
        });
        return closure_.instances.size() > before;
    }

    /// Any further object that it names, such as the element that realizes a connection, counts as a side.
    bool has_all_sides(Instance link) {
        const EntityRoles& roles = ownership_[link];
        return std::ranges::all_of(link.declaration().attributes(), [&](const Attribute& attribute) {
            const bool is_side = roles.side_opposite(attribute.index()) != nullptr;
            if (!is_side && roles.at(attribute.index()).roles.to != Role::peer) return true;
            const Value value = value_of(link, attribute);
            if (value.is_null()) return attribute.is_optional();
            return detail::any_reference(value, [&](const Value& reference) { return is_there(reference); }) ||
                   (!is_side && any_target(value, [&](Instance target) { return ownership_[target].is_relationship; }));
        });
    }

    void add_trims(Instance instance) {
        const EntityRoles& roles = ownership_[instance];
        if (roles.from_side == nullptr && !roles.has_subject) return;
        for (std::size_t position = 0; position < instance.size(); ++position) {
            // Damage that trimming would only turn into other damage stays as it is.
            if (!is_weak(instance, roles, position) || count_lacking(instance, position) > 0) continue;
            const Value value = instance[position];
            const Role role = roles.at(position).roles.to;
            const bool keeps_present = role == Role::part || role == Role::resource ||
                                       !any_target(value, [&](Instance target) { return closure_.contains(target); });
            const auto leaves = [&](Instance target) {
                return keeps_present ? !is_there(target) : !closure_.contains(target);
            };
            if (any_target(value, leaves) || detail::any_reference(value, [&](const Value& each) {
                    return !each.if_instance() && !is_external(each);
                }))
                closure_.trims.push_back({instance, position, keeps_present});
        }
    }

    const Model& model_;
    const Ownership& ownership_;
    const ClosureOptions& options_;
    StepCounter steps_{options_.progress, model_.size()};
    Closure closure_;
    std::vector<Instance> pending_;
    /// How many of the instances have been through `meet_requirements`.
    std::size_t checked_ = 0;
    /// The relationships that name something which has come, and have not come themselves.
    std::vector<Instance> links_;
    Marks<bool> is_link_;
};

}  // namespace

Closure closure_of(const Model& model, std::span<const Instance> chosen, const ClosureOptions& options) {
    return Traversal(model, options).run(chosen);
}

}  // namespace ifcstep::ifc
