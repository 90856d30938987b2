#include "ifc/ownership/sweep.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/unused.hpp>

#include <algorithm>

#include "ifc/editing.hpp"
#include "ifc/long_lists.hpp"
#include "store/records/prefetch.hpp"

namespace ifcstep::ifc {
namespace {

/// Before IFC4 a document lists its references, and must stay while one of them is used.
bool holds_own_parts(const AttributeRoles& attribute) { return attribute.roles.from == Role::whole; }

}  // namespace

void Sweep::ignore(Instance instance) {
    if (marks_[instance] == Mark::outside) marks_.set(instance, Mark::ignored);
}

void Sweep::add_candidate(Instance instance) {
    if (marks_[instance] == Mark::candidate || marks_[instance] == Mark::used) return;
    marks_.set(instance, Mark::candidate);
    candidates_.push_back(instance);
}

void Sweep::release(Instance instance) {
    const EntityRoles& roles = ownership_[instance];
    const List values = instance.values();
    for (std::size_t position = 0; position < values.size(); ++position) {
        if (!roles.at(position).is_subject) for_each_target(values[position], [&](Instance target) { reach(target); });
    }
    any_referrer(instance, [&](const Referrer& referrer) {
        if (describes(referrer)) reach_description(referrer.instance);
        return false;
    });
}

void Sweep::reach(Instance instance) {
    if (references_only_) return add_candidate(instance);
    if (marks_[instance] != Mark::outside || is_independent(instance)) return;
    // A reference to a document goes with the last object that has it, even if the document stays.
    const EntityRoles& roles = ownership_[instance];
    const bool depends_on_targets =
        roles.is_resource ? std::ranges::any_of(roles.attributes, holds_own_parts) : roles.has_subject;
    if (depends_on_targets) return reach_description(instance);
    add_candidate(instance);
}

void Sweep::reach_description(Instance description) {
    if (marks_[description] != Mark::outside) return;
    add_candidate(description);
    descriptions_.push_back(description);
}

bool Sweep::is_independent(Instance instance) const {
    if (references_only_) return false;
    const EntityRoles& roles = ownership_[instance];
    return roles.attributes.empty() ? ownership_.is_object(instance) : roles.is_independent;
}

bool Sweep::describes(const Referrer& referrer) const {
    return !references_only_ && ownership_[referrer.instance].at(referrer.position).is_subject;
}

/// All that it refers to; but a relationship, or a description of many things such as a layer, needs none of its
/// subjects.
template <class Visit>
void Sweep::for_each_need(Instance instance, const Visit& visit) const {
    const EntityRoles& roles = ownership_[instance];
    if (references_only_ || !roles.has_subject) {
        for (const Value value : instance.values()) for_each_target(value, visit);
        return;
    }
    for (std::size_t position = 0; position < instance.size(); ++position) {
        if (!roles.at(position).is_subject || !(roles.is_relationship || member_count(instance, position)))
            for_each_target(instance[position], visit);
    }
}

std::vector<Instance> Sweep::finish() {
    constexpr std::size_t look_ahead = 8;
    for (std::size_t next = 0; next < candidates_.size();) {
        for (; next < candidates_.size(); ++next) {
            if (next + look_ahead < candidates_.size()) detail::prefetch(candidates_[next + look_ahead]);
            examine(candidates_[next]);
        }
        std::erase_if(undecided_, [&](Instance instance) { return find_use(instance) == Use::none; });
    }
    for (const Instance instance : undecided_) mark_used(instance);
    // A description that stays may need shapes that have descriptions of their own.
    do {
        spread_use();
        for (const Instance description : descriptions_) {
            if (marks_[description] == Mark::candidate && has_subject_in_use(description)) mark_used(description);
        }
    } while (!newly_used_.empty());

    std::erase_if(candidates_, [&](Instance instance) { return marks_[instance] != Mark::candidate; });
    if (candidates_.empty()) return {};
    const detail::Store& store = *detail::Access::store(candidates_.front());
    if (candidates_.size() < store.records.limit() / 64) {
        std::sort(candidates_.begin(), candidates_.end());
    } else {
        // It is quicker to read so many off their marks.
        for (std::size_t slot = 0, count = 0; count < candidates_.size(); ++slot) {
            const Instance instance = detail::Access::instance(store, slot);
            if (marks_[instance] == Mark::candidate) candidates_[count++] = instance;
        }
    }
    return std::move(candidates_);
}

std::vector<Instance> Sweep::remaining_descriptions() const {
    std::vector<Instance> remaining = descriptions_;
    std::erase_if(remaining, [&](Instance description) { return marks_[description] != Mark::used; });
    return remaining;
}

void Sweep::examine(Instance instance) {
    if (steps_ != nullptr) steps_->count();
    const Use use = find_use(instance);
    if (use == Use::certain) return mark_used(instance);
    if (use == Use::possible) undecided_.push_back(instance);
    for_each_need(instance, [&](Instance target) { reach(target); });
}

/// If it finds none, the descriptions of the instance are candidates.
Sweep::Use Sweep::find_use(Instance instance) {
    constexpr std::size_t most_possible_uses = 16;
    std::size_t possible_uses = 0;
    Use use = Use::none;
    any_referrer(instance, [&](const Referrer& referrer) {
        if (marks_[referrer.instance] != Mark::outside) return false;
        if (describes(referrer)) {
            reach_description(referrer.instance);
            return false;
        }
        use = is_independent(referrer.instance) ? Use::certain : Use::possible;
        // Thousands may share a direction, and one of them is enough. But to find the type that holds a mapped shape
        // saves going through that shape.
        return use == Use::certain || !ownership_[instance].is_resource || ++possible_uses == most_possible_uses;
    });
    return use;
}

void Sweep::mark_used(Instance instance) {
    if (marks_[instance] == Mark::used) return;
    marks_.set(instance, Mark::used);
    newly_used_.push_back(instance);
}

void Sweep::spread_use() {
    while (!newly_used_.empty()) {
        const Instance instance = newly_used_.back();
        newly_used_.pop_back();
        for_each_need(instance, [&](Instance target) {
            if (marks_[target] == Mark::candidate) mark_used(target);
        });
    }
}

/// A relationship with subjects on both sides needs one on each.
bool Sweep::has_subject_in_use(Instance description) const {
    const EntityRoles& roles = ownership_[description];
    bool has_one = false;
    for (std::size_t position = 0; position < description.size(); ++position) {
        if (!roles.at(position).is_subject && !(roles.is_resource && holds_own_parts(roles.at(position)))) continue;
        const bool is_in_use = any_target_at(description, position, [&](Instance subject) {
            return marks_[subject] == Mark::outside || marks_[subject] == Mark::used;
        });
        if (!is_in_use && roles.is_relationship) return false;
        has_one = has_one || is_in_use;
    }
    return has_one;
}

}  // namespace ifcstep::ifc

namespace ifcstep {

std::vector<Instance> find_unused(std::span<const Instance> candidates, const UnusedOptions& options) {
    if (candidates.empty()) return {};
    const Model& model = candidates.front().model();
    for (const auto instances : {candidates, options.ignoring, options.keep}) ifc::require_in(model, instances);
    ifc::Sweep sweep(ifc::Ownership::of(model), {.references_only = options.references_only});
    for (const Instance instance : options.keep) sweep.keep(instance);
    for (const Instance instance : options.ignoring) sweep.ignore(instance);
    for (const Instance instance : candidates) sweep.add_candidate(instance);
    return sweep.finish();
}

}  // namespace ifcstep
