#include <ifcstep/instance.hpp>

#include <algorithm>

#include "store/records/names.hpp"

namespace ifcstep {
namespace {

/// `wanted(record, position)` chooses among the references to `target`.
template <class Wanted>
std::vector<Instance> referrers_where(Instance target, const Wanted& wanted) {
    detail::record_of(target);
    const detail::Store& store = *detail::Access::store(target);
    store.require_model("find referrers");
    std::vector<Instance> sources;
    store.referrers().for_each(target.index(), [&](const detail::Referrer& referrer) {
        const detail::Record record = store.records.current(referrer.source);
        if (record && wanted(record, referrer.position))
            sources.push_back(detail::Access::instance(store, referrer.source));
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
    detail::record_of(*this);
    if (&inverse.owner().schema() != store_->schema()) return this->inverse(inverse.name());
    const Attribute& wanted = inverse.attribute();
    return referrers_where(*this, [&](const detail::Record& source, std::size_t position) {
        const detail::Binding& binding = store_->binding(source.symbol());
        // Several supertypes, or a complex instance, can move an attribute from its usual position.
        const Attribute* held = binding.attribute_at(position);
        return held != nullptr && &held->owner() == &wanted.owner() && held->name() == wanted.name() &&
               binding.is_a(inverse.source());
    });
}

std::vector<Instance> Instance::referrers() const {
    return referrers_where(*this, [](const detail::Record&, std::size_t) { return true; });
}

}  // namespace ifcstep
