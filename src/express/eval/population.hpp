#pragma once

#include <ifcstep/model.hpp>

#include <cstdint>
#include <span>
#include <vector>

#include "base/os/pages.hpp"
#include "express/compile/program.hpp"
#include "express/eval/layout.hpp"
#include "store/records/access.hpp"

namespace ifcstep::validation {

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
    /// The length of the file's text and of what edits have added.
    std::size_t bytes() const noexcept { return bytes_; }

    const detail::Store& store() const noexcept { return store_; }
    Instance instance(std::size_t index) const noexcept { return detail::Access::instance(store_, index); }
    const Layout& layout(std::size_t index) const noexcept { return *layout_of()[index]; }
    /// Null if no instance has the id.
    const Layout* find_layout(Id id) const noexcept {
        const detail::Slot slot = ids_.find(id);
        return slot != detail::no_slot ? layout_of()[slot] : nullptr;
    }
    /// Null for a symbol without instances.
    const std::vector<const Layout*>& layouts_by_symbol() const noexcept { return by_symbol_; }
    Layouts& layouts() const noexcept { return layouts_; }

    /// In file order.
    std::span<const Use> uses(std::size_t target) const noexcept {
        return {uses_.data() + first_use()[target], uses_.data() + first_use()[target + 1]};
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

    /// Fills in `layout_of`, and gives the followed references of each stretch.
    std::vector<std::vector<Edge>> survey(const FollowedAttributes& followed, unsigned threads);
    void add_edges(std::size_t source, const detail::Record& record, const Layout& layout,
                   std::span<const std::size_t> slots, std::vector<Edge>& edges) const;
    void index_uses(const std::vector<std::vector<Edge>>& edges);

    /// Null for a removed instance.
    const Layout** layout_of() const noexcept { return reinterpret_cast<const Layout**>(layout_of_.data()); }
    std::uint32_t* first_use() const noexcept { return reinterpret_cast<std::uint32_t*>(first_use_.data()); }

    const Model& model_;
    const detail::Store& store_;
    const detail::IdIndex& ids_;
    const Schema& schema_;
    mutable Layouts layouts_;
    std::vector<const Layout*> by_symbol_;
    os::Pages layout_of_;
    os::Pages first_use_;
    std::vector<Use> uses_;
    std::size_t bytes_ = 0;
};

}  // namespace ifcstep::validation
