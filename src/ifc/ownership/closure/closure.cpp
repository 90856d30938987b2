#include "ifc/ownership/closure.hpp"

#include <algorithm>
#include <utility>

#include "base/compiler.hpp"
#include "base/in_order.hpp"
#include "base/job.hpp"
#include "ifc/attributes.hpp"
#include "ifc/ownership/closure/cache.hpp"
#include "ifc/ownership/closure/companions.hpp"
#include "ifc/ownership/closure/few_members.hpp"
#include "ifc/ownership/closure/spread.hpp"
#include "ifc/ownership/requirements.hpp"
#include "store/records/external.hpp"

namespace ifcstep::ifc {
namespace {

using detail::ShortSlot;

class Traversal {
public:
    Traversal(const Model& model, const ClosureOptions& options)
        : model_(model), ownership_(Ownership::of(model)), options_(options) {}

    Closure run(std::span<const Instance> chosen) {
        report();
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
        list_slots();
        if (!options_.references_only) {
            closure_.trims = gather<Trim>(found_, [&](Instance instance, auto& trims) { add_trims(instance, trims); });
        }
        io::tell_progress(options_.progress, model_.size(), model_.size());
        return std::move(closure_);
    }

private:
    Instance instance_of(ShortSlot slot) const { return detail::Access::instance(store_, slot); }

    void report() const { io::tell_progress(options_.progress, count_, model_.size()); }

    /// What `visit(instance, results)` gives for those that need checks, in order. It runs on all cores.
    template <class Result, class Visit>
    std::vector<Result> gather(std::span<const ShortSlot> slots, const Visit& visit) const {
        constexpr std::size_t slots_per_task = 8192;
        const auto make = [&](std::size_t task, std::vector<Result>& some, unsigned) {
            some.clear();
            const std::size_t limit = std::min((task + 1) * slots_per_task, slots.size());
            for (std::size_t number = task * slots_per_task; number < limit; ++number) {
                const Instance instance = instance_of(slots[number]);
                if (needs_checks(ownership_[instance])) visit(instance, some);
            }
        };
        std::vector<Result> all;
        if (slots.size() <= slots_per_task) {
            make(0, all, 0);
            return all;
        }
        const auto take = [&](std::size_t, const std::vector<Result>& some) {
            all.insert(all.end(), some.begin(), some.end());
            report();
        };
        const unsigned threads = options_.cache != nullptr ? 1 : store_.threads;
        io::make_in_order<std::vector<Result>>(slots.size() / slots_per_task + 1, threads, make, take);
        return all;
    }

    bool is_there(Instance instance) const { return closure_.inclusion[instance] != Inclusion::left_behind; }

    bool is_there(const Value& reference) const {
        const auto target = reference.if_instance();
        return target ? is_there(*target) : is_external(reference);
    }

    /// What another file holds is as much there for the new model as for the old.
    bool is_external(const Value& reference) const { return detail::is_defined_elsewhere(model_, reference.as_id()); }

    /// The members that are there, if the attribute is so long a list that it is quicker to look for them than to read
    /// it.
    std::optional<std::vector<Instance>> few_there(Instance holder, std::size_t position) const {
        if (has_spread_ || !store_.source.layout.external_ids.empty()) return std::nullopt;
        if (options_.cache != nullptr) return few_members(holder, position, listed_.in(holder, position), {});
        return few_members(holder, position, found_, present_);
    }

    void add(Instance instance, Inclusion inclusion = Inclusion::included) {
        const Inclusion before = closure_.inclusion[instance];
        if (before >= inclusion || before == Inclusion::present) return;
        const auto slot = static_cast<ShortSlot>(instance.index());
        if (before == Inclusion::left_behind) {
            if (options_.is_present && options_.is_present(instance)) {
                present_.push_back(slot);
                return closure_.inclusion.set(instance, Inclusion::present);
            }
            (options_.cache != nullptr ? closure_.slots : found_).push_back(slot);
            if (++count_ % instances_between_reports == 0) report();
        }
        closure_.inclusion.set(instance, inclusion);
        pending_.push_back(slot);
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
        const auto add_if_wanting = [&](Instance instance, std::vector<Instance>& wanting) {
            if (is_wanting(instance)) wanting.push_back(instance);
        };
        for (follow_pending(); checked_ < found_.size();) {
            const auto unchecked = std::span(found_).subspan(std::exchange(checked_, found_.size()));
            for (const Instance instance : gather<Instance>(unchecked, add_if_wanting)) {
                meet_requirements(instance);
                follow_pending();
            }
        }
    }

