#include "store/index/relationships.hpp"

#include <algorithm>

#include "store/records/prefetch.hpp"

namespace ifcstep::detail {

std::vector<Mention> mentions_by_relationships(Instance target) {
    outline_of(target);
    const Store& store = *Access::store(target);
    store.require_model("find relationships");
    constexpr std::size_t usual_most = 16;
    std::vector<Mention> mentions;
    mentions.reserve(usual_most);
    store.relationships().for_each(target.index(), [&](const Referrer& referrer) {
        const Record record = store.records.outline(referrer.source);
        prefetch(record);
        const Binding& binding = store.binding(record.symbol());
        if (const Attribute* attribute = binding.attribute_at(referrer.position)) {
            mentions.push_back({Access::instance(store, referrer.source), binding.entity, attribute});
        }
    });
    const auto key = [](const Mention& each) { return std::pair(each.relationship.index(), each.attribute->index()); };
    const auto precedes = [&](const Mention& left, const Mention& right) { return key(left) < key(right); };
    const auto is_same = [&](const Mention& left, const Mention& right) { return key(left) == key(right); };
    if (!std::is_sorted(mentions.begin(), mentions.end(), precedes))
        std::sort(mentions.begin(), mentions.end(), precedes);
    mentions.erase(std::unique(mentions.begin(), mentions.end(), is_same), mentions.end());
    return mentions;
}

}  // namespace ifcstep::detail
