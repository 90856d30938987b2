#include <ifcstep/extract.hpp>

#include <algorithm>

#include "ifc/editing.hpp"
#include "ifc/marks.hpp"
#include "ifc/ownership/ties.hpp"
#include "ifc/relationships/links.hpp"

namespace ifcstep {
namespace ifc {
namespace {

bool dangles(const Value& value) {
    return any_reference(value, [](std::optional<Instance> target) { return !target; });
}

/// Grows a set of instances until it is a valid model. Each instance is looked at once.
class Extraction {
public:
    explicit Extraction(const Model& model) : model_(model) {}

    void choose(std::span<const Instance> instances) {
        Marks<bool> chosen;
        std::vector<Instance> pending(instances.begin(), instances.end());
        while (!pending.empty()) {
            const Instance instance = pending.back();
            pending.pop_back();
            if (chosen[instance]) continue;
            chosen.set(instance, true);
            keep(instance);
            // Even the loose references of a relationship that is asked for by name.
            for (const Instance target : instance.references()) keep(target);
            for (const Instance dependant : dependants_of(instance)) pending.push_back(dependant);
        }
    }

    Model finish() {
        for (const Instance project : all_of_entity(model_, "IfcProject")) keep(project);
        settle();
        for (const Instance relationship : std::vector(bridges_)) {
            if (has_all_sides(relationship)) keep(relationship);
        }
        settle();

        Model part = model_.subset(kept_);
        for (const Instance instance : kept_) {
            for (const Attribute* attribute : ties_.of(instance).loose) strike_out(part, instance, *attribute);
        }
        return part;
    }

private:
    void keep(Instance instance) {
        if (is_kept_[instance]) return;
        is_kept_.set(instance, true);
        kept_.push_back(instance);
    }

    /// The schema's demands come last, since what is needed anyway mostly meets them.
    void settle() {
        while (validated_ < kept_.size()) {
            while (followed_ < kept_.size()) follow(kept_[followed_++]);
            meet_schema(kept_[validated_++]);
        }
    }

    void follow(Instance instance) {
        const Tie& tie = ties_.of(instance);
        if (tie.loose.empty()) {
            for (const Instance target : instance.references()) keep(target);
        } else {
            for (std::size_t position = 0; position < instance.size(); ++position) {
                if (std::ranges::count(tie.loose, position, &Attribute::index) == 0) keep_all(instance[position]);
            }
        }
        for (const Instance referrer : instance.referrers()) {
            if (!is_kept_[referrer]) consider(referrer, instance);
        }
    }

    void keep_all(const Value& value) {
        if (const std::optional<Instance> target = value.if_instance()) keep(*target);
        for (const Value member : value.if_list().value_or(List())) keep_all(member);
    }

    void consider(Instance referrer, Instance target) {
        const Tie& tie = ties_.of(referrer);
        const auto is_anchor = [&](std::string_view attribute) { return refers_by(referrer, attribute, target); };
        if (std::ranges::any_of(tie.anchors, is_anchor)) return keep(referrer);
        if (!tie.needs_both_sides || is_bridge_[referrer]) return;
        is_bridge_.set(referrer, true);
        bridges_.push_back(referrer);
    }

    void meet_schema(Instance instance) {
        const Tie& tie = ties_.of(instance);
        for (const Inverse* inverse : tie.mandatory_inverses) {
            keep_at_least(std::max<std::size_t>(inverse->min_size(), 1), instance.inverse(*inverse));
        }
        for (const Attribute* attribute : tie.loose) {
            const Value list = value_at(instance, attribute->name());
            if (list.is_list()) keep_at_least(attribute->type().resolved().min_size(), instances_in(list));
        }
    }

    void keep_at_least(std::size_t wanted, const std::vector<Instance>& candidates) {
        std::size_t count = count_kept(candidates);
        for (auto next = candidates.begin(); count < wanted && next != candidates.end(); ++next) {
            if (!is_kept_[*next]) ++count;
            keep(*next);
        }
    }

    std::size_t count_kept(const std::vector<Instance>& instances) const {
        return static_cast<std::size_t>(
            std::ranges::count_if(instances, [&](Instance each) { return is_kept_[each]; }));
    }

    /// Any further object that it names, such as the element that realizes a connection, counts as a side.
    bool has_all_sides(Instance relationship) const {
        const Entity& entity = relationship.declaration();
        const Sides sides = *sides_of(entity);
        return std::ranges::all_of(entity.attributes(), [&](const Attribute& attribute) {
            const std::vector<Instance> named = instances_in(value_at(relationship, attribute.name()));
            if (named.empty())
                return attribute.is_optional() || (&attribute != sides.relating && &attribute != sides.related);
            const bool is_side = &attribute == sides.relating || &attribute == sides.related ||
                                 (named.front().is_a("IfcRoot") && !named.front().is_a("IfcRelationship"));
            return !is_side || count_kept(named) > 0;
        });
    }

    bool names_one_left_behind(const Value& value) const {
        return any_reference(value, [&](std::optional<Instance> target) { return target && !is_kept_[*target]; });
    }

    void strike_out(const Model& part, Instance original, const Attribute& attribute) const {
        if (!names_one_left_behind(value_at(original, attribute.name()))) return;
        const Instance copy = part.by_id(original.id());
        std::vector<Input> members;
        for_each_member(value_at(copy, attribute.name()), [&](const Value& member) {
            if (!dangles(member)) members.emplace_back(member);
        });
        const bool is_unset = members.empty() && attribute.is_optional();
        copy.set(attribute.index(), is_unset ? Input() : Input::list(std::move(members)), Check::syntax);
    }

    const Model& model_;
    Ties ties_;
    Marks<bool> is_kept_;
    std::vector<Instance> kept_;
    /// How many of `kept_` have been through `follow`, and through `meet_schema`.
    std::size_t followed_ = 0;
    std::size_t validated_ = 0;
    /// The relationships that need both sides and have one.
    Marks<bool> is_bridge_;
    std::vector<Instance> bridges_;
};

}  // namespace
}  // namespace ifc

Model extract(const Model& model, std::span<const Instance> chosen) {
    ifc::require_in(model, chosen);
    ifc::Extraction extraction(model);
    extraction.choose(chosen);
    return extraction.finish();
}

}  // namespace ifcstep