    /// Only a closure that turns out to be large is worth threads. Where they begin depends on the model alone.
    void follow_pending() {
        if (options_.cache != nullptr) return follow_pending_with_cache();
        const std::size_t most_steps = std::max<std::size_t>(model_.index_limit() / 128, 20'000);
        const auto include = [&](Instance instance, Inclusion inclusion) { add(instance, inclusion); };
        const auto meet = [&](const Referrer& link, const EntityRoles& roles) {
            if (roles.from_side != nullptr) add_possible_link(link.instance);
        };
        for (std::size_t step = 0; !pending_.empty(); ++step) {
            if (step == most_steps && !options_.is_present) return follow_pending_in_parallel();
            const Instance instance = instance_of(pending_.back());
            pending_.pop_back();
            const bool is_chosen = closure_.inclusion[instance] == Inclusion::chosen;
            companions_.for_each(instance, ownership_[instance], is_chosen, include, meet);
        }
    }

    IFCSTEP_FLATTEN void follow_pending_with_cache() {
        const auto include = [&](Instance instance, Inclusion inclusion) { add(instance, inclusion); };
        for (std::vector<ShortSlot> batch; !pending_.empty();) {
            take_batch(store_, true, pending_, batch);
            for (const ShortSlot slot : batch) {
                const Instance instance = instance_of(slot);
                const EntityRoles& roles = ownership_[instance];
                if (needs_checks(roles)) found_.push_back(slot);
                companions_.follow_references(instance, roles, closure_.inclusion[instance] == Inclusion::chosen,
                                              include);
                options_.cache->follow_referrers(companions_, instance, include,
                                                 [&](const Referrer& link, const EntityRoles& its_roles) {
                                                     if (its_roles.from_side != nullptr)
                                                         add_possible_link(link.instance);
                                                     listed_.add(link, instance);
                                                 });
            }
        }
    }

    void follow_pending_in_parallel() {
        const Spread spread =
            spread_in_parallel(model_, std::exchange(pending_, {}), options_, count_, closure_.inclusion);
        count_ += spread.count;
        found_.insert(found_.end(), spread.to_check.begin(), spread.to_check.end());
        for (const Instance link : spread.links) add_possible_link(link);
        has_spread_ = true;
    }

    void add_possible_link(Instance link) {
        if (is_there(link) || is_link_[link]) return;
        is_link_.set(link, true);
        links_.push_back(link);
    }

    /// Leaves `found_` in file order too.
    void list_slots() {
        sort_slots(found_, model_.index_limit());
        if (options_.cache != nullptr) return sort_slots(closure_.slots, model_.index_limit());
        if (!has_spread_) {
            closure_.slots = found_;
            return;
        }
        closure_.slots.reserve(count_);
        for (ShortSlot slot = 0; closure_.slots.size() < count_; ++slot) {
            if (closure_.contains(instance_of(slot))) closure_.slots.push_back(slot);
        }
    }

    const std::vector<Witness>* known_witnesses(Instance instance, const Requirement& requirement) const {
        return options_.cache != nullptr ? options_.cache->witnesses(instance, requirement) : nullptr;
    }

    bool meets(Instance instance, const Requirement& requirement) const {
        return is_met(
            ownership_, instance, requirement, [&](Instance each) { return is_there(each); },
            known_witnesses(instance, requirement));
    }

    /// What is not wanting now never will be, since nothing leaves.
    bool is_wanting(Instance instance) const {
        const EntityRoles& roles = ownership_[instance];
        for (const Requirement& requirement : roles.requirements) {
            if (!meets(instance, requirement)) return true;
        }
        if (roles.from_side == nullptr && !roles.has_subject) return false;
        for (std::size_t position = 0; position < std::min(instance.size(), roles.attributes.size()); ++position) {
            if (is_weak(instance, roles, position) && count_lacking(instance, position) > 0) return true;
        }
        return false;
    }

    void meet_requirements(Instance instance) {
        const EntityRoles& roles = ownership_[instance];
        for (const Requirement& requirement : roles.requirements) {
            if (meets(instance, requirement)) continue;
            const std::vector<Witness>* known = known_witnesses(instance, requirement);
            const auto found =
                known == nullptr ? witnesses_of(ownership_, instance, requirement) : std::vector<Witness>();
            for (const Witness& witness : known != nullptr ? *known : found) {
                add(witness.referrer);
                add(witness.partner);
                if (meets(instance, requirement)) break;
            }
        }
        if (roles.from_side == nullptr && !roles.has_subject) return;
        for (std::size_t position = 0; position < std::min(instance.size(), roles.attributes.size()); ++position) {
            if (!is_weak(instance, roles, position)) continue;
            std::size_t lacking = count_lacking(instance, position);
            any_target(instance[position], [&](Instance target) {
                if (lacking > 0 && !is_there(target)) {
                    add(target);
                    --lacking;
                }
                return lacking == 0;
            });
        }
    }

    /// How many more of its targets a weak attribute needs. It may lose them all only if it is optional and no side.
    std::size_t count_lacking(Instance holder, std::size_t position) const {
        const Attribute& attribute = *holder.attribute_at(position);
        if (attribute.is_optional() && ownership_[holder].side_opposite(position) == nullptr) return 0;
        std::size_t lacking = std::max<std::size_t>(attribute.type().resolved().min_size(), 1);
        if (const auto few = few_there(holder, position)) return lacking - std::min(lacking, few->size());
        detail::any_reference(holder[position],
                              [&](const Value& reference) { return is_there(reference) && --lacking == 0; });
        return lacking;
    }

    /// Adds the relationships that nothing brought, but whose sides have come. False if there are none.
    bool add_links() {
        const std::size_t before = count_;
        std::sort(links_.begin(), links_.end());
        std::erase_if(links_, [&](Instance link) {
            if (!is_there(link) && has_all_sides(link)) add(link);
            return is_there(link);
        });
        return count_ > before;
    }

    /// Any further object that it names, such as the element that realizes a connection, counts as a side.
    bool has_all_sides(Instance link) {
        const EntityRoles& roles = ownership_[link];
        return std::ranges::all_of(link.declaration().attributes(), [&](const Attribute& attribute) {
            const bool is_side = roles.side_opposite(attribute.index()) != nullptr;
            if (!is_side && roles.at(attribute.index()).roles.to != Role::peer) return true;
            if (const auto few = is_side ? few_there(link, attribute.index()) : std::nullopt) return !few->empty();
            const Value value = value_of(link, attribute);
            if (value.is_null()) return attribute.is_optional();
            return detail::any_reference(value, [&](const Value& reference) { return is_there(reference); }) ||
                   (!is_side && any_target(value, [&](Instance target) { return ownership_[target].is_relationship; }));
        });
    }

    void add_trims(Instance instance, std::vector<Trim>& trims) const {
        const EntityRoles& roles = ownership_[instance];
        if (roles.from_side == nullptr && !roles.has_subject) return;
        for (std::size_t position = 0; position < instance.size(); ++position) {
            // Damage that trimming would only turn into other damage stays as it is.
            if (!is_weak(instance, roles, position) || count_lacking(instance, position) > 0) continue;
            const Role role = roles.at(position).roles.to;
            const bool is_had = role == Role::part || role == Role::resource;
            const auto has_come = [&](Instance target) { return closure_.contains(target); };
            if (auto few = few_there(instance, position)) {
                trims.push_back({instance, position, is_had || std::ranges::none_of(*few, has_come), std::move(few)});
                continue;
            }
            const Value value = instance[position];
            const bool keeps_present = is_had || !any_target(value, has_come);
            const auto leaves = [&](Instance target) {
                return keeps_present ? !is_there(target) : !closure_.contains(target);
            };
            if (any_target(value, leaves) || detail::any_reference(value, [&](const Value& each) {
                    return !each.if_instance() && !is_external(each);
                }))
                trims.push_back({instance, position, keeps_present});
        }
    }

    static constexpr std::size_t instances_between_reports = 4096;

    const Model& model_;
    const detail::Store& store_ = detail::Access::store(model_);
    const Ownership& ownership_;
    const ClosureOptions& options_;
    const Companions companions_{ownership_, options_};
    Closure closure_;
    /// How many instances have come.
    std::size_t count_ = 0;
    /// Those instances, in the order of their coming; but with a cache, and of what threads found, only those that
    /// need checks.
    std::vector<ShortSlot> found_;
    bool has_spread_ = false;
    std::vector<ShortSlot> present_;
    /// How many of `found_` have had their requirements checked.
    std::size_t checked_ = 0;
    std::vector<ShortSlot> pending_;
    /// The relationships that name something which has come, and have not come themselves.
    std::vector<Instance> links_;
    Marks<bool> is_link_;
    /// Only with a cache.
    ListedMembers listed_;
};

}  // namespace

std::vector<Instance> Closure::instances(const Model& model) const {
    std::vector<Instance> all;
    all.reserve(slots.size());
    for (const ShortSlot slot : slots) all.push_back(detail::Access::instance(detail::Access::store(model), slot));
    return all;
}

Closure closure_of(const Model& model, std::span<const Instance> chosen, const ClosureOptions& options) {
    return Traversal(model, options).run(chosen);
}

}  // namespace ifcstep::ifc
