#pragma once

#include <ifcstep/properties.hpp>

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "query/address.hpp"
#include "query/name_tree.hpp"
#include "query/own_units.hpp"

namespace ifcstep::query {

/// What one object has at one address. Its pointers hold until the next object is loaded.
struct Field {
    /// Where the address's steps lead from the object. Nothing if they lead nowhere.
    std::optional<Instance> owner{};
    /// Whether the owner has the attribute or property, with a value or without.
    bool exists = false;
    /// As the file has it.
    Value value{};
    /// The attribute that holds it.
    std::string_view attribute{};
    /// The property, even if it lacks the part that the address asks for.
    const PropertyEntry* entry = nullptr;
    /// Null where the value is in the project's unit.
    const OwnUnit* unit = nullptr;
    /// All of the owner's properties with these names, in order.
    std::span<const PropertyEntry* const> copies{};
};

/// Reads the same addresses from one object after another.
class Reader {
public:
    Reader(const Model& model, std::vector<Address> addresses);

    std::size_t size() const noexcept { return addresses_.size(); }
    const Address& address(std::size_t column) const { return addresses_.at(column); }

    /// Linear in the object's properties.
    void load(Instance object);

    // Each of these is O(1) for a value that is no list.

    Field field(std::size_t column) const;
    /// In the project's unit.
    std::optional<double> number(std::size_t column, const Field& field) const;
    /// Plain text in the project's units. Nothing where there is no value.
    std::optional<std::string> text(std::size_t column, const Field& field) const;

    OwnUnits& own_units() const noexcept { return own_units_; }

private:
    struct Copies {
        std::vector<const PropertyEntry*> copies;
    };
    using Node = NameTree<Copies>::Node;

    /// What the addresses with the same steps share.
    struct Group {
        std::vector<Step> steps;
        NameTree<Copies> wanted;
        std::optional<Instance> owner;
        std::vector<PropertyEntry> entries;
        std::vector<Node*> filled;
    };

    struct Place {
        const Group* group = nullptr;
        const Node* node = nullptr;
    };

    Group& group_for(const std::vector<Step>& steps);
    static void load(Group& group, Instance object);

    std::vector<Address> addresses_;
    std::deque<Group> groups_;
    std::vector<Place> places_;
    mutable OwnUnits own_units_;
};

}  // namespace ifcstep::query
