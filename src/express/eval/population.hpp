#pragma once

#include <ifcstep/model.hpp>

#include <span>
#include <vector>

#include "express/compile/program.hpp"
#include "express/eval/layout.hpp"

namespace ifcstep::validation {

/// A model is shared among threads in stretches of this many instances, however many threads there are.
inline constexpr std::size_t stretch_length = 4096;

inline std::size_t count_stretches(const Model& model) noexcept {
    return (model.index_limit() + stretch_length - 1) / stretch_length;
}

inline InstanceRange stretch_of(const Model& model, std::size_t stretch) noexcept {
    return model.range(stretch * stretch_length, std::min(model.index_limit(), (stretch + 1) * stretch_length));
}

/// A reference, seen from the instance that it names.
struct Use {
    std::size_t source = 0;
    /// The `Attribute::origin` of where it stands.
    const Attribute* attribute = nullptr;
};

/// A model as a schema sees it; that need not be the schema that it was read with. Instances go by their index.
class Population {
public:
    /// Indexes the references that inverses, and the program if there is one, will follow backwards.
    Population(const Model& model, const Schema& schema, const express::Program* program, unsigned threads);

    const Model& model() const noexcept { return model_; }
    const Schema& schema() const noexcept { return schema_; }
    /// The length of all instances' text.
    std::size_t bytes() const noexcept { return bytes_; }

    Instance instance(std::size_t index) const noexcept { return *model_.range(index, index + 1).begin(); }
    const Layout& layout(std::size_t index) const noexcept { return *layout_of_[index]; }
    Layouts& layouts() const noexcept { return layouts_; }

    /// In file order.
    std::span<const Use> uses(std::size_t target) const noexcept {
        return {uses_.data() + first_use_[target], uses_.data() + first_use_[target + 1]};
    }
    /// Calls `visit` with each instance of the role's entity that refers to `target` there; just once if `distinct`.
    template <class Visit>
    void for_each_user(std::size_t target, express::Role role, bool distinct, const Visit& visit) const {
        const Use* last = nullptr;
        for (const Use& use : uses(target)) {
            if (use.attribute != &role.attribute->origin() || !layout(use.source).is_a(*role.entity)) continue;
            if (!distinct || last == nullptr || last->source != use.source) visit(use.source);
            last = &use;
        }
    }
    template <class Visit>
    void for_each_user(std::size_t target, const Inverse& inverse, const Visit& visit) const {
        const bool distinct = inverse.aggregate_kind() != AggregateKind::bag;
        for_each_user(target, {&inverse.source(), &inverse.attribute()}, distinct, visit);
    }

    /// The instances of an entity and its subtypes, in file order.
    std::vector<std::size_t> extent(const Entity& entity) const;

private:
    struct Edge;
    class FollowedAttributes;
    class Surveyor;

    const Model& model_;
    const Schema& schema_;
    mutable Layouts layouts_;
    /// Null for a removed instance.
    std::vector<const Layout*> layout_of_;
    std::vector<bool> has_instances_;
    std::vector<std::size_t> first_use_;
    std::vector<Use> uses_;
    std::size_t bytes_ = 0;
};

}  // namespace ifcstep::validation
