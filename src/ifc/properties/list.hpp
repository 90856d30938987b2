#pragma once

// The walk over all of an object's sets, as a list.

#include <ifcstep/properties.hpp>

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "ifc/properties/name_numbers.hpp"
#include "ifc/properties/walk.hpp"

namespace ifcstep::ifc {

/// What the entries of one definition share. The members are those of `PropertyEntry`.
struct ListedSet {
    Instance instance;
    Instance owner;
    PropertySource source = PropertySource::object;
    bool is_override = false;
    /// In `PropertyList::names`.
    std::size_t name = 0;
    std::size_t ordinal = 0;

    bool is_inherited() const noexcept { return source == PropertySource::type; }
};

/// A `PropertyEntry` without its strings, which would cost more than all else.
struct ListedProperty {
    ListedProperty(const PropertyWalk& walk, const ListedSet& holder, std::size_t number)
        : value(walk.value()),
          instance(walk.instance()),
          set(&holder),
          name(number),
          parent(walk.parent()),
          depth(walk.depth()),
          kind(walk.kind()),
          truncated(walk.is_truncated()) {}

    Value value;
    Instance instance;
    const ListedSet* set;
    /// In `PropertyList::names`, where its scope is its set or its complex property.
    std::size_t name;
    std::shared_ptr<const PropertyParent> parent;
    std::size_t depth;
    PropertyKind kind;
    bool truncated;
    PropertyStatus status = PropertyStatus::effective;
    std::size_t ordinal = 0;
};

/// Lists the properties of one object after another. A name keeps its number from object to object, so what a caller
/// has found out about it needs no second search.
class PropertyList {
public:
    /// These sets of one object take the place of the last. Linear in their properties.
    void load(std::vector<Definition> definitions);

    /// In the order of `properties_of`.
    std::span<const ListedProperty> properties() const noexcept { return properties_; }
    const NameNumbers& names() const noexcept { return names_; }
    PropertyEntry entry_of(const ListedProperty& property) const;

private:
    /// The sets or the properties of one name.
    struct Namesakes {
        /// Where the last one stands.
        std::size_t last = 0;
        /// How many have been counted.
        std::size_t count = 0;
    };

    /// Where a name was last read from, and in which scope.
    struct KnownName {
        const void* source = nullptr;
        std::size_t scope = NameNumbers::none;
        std::size_t number = 0;
    };

    std::size_t number_of_name(const PropertyWalk& walk, std::size_t scope);
    void add_set(const Definition& definition);
    void add_members(PropertyWalk& walk);
    void count_sets();
    void assign_statuses();

    NameNumbers names_;
    /// Many exporters share one property among thousands of sets. It is empty until the list is used again.
    std::vector<KnownName> known_names_;
    std::vector<PropertyWalk> walks_;
    std::vector<ListedSet> sets_;
    std::vector<ListedProperty> properties_;
    /// The names of a set and of the complex properties that are open in it.
    std::vector<std::size_t> scopes_;
    std::vector<Namesakes> by_name_;
};

/// The entries of these sets of one object, each with its status.
std::vector<PropertyEntry> entries_of(std::vector<Definition> definitions);

}  // namespace ifcstep::ifc
