#include <ifcstep/instance.hpp>

#include <algorithm>

#include "store/records/names.hpp"

namespace ifcstep {
namespace {

const detail::ReferrerIndex& referrer_index_for(Instance target) {
    detail::outline_of(target);
    const detail::Store& store = *detail::Access::store(target);
    store.require_model("find referrers");
    return store.referrers();
}

/// `wanted(referrer)` chooses among the references to `target`.
template <class Wanted>
std::vector<Instance> referrers_where(Instance target, const Wanted& wanted) {
    const detail::ReferrerIndex& index = referrer_index_for(target);
    const detail::Store& store = *detail::Access::store(target);
    std::vector<Instance> sources;
    index.for_each(target.index(), [&](const detail::Referrer& referrer) {
        if (wanted(referrer)) sources.push_back(detail::Access::instance(store, referrer.source));
    });
    if (!std::is_sorted(sources.begin(), sources.end())) std::sort(sources.begin(), sources.end());
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    return sources;
}

}  // namespace

std::vector<Instance> Instance::inverse(std::string_view name) const {
    const Inverse* declared = detail::binding_of(*this).find_inverse(name);
    if (declared == nullptr) detail::fail_on_inverse(*this, name);
    return inverse(*declared);
}

std::vector<Instance> Instance::inverse(const Inverse& inverse) const {
    detail::outline_of(*this);
    if (&inverse.owner().schema() != store_->schema()) return this->inverse(inverse.name());
    const Attribute& wanted = inverse.attribute();
    return referrers_where(*this, [&](const detail::Referrer& referrer) {
        const detail::Binding& binding = store_->binding(store_->records.outline(referrer.source).symbol());
        // Several supertypes, or a complex instance, can move an attribute from its usual position.
        const Attribute* held = binding.attribute_at(referrer.position);
        return held != nullptr && &held->owner() == &wanted.owner() && held->name() == wanted.name() &&
               binding.is_a(inverse.source());
    });
}

std::vector<Instance> Instance::referrers() const {
    return referrers_where(*this, [](const detail::Referrer&) { return true; });
}

std::vector<IncomingReference> Instance::incoming_references() const {
    std::vector<IncomingReference> references;
    referrer_index_for(*this).for_each(slot_, [&](const detail::Referrer& referrer) {
        references.push_back({detail::Access::instance(*store_, referrer.source), referrer.position});
    });
    if (!std::is_sorted(references.begin(), references.end())) std::sort(references.begin(), references.end());
    return references;
}

std::size_t Instance::incoming_reference_count() const { return referrer_index_for(*this).count(slot_); }

}  // namespace ifcstep
