#include "ops/combine/numbering.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <limits>

#include "store/values/references.hpp"

namespace ifcstep::combining {

namespace {

constexpr Id no_id = std::numeric_limits<Id>::max();

}  // namespace

Ref Numbering::holder_of(Id id) const {
    const Source& first = all_.sources.front();
    if (const std::optional<Instance> instance = first.model.find(id)) return first.ref(*instance);
    const auto found = holders_.find(id);
    return found != holders_.end() ? found->second : Ref();
}

bool Numbering::has_hidden_ids() {
    if (has_hidden_ids_) return *has_hidden_ids_;
    const detail::Layout& layout = detail::Access::store(all_.sources.front().model).source.layout;
    std::atomic<bool> has_any = !layout.damage.empty() || !layout.references.empty() || !layout.anchors.empty();
    const auto dangles = [](const Value& reference) { return !reference.if_instance(); };
    for (const Source& source : all_.sources) {
        if (!source.is_part) break;
        all_.for_each_run(source.model.index_limit(), 1U << 14U, [&](std::size_t first, std::size_t limit, unsigned) {
            for (const Instance instance : source.model.range(first, limit)) {
                for (const Value value : instance.values()) {
                    if (detail::any_reference(value, dangles)) has_any = true;
                }
            }
        });
    }
    return has_hidden_ids_.emplace(has_any);
}

/// Some readers go by id where an object has two of a kind, so its sets and relationships must stay in their order.
bool Numbering::can_keep_free_ids(Source& source) {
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
    return highest_free && *highest_free < lowest_taken && !has_hidden_ids();
}

Id Numbering::next_id() {
    if (last_id_ >= static_cast<Id>(std::numeric_limits<std::int64_t>::max() / 2))
        refuse_to_combine("there are no ids left above those of the models");
    return ++last_id_;
}

bool Numbering::add(Source& source) {
    std::vector<Id>& ids = ids_.emplace_back();
    const bool is_last = source.number + 1 == all_.sources.size();
    if (source.is_part) {
        if (source.number == 0 || is_last) return false;
        for (const Instance instance : source.model) {
            if (source.is_kept(instance)) holders_.emplace(instance.id(), source.ref(instance));
        }
        return false;
    }
    if (last_id_ == 0) {
        for (const Source& each : all_.sources)
            last_id_ = std::max({last_id_, Id{1},
                                 each.is_part ? io::highest_named_id(each.model)
                                              : detail::Access::store(each.model).new_ids.highest()});
    }

    const bool keeps_free_ids = can_keep_free_ids(source);
    std::vector<detail::ShortSlot> moved;
    ids.resize(source.model.index_limit(), no_id);
    all_.for_each_run(ids.size(), 1U << 16U, [&](std::size_t first, std::size_t limit, unsigned) {
        for (const Instance instance : source.model.range(first, limit)) {
            if (source.is_kept(instance)) ids[instance.index()] = instance.id();
        }
    });
    for (detail::ShortSlot slot = 0; slot < ids.size(); ++slot) {
        const Id id = ids[slot];
        if (id == no_id) continue;
        if (!keeps_free_ids || holder_of(id)) {
            moved.push_back(slot);
        } else if (!is_last) {
            holders_.emplace(id, Ref{source.number, slot});
        }
    }
    const auto old_id = [&](detail::ShortSlot slot) { return ids[slot]; };
    if (!std::ranges::is_sorted(moved, {}, old_id)) std::ranges::sort(moved, {}, old_id);
    for (const detail::ShortSlot slot : moved) ids[slot] = next_id();
    return !keeps_free_ids && !moved.empty();
}

Id Numbering::id_of(Ref ref) const {
    const Ref stand_in = all_.stand_in(ref);
    const std::vector<Id>& ids = ids_[stand_in.source];
    return ids.empty() ? all_.instance(stand_in).id() : ids[stand_in.slot];
}

Id Numbering::map_rare(const Source& source, Id id) const {
    const std::optional<Instance> instance = source.model.find(id);
    if (!instance) return id > last_id_ ? id : last_id_ + 1 + id;
    // What is dropped is left out wherever it is named, so this id is never written.
    return source.is_dropped(*instance) ? id : id_of(source.ref(*instance));
}

io::IdMap Numbering::id_map(const Source& source) const {
    if (source.is_part) return {};
    return [this, &source, &index = detail::Access::store(source.model).ids(), &ids = ids_[source.number]](Id id) {
        const detail::Slot slot = index.find(id);
        return slot < ids.size() && ids[slot] != no_id ? ids[slot] : map_rare(source, id);
    };
}

}  // namespace ifcstep::combining
