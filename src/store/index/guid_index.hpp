#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <string_view>
#include <vector>

#include "store/index/id_index.hpp"

namespace ifcstep::detail {

/// From GlobalId to slot. It lists who has ever had a GlobalId of each hash, and a search checks who still has.
class GuidIndex {
public:
    explicit GuidIndex(const Store& store);

    void update(Slot slot, const Record& before, const Record& after);
    /// The first in file order.
    std::optional<Slot> find(std::string_view global_id) const;
    /// In file order.
    std::vector<Slot> find_all(std::string_view global_id) const;

private:
    static constexpr std::uint32_t no_link = UINT32_MAX;

    struct Link {
        ShortSlot slot;
        std::uint32_t hash;
        std::uint32_t next;
    };

    std::uint32_t hash_of(std::string_view global_id) const noexcept;
    /// Makes the chains anew, with room for the links there are.
    void chain_all();
    void chain(std::size_t link) noexcept;
    std::optional<std::string_view> global_id_of(const Record& record, std::string& buffer) const;

    template <class Visit>
    void for_each_holder(std::string_view global_id, const Visit& visit) const;

    const Store& store_;
    IdHash scramble_;
    /// By the low bits of a hash.
    std::vector<std::uint32_t> first_links_;
    std::vector<Link> links_;
};

/// Every instance that has this GlobalId, in file order. A sound model has at most one.
std::vector<Instance> instances_with_global_id(const Model& model, std::string_view global_id);

}  // namespace ifcstep::detail
