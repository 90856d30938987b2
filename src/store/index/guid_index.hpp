#pragma once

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
    std::optional<Slot> find(std::string_view global_id) const;

private:
    static constexpr std::size_t no_link = SIZE_MAX;

    struct Link {
        Slot slot;
        std::size_t next;
    };

    std::optional<std::string_view> global_id_of(const Record& record, std::string& buffer) const;

    const Store& store_;
    IdMap<std::size_t> first_link_;
    std::vector<Link> links_;
};

}  // namespace ifcstep::detail
