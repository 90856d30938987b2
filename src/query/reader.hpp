#pragma once

#include <ifcstep/path.hpp>
#include <ifcstep/properties.hpp>

#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/bit_set.hpp"
#include "ifc/properties/list.hpp"
#include "query/address.hpp"
#include "query/evaluate/navigator.hpp"
#include "query/evaluate/own_units.hpp"
#include "query/evaluate/pattern_reader.hpp"
#include "query/names/name_tree.hpp"

namespace ifcstep::query {

class ListReader;

/// What one object has at one address. Its pointers hold until the next object is loaded.
struct Field {
    explicit Field(const std::optional<Instance>& reached) noexcept : owner(reached) {}

    /// Where the address's steps lead from the object. Nothing if they lead nowhere, and the object if to a list.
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
    /// In the project's unit.
    std::optional<double> number() const;
    /// A lasting copy of `property`, which must not be null.
    PropertyEntry entry() const { return list->entry_of(*property); }
};

/// Reads the same addresses from one object after another.
class Reader {
public:
    Reader(const Model& model, std::vector<Address> addresses);
    Reader(Reader&& other) noexcept;
    ~Reader();

    std::size_t size() const noexcept { return addresses_.size(); }
    const Address& address(std::size_t column) const { return addresses_.at(column); }

    /// Linear in the object's sets, and in the properties of those that an address names.
    void load(Instance object);
    /// The columns in order, without those of properties that the object lacks. It holds until the next call.
    std::span<const std::size_t> present_columns();

    // Each of these is O(1) for a value that is no list.

    Field field(std::size_t column) const;
    /// The instance that alone decides a property's field, if there is just one of its names. Cheaper than `field`.
    std::optional<Instance> sole_property(std::size_t column) const noexcept {
        const std::vector<const ifc::ListedProperty*>& copies = places_[column].node->copies;
        return copies.size() == 1 ? std::optional(copies.front()->instance) : std::nullopt;
    }

    /// The whole value, decoded.
    PathValue read(std::size_t column, const Field& field) const;
    PathValue read(std::size_t column) const { return read(column, field(column)); }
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
        /// How many of the next objects keep all their sets.
        std::size_t untested_objects = 0;

        void drop_unwanted(std::vector<ifc::Definition>& sets);
        void load_properties();
    };

    struct Place {
        const Group* group = nullptr;
        const Node* node = nullptr;
        /// For an attribute: the entity of the last owner, and where that has it.
        mutable const detail::Binding* binding = nullptr;
        mutable std::optional<std::size_t> position{};
        /// Only for an address that needs one.
        std::unique_ptr<ListReader> list_reader{};
        std::unique_ptr<PatternReader> pattern_reader{};
        /// What the last `Field` points at.
        mutable PathValue computed{};
        mutable std::string fault{};
    };

    Group& group_for(const std::vector<Step>& steps);
    static std::optional<Value> read_attribute(const Place& place, Instance owner, std::string_view name);
    void compute(const Address& address, const Place& place, Field& field) const;
    void read_property(const PropertyName& name, Field& field) const;

    std::vector<Address> addresses_;
    std::deque<Group> groups_;
    std::vector<Place> places_;
    BitSet always_present_;
    BitSet present_;
    std::vector<std::size_t> present_columns_;
    mutable OwnUnits own_units_;
    mutable Navigator navigator_;
    Reached reached_;
};

}  // namespace ifcstep::query
