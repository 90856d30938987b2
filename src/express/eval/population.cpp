#include "express/eval/population.hpp"

#include <limits>
#include <numeric>
#include <unordered_set>

#include "base/os/threads.hpp"
#include "store/records/extent.hpp"
#include "store/records/stretches.hpp"
#include "store/values/references.hpp"

namespace ifcstep::validation {

struct Population::Edge {
    std::size_t target;
    Use use;
};

/// The attributes that anything follows backwards.
class Population::FollowedAttributes {
public:
    FollowedAttributes(const Schema& schema, const express::Program* program)
        : all_(program != nullptr && program->uses_any_role) {
        for (const Entity& entity : schema.entities())
            for (const Inverse& inverse : entity.inverses())
                if (&inverse.owner() == &entity) origins_.insert(&inverse.attribute().origin());
        if (program != nullptr) origins_.insert(program->roles.begin(), program->roles.end());
    }

    std::vector<std::size_t> slots_of(const Layout& layout) const {
        std::vector<std::size_t> slots;
        for (std::size_t i = 0; i < layout.slots.size(); ++i)
            if (all_ || origins_.contains(&layout.slots[i].origin())) slots.push_back(i);
        return slots;
    }

private:
    bool all_;
    std::unordered_set<const Attribute*> origins_;
};

Population::Population(const Model& model, const Schema& schema, const express::Program* program, unsigned threads)
    : model_(model),
      store_(detail::Access::store(model)),
      ids_(store_.ids()),
      schema_(schema),
      layouts_(schema),
      by_symbol_(store_.counts().size()),
      layout_of_((model.index_limit() + 1) * sizeof(void*)),
      first_use_((model.index_limit() + 2) * sizeof(std::uint32_t)),
      bytes_(store_.source.text.size()) {
    for (detail::Symbol symbol = 0; symbol < by_symbol_.size(); ++symbol) {
        const detail::TypeName& type = store_.symbols[symbol];
        if (store_.counts()[symbol] > 0) by_symbol_[symbol] = &layouts_.find(type.name, !type.parts.empty());
    }
    for (const detail::Revision& revision : store_.records.revisions()) {
        const detail::Record record = store_.records.current(revision.slot);
        if (record && revision.is_edited()) bytes_ += detail::text_of(store_, record).size();
    }
    index_uses(survey(FollowedAttributes(schema, program), threads));
}

std::vector<std::vector<Population::Edge>> Population::survey(const FollowedAttributes& followed, unsigned threads) {
    std::vector<std::vector<std::size_t>> followed_slots(by_symbol_.size());
    for (std::size_t symbol = 0; symbol < by_symbol_.size(); ++symbol) {
        if (by_symbol_[symbol] != nullptr) followed_slots[symbol] = followed.slots_of(*by_symbol_[symbol]);
    }
    std::vector<std::vector<Edge>> edges(detail::count_stretches(store_));
    os::for_each_task(edges.size(), threads, [&](std::size_t stretch, unsigned /*worker*/) {
        std::vector<Edge> found;
        detail::for_each_in_stretch(store_, stretch, [&](Instance instance, const detail::Record& record) {
            const Layout* layout = layout_of()[instance.index()] = by_symbol_[record.symbol()];
            const std::vector<std::size_t>& slots = followed_slots[record.symbol()];
            if (!slots.empty()) add_edges(instance.index(), record, *layout, slots, found);
        });
        edges[stretch] = std::move(found);
    });
    return edges;
}

IFCSTEP_FLATTEN void Population::add_edges(std::size_t source, const detail::Record& record, const Layout& layout,
                                           std::span<const std::size_t> slots, std::vector<Edge>& edges) const {
    for (const std::size_t slot : slots) {
        if (slot >= record.size()) break;
        const Attribute* attribute = &layout.slots[slot].origin();
        detail::for_each_reference(detail::Access::values(store_, record)[slot], [&](const Value& reference) {
            const detail::Slot target = ids_.find(detail::referenced_id(reference));
            if (target != detail::no_slot && store_.records.holds(target))
                edges.push_back({target, {source, attribute}});
        });
    }
}

/// A counting sort. The counts stand two places on, so that filling moves each start to where it belongs.
void Population::index_uses(const std::vector<std::vector<Edge>>& edges) {
    const std::span first(first_use(), model_.index_limit() + 2);
    std::size_t total = 0;
    for (const std::vector<Edge>& some : edges) {
        total += some.size();
        for (const Edge& edge : some) ++first[edge.target + 2];
    }
    if (total > std::numeric_limits<std::uint32_t>::max())
        throw Error(ErrorKind::limit, "the model has too many references to validate");
    std::partial_sum(first.begin(), first.end(), first.begin());
    uses_.resize(total);
    for (const std::vector<Edge>& some : edges)
        for (const Edge& edge : some) uses_[first[edge.target + 1]++] = edge.use;
}

std::vector<std::size_t> Population::extent(const Entity& entity) const {
    std::size_t count = 0;
    for (std::size_t symbol = 0; symbol < by_symbol_.size(); ++symbol)
        if (by_symbol_[symbol] != nullptr && by_symbol_[symbol]->is_a(entity)) count += store_.counts()[symbol];

    std::vector<std::size_t> members;
    members.reserve(count);
    for (std::size_t index = 0; members.size() < count; ++index)
        if (layout_of()[index] != nullptr && layout(index).is_a(entity)) members.push_back(index);
    return members;
}

}  // namespace ifcstep::validation
