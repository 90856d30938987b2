#include "ifc/ownership/sweep.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/unused.hpp>

#include <algorithm>

#include "ifc/attributes.hpp"
#include "ifc/editing.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

/// Unlike `Instance::referrers` it stops early: every object of a model may refer to one owner history.
template <class Test>
bool any_referrer(Instance target, const Test& test) {
    const detail::Store& store = *detail::Access::store(target);
    store.require_model("find referrers");
    return store.referrers().any_of(target.index(), [&](const detail::Referrer& referrer) {
        return store.records.holds(referrer.source) && test(detail::Access::instance(store, referrer.source));
    });
}

}  // namespace

void Sweep::keep(Instance instance) { clear(instance); }

void Sweep::ignore(Instance instance) {
    if (marks_[instance] == Mark::outside) marks_.set(instance, Mark::ignored);
}

void Sweep::suspect(Instance instance) {
    if (marks_[instance] == Mark::suspect || marks_[instance] == Mark::used) return;
    marks_.set(instance, Mark::suspect);
    suspects_.push_back(instance);
}

void Sweep::release(Instance instance) {
    for (const Instance target : instance.references()) reach(target);
    for (const Instance referrer : instance.referrers()) {
        if (marks_[referrer] == Mark::outside && is_note_on(referrer, roles_.of(referrer), instance)) reach(referrer);
    }
}

void Sweep::reach(Instance instance) {
    if (marks_[instance] != Mark::outside) return;
    const Role role = roles_.of(instance);
    if (role.stands_alone) return;
    suspect(instance);
    if (!role.subject.empty()) notes_.push_back(instance);
}

std::vector<Instance> Sweep::finish() {
    for (std::size_t next = 0; next < suspects_.size(); ++next) examine(suspects_[next]);  // NOLINT: it grows
    for (const auto& [instance, referrer] : doubts_) {
        if (marks_[referrer] == Mark::outside) clear(instance);
    }
    // A note that stays may need shapes that have notes of their own.
    do {
        spread();
        for (const Instance note : notes_) {
            if (marks_[note] == Mark::suspect && describes_something_used(note)) clear(note);
        }
    } while (!cleared_.empty());

    std::erase_if(suspects_, [&](Instance instance) { return marks_[instance] != Mark::suspect; });
    std::sort(suspects_.begin(), suspects_.end());
    return std::move(suspects_);
}

std::vector<Instance> Sweep::remaining_notes() const {
    std::vector<Instance> notes = notes_;
    std::erase_if(notes, [&](Instance note) { return marks_[note] != Mark::used; });
    return notes;
}

void Sweep::examine(Instance instance) {
    const bool is_used = any_referrer(instance, [&](Instance referrer) {
        if (marks_[referrer] != Mark::outside) return false;
        const Role role = roles_.of(referrer);
        // Such a referrer can never become a suspect, so there is no need to look any further.
        if (role.stands_alone) return true;
        if (is_note_on(referrer, role, instance)) {
            reach(referrer);
        } else {
            doubts_.emplace_back(instance, referrer);
        }
        return false;
    });
    if (is_used) return clear(instance);
    for (const Instance target : needs_of(instance)) reach(target);
}

bool Sweep::is_note_on(Instance referrer, const Role& role, Instance subject) const {
    return !role.subject.empty() && refers_by(referrer, role.subject, subject);
}

/// All that it refers to; but a note on many things, such as a layer, needs none of them.
std::vector<Instance> Sweep::needs_of(Instance instance) {
    const std::string_view subject = roles_.of(instance).subject;
    if (subject.empty() || !value_at(instance, subject).is_list()) return instance.references();
    std::vector<Instance> needs;
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const Attribute* attribute = instance.attribute_at(position);
        if (attribute && attribute->name() == subject) continue;
        const std::vector<Instance> some = instances_in(instance[position]);
        needs.insert(needs.end(), some.begin(), some.end());
    }
    return needs;
}

void Sweep::clear(Instance instance) {
    if (marks_[instance] == Mark::used) return;
    marks_.set(instance, Mark::used);
    cleared_.push_back(instance);
}

void Sweep::spread() {
    while (!cleared_.empty()) {
        const Instance instance = cleared_.back();
        cleared_.pop_back();
        for (const Instance target : needs_of(instance)) {
            if (marks_[target] == Mark::suspect) clear(target);
        }
    }
}

bool Sweep::describes_something_used(Instance note) {
    const std::vector<Instance> subjects = instances_in(value_at(note, roles_.of(note).subject));
    return std::any_of(subjects.begin(), subjects.end(), [&](Instance subject) {
        return marks_[subject] == Mark::outside || marks_[subject] == Mark::used;
    });
}

}  // namespace ifcstep::ifc

namespace ifcstep {

std::vector<Instance> find_unused(std::span<const Instance> candidates, const UnusedOptions& options) {
    if (candidates.empty()) return {};
    const Model& model = candidates.front().model();
    for (const auto instances : {candidates, options.ignoring, options.keep}) ifc::require_in(model, instances);
    ifc::Sweep sweep;
    for (const Instance instance : options.keep) sweep.keep(instance);
    for (const Instance instance : options.ignoring) sweep.ignore(instance);
    for (const Instance instance : candidates) sweep.suspect(instance);
    return sweep.finish();
}

}  // namespace ifcstep
