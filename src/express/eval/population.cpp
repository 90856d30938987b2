#include "express/eval/population.hpp"

#include <array>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "base/os/threads.hpp"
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

/// One thread's share of the first pass, on cache lines of its own.
class alignas(128) Population::Surveyor {
public:
    struct Known {
        const Layout* layout = nullptr;
        std::vector<std::size_t> followed_slots{};
    };

    Surveyor(Population& population, const FollowedAttributes& followed)
        : population_(population), followed_(followed) {}

    void survey(Instance instance, std::vector<Edge>& edges) {
        const Known& known = look_up(instance);
        population_.layout_of_[instance.index()] = known.layout;
        bytes_ += instance.raw().size();
        if (known.followed_slots.empty()) return;
        const List values = instance.values();
        for (const std::size_t slot : known.followed_slots) {
            if (slot >= values.size()) break;
            const Use use{instance.index(), &known.layout->slots[slot].origin()};
            detail::for_each_reference(values[slot], [&](const Value& reference) {
                if (const std::optional<Instance> target = reference.if_instance())
                    edges.push_back({target->index(), use});
            });
        }
    }

    void add_totals() const {
        population_.bytes_ += bytes_;
        for (const auto& table : known_)
            for (const auto& [name, known] : table)
                for (const Entity* entity : known.layout->entities) population_.has_instances_[entity->index()] = true;
    }

private:
    const Known& look_up(Instance instance) {
        const bool complex = instance.is_complex();
        Known& known = known_[complex][instance.type_name()];
        if (known.layout == nullptr) {
            known.layout = &population_.layouts_.find(instance.type_name(), complex);
            known.followed_slots = followed_.slots_of(*known.layout);
        }
        return known;
    }

    Population& population_;
    const FollowedAttributes& followed_;
    /// For simple instances, and for complex ones.
    std::array<std::unordered_map<std::string_view, Known>, 2> known_;
    std::size_t bytes_ = 0;
};

Population::Population(const Model& model, const Schema& schema, const express::Program* program, unsigned threads)
    : model_(model),
      schema_(schema),
      layouts_(schema),
      layout_of_(model.index_limit()),
      has_instances_(schema.entities().size()),
      first_use_(model.index_limit() + 2) {
    const FollowedAttributes followed(schema, program);
    std::vector<Surveyor> surveyors(os::thread_count(threads), Surveyor(*this, followed));
    std::vector<std::vector<Edge>> edges(count_stretches(model));
    os::for_each_task(edges.size(), threads, [&](std::size_t stretch, unsigned worker) {
        std::vector<Edge> found;
        for (const Instance instance : stretch_of(model, stretch)) surveyors[worker].survey(instance, found);
        edges[stretch] = std::move(found);
    });
    for (const Surveyor& surveyor : surveyors) surveyor.add_totals();

    // A counting sort. The counts stand two places on, so that filling moves each start to where it belongs.
    for (const std::vector<Edge>& some : edges)
        for (const Edge& edge : some) ++first_use_[edge.target + 2];
    std::partial_sum(first_use_.begin(), first_use_.end(), first_use_.begin());
    uses_.resize(first_use_.back());
    for (const std::vector<Edge>& some : edges)
        for (const Edge& edge : some) uses_[first_use_[edge.target + 1]++] = edge.use;
}

std::vector<std::size_t> Population::extent(const Entity& entity) const {
    std::vector<std::size_t> members;
    if (!has_instances_[entity.index()]) return members;
    for (std::size_t i = 0; i < layout_of_.size(); ++i)
        if (layout_of_[i] != nullptr && layout_of_[i]->is_a(entity)) members.push_back(i);
    return members;
}

}  // namespace ifcstep::validation
