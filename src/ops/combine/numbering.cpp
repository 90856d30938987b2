#include "ops/combine/numbering.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <mutex>

#include "io/write/rewrite.hpp"
#include "store/values/references.hpp"

namespace ifcstep::combining {

Ref Numbering::holder_of(Id id) const {
    const Source& first = all_.sources.front();
    if (const std::optional<Instance> instance = first.model.find(id)) return first.ref(*instance);
    const auto found = holders_.find(id);
    return found != holders_.end() ? found->second : Ref();
}

std::vector<Id> Numbering::dangling_ids(const Source& source) const {
    const detail::Store& store = detail::Access::store(source.model);
    std::vector<Id> ids;
    std::mutex lock;
    all_.for_each_run(source.model.index_limit(), 1U << 14U, [&](std::size_t first, std::size_t limit, unsigned) {
        for (const Instance instance : source.model.range(first, limit)) {
            for (const Value value : instance.values()) {
                detail::for_each_reference(value, [&](const Value& reference) {
                    const Id id = detail::referenced_id(reference);
                    if (store.find(id)) return;
                    const std::lock_guard guard(lock);
                    ids.push_back(id);
                });
            }
        }
    });
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
}

void Numbering::find_unused_ids() {
    const Model& first = all_.sources.front().model;
    const detail::Layout& layout = detail::Access::store(first).source.layout;
    has_hidden_ids_ = !layout.damage.empty() || !layout.references.empty() || !layout.anchors.empty();
    last_id_ = has_hidden_ids_ ? io::highest_named_id(first) : 1;
    for (const Source& source : all_.sources) {
        last_id_ = std::max(last_id_, source.model.max_id());
        if (!source.is_part) continue;
        if (const std::vector<Id> dangling = dangling_ids(source); !dangling.empty()) {
            has_hidden_ids_ = true;
            last_id_ = std::max(last_id_, dangling.back());
        }
    }
}

/// Some readers go by id where an object has two of a kind, so its sets and relationships must stay in their order.
bool Numbering::can_keep_free_ids(Source& source) const {
    if (has_hidden_ids_) return false;
    std::optional<Id> highest_free;
    Id lowest_taken = std::numeric_limits<Id>::max();
    for (const auto* list : {&source.inventory().rooted, &source.inventory().relationships}) {
        for (const Instance instance : *list) {
            if (!source.is_kept(instance)) continue;
            if (holder_of(instance.id())) {
                lowest_taken = std::min(lowest_taken, instance.id());
            } else {
                highest_free = std::max(highest_free.value_or(0), instance.id());
            }
        }
    }
    return highest_free && *highest_free < lowest_taken;
}

Id Numbering::next_id() {
    if (last_id_ >= static_cast<Id>(std::numeric_limits<std::int64_t>::max()))
        refuse_to_combine("there are no ids left above those of the models");
    return ++last_id_;
}

bool Numbering::add(Source& source) {
    Renumbered& own = renumbered_.emplace_back();
    const bool is_last = source.number + 1 == all_.sources.size();
    if (source.number == 0 || (source.is_part && is_last)) return false;
    if (!source.is_part && last_id_ == 0) find_unused_ids();
    const bool keeps_free_ids = source.is_part || can_keep_free_ids(source);

    std::vector<detail::ShortSlot> moved;
    if (!source.is_part) own.ids.resize(source.model.index_limit());
    for (const Instance instance : source.model) {
        if (!source.is_kept(instance)) continue;
        const Id id = instance.id();
        if (!source.is_part) own.ids[instance.index()] = id;
        if (!source.is_part && (!keeps_free_ids || holder_of(id))) {
            moved.push_back(source.ref(instance).slot);
        } else if (!is_last) {
            holders_.emplace(id, source.ref(instance));
        }
    }
    if (source.is_part) return false;

    const auto old_id = [&](detail::ShortSlot slot) { return own.ids[slot]; };
    if (!std::ranges::is_sorted(moved, {}, old_id)) std::ranges::sort(moved, {}, old_id);
    for (const detail::ShortSlot slot : moved) own.ids[slot] = next_id();
    for (const Id id : dangling_ids(source)) own.dangling.emplace(id, next_id());
    return !keeps_free_ids && !moved.empty();
}

Id Numbering::id_of(Ref ref) const {
    const Ref stand_in = all_.stand_in(ref);
    const std::vector<Id>& ids = renumbered_[stand_in.source].ids;
    return ids.empty() ? all_.instance(stand_in).id() : ids[stand_in.slot];
}

Id Numbering::map(const Source& source, Id id) const {
    const Renumbered& own = renumbered_[source.number];
    const std::optional<detail::Slot> slot = detail::Access::store(source.model).find(id);
    if (!slot) {
        const auto dangling = own.dangling.find(id);
        return dangling != own.dangling.end() ? dangling->second : id;
    }
    const Instance instance = source.instance(static_cast<detail::ShortSlot>(*slot));
    if (source.is_kept(instance)) return own.ids.empty() ? id : own.ids[*slot];
    // What is dropped is left out wherever it is named, so this id is never written.
    return source.is_dropped(instance) ? id : id_of(source.ref(instance));
}

}  // namespace ifcstep::combining
