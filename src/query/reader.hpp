#pragma once

#include <ifcstep/path.hpp>
#include <ifcstep/properties.hpp>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/properties/list.hpp"
#include "query/address.hpp"
#include "query/name_tree.hpp"
#include "query/own_units.hpp"

namespace ifcstep::query {

/// What one object has at one address. Its pointers hold until the next object is loaded.
struct Field {
    explicit Field(const std::optional<Instance>& reached) noexcept : owner(reached) {}

    /// Where the address's steps lead from the object. Nothing if they lead nowhere.
    std::optional<Instance> owner;
    /// Whether the owner has the attribute or property, with a value or without.
    bool exists = false;
    /// As the file has it.
    Value value;
    /// The attribute that holds it.
    std::string_view attribute;
    /// The property, even if it lacks the part that the address asks for.
    const ifc::ListedProperty* property = nullptr;
    /// Null where the value is in the project's unit.
    const OwnUnit* unit = nullptr;
    /// All of the owner's properties with these names, in order.
    std::span<const ifc::ListedProperty* const> copies;
    /// What they are in.
    const ifc::PropertyList* list = nullptr;
    /// Set in place of `value` for what the file does not hold as one value: an id, a coordinate, a list of names.
    const PathValue* computed = nullptr;
    /// Why a value could not be computed, such as a cycle of placements. Mostly empty.
    std::string_view fault;

    bool has_value() const noexcept { return computed != nullptr || !value.unwrapped().is_null(); }
    /// Such a number is finite.
    bool is_computed_number() const noexcept {
        return computed != nullptr &&
               (computed->kind == PathValue::Kind::integer || computed->kind == PathValue::Kind::real);
    }
    /// A lasting copy of `property`, which must not be null.
    PropertyEntry entry() const { return list->entry_of(*property); }
};

/// Reads the same addresses from one object after another.
class Reader {
public:
    Reader(const Model& model, std::vector<Address> addresses);

    std::size_t size() const noexcept { return addresses_.size(); }
    const Address& address(std::size_t column) const { return addresses_.at(column); }

    /// Linear in the object's sets, and in the properties of those that an address names.
    void load(Instance object);
    /// The columns in order, without those of properties that the object lacks. It holds until the next call.
    std::span<const std::size_t> present_columns();

    // Each of these is O(1) for a value that is no list.

    Field field(std::size_t column) const;
    /// The whole value, decoded.
    PathValue read(std::size_t column) const;
    /// In the project's unit.
    std::optional<double> number(std::size_t column, const Field& field) const;
    /// Plain text in the project's units. Nothing where there is no value.
    std::optional<std::string> text(std::size_t column, const Field& field) const;
    /// The same without a copy where the file has that text; otherwise it is in `buffer`.
    std::optional<std::string_view> text(std::size_t column, const Field& field, std::string& buffer) const;

    OwnUnits& own_units() const noexcept { return own_units_; }

private:
    struct Wanted {
        std::vector<const ifc::ListedProperty*> copies;
        std::vector<std::size_t> columns;
    };
    using Node = NameTree<Wanted>::Node;

    /// What the addresses with the same steps share.
    struct Group {
        std::vector<Step> steps;
        NameTree<Wanted> wanted;
        std::optional<Instance> owner;
        ifc::PropertyList list;
        /// For each of the list's names; null for one that is not wanted.
        std::vector<Node*> node_by_name;
        std::vector<Node*> filled;

        void load_properties();
    };

    struct Place {
        const Group* group = nullptr;
        const Node* node = nullptr;
        /// For an attribute: the entity of the last owner, and where that has it.
        mutable const detail::Binding* binding = nullptr;
        mutable std::optional<std::size_t> position{};
        mutable PathValue computed{};
    };

    Group& group_for(const std::vector<Step>& steps);
    static std::optional<Value> read_attribute(const Place& place, Instance owner, std::string_view name);
    void read_property(const PropertyName& name, Field& field) const;

    std::vector<Address> addresses_;
    std::deque<Group> groups_;
    std::vector<Place> places_;
    /// A bit for each column.
    std::vector<std::uint64_t> always_present_;
    std::vector<std::uint64_t> present_;
    std::vector<std::size_t> present_columns_;
    mutable OwnUnits own_units_;
};

}  // namespace ifcstep::query
