#pragma once

// The one walk over properties. All reading is a view of it.

#include <ifcstep/properties.hpp>

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ifc/properties/definitions.hpp"

namespace ifcstep::ifc {

/// Goes through one set, depth first and without recursion.
class PropertyWalk {
public:
    explicit PropertyWalk(const Definition& definition);

    /// Moves to the first entry, then to each following one. False at the end.
    bool next();
    /// The same, but not into the members of the complex property at which it stands.
    bool next_skipping_members();
    /// What it says of the set holds before the first move too.
    const PropertyEntry& entry() const noexcept { return entry_; }
    /// How many members are known to lie ahead.
    std::size_t pending() const noexcept { return pending_.size(); }

private:
    bool next_attribute();
    bool next_member();
    void push_members(const Value& members);
    bool may_open(Instance complex) const;
    void open_complex();
    void close_complex();

    PropertyEntry entry_;
    /// For a predefined set, the position of the next attribute.
    std::optional<std::size_t> attribute_position_;
    /// The next member is last. Nothing marks the end of a complex property.
    std::vector<std::optional<Instance>> pending_;
    /// Each complex property that has been opened, and whether it still is.
    std::unordered_map<Instance, bool> opened_;
    std::size_t repeated_entries_ = 0;
};

/// The entries of these sets of one object, each with its status.
std::vector<PropertyEntry> entries_of(std::vector<Definition> definitions);

/// The last direct member of that name.
std::optional<Property> find_member(const Definition& definition, std::string_view name);

}  // namespace ifcstep::ifc
