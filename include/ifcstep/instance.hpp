#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/id.hpp>
#include <ifcstep/value.hpp>

#include <compare>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep {

class Attribute;
class Entity;
struct IncomingReference;
class Input;
class InstanceRange;
class Inverse;
class Model;

/// How much of the schema an edit must obey. Without a schema there is only `syntax`.
enum class Check {
    complete,  ///< Types, bounds and mandatory values.
    partial,   ///< The same, but a mandatory value may still be unset and a list too short.
    syntax,    ///< Only what any Part 21 file needs: finite reals, valid text, instances of this model.
};

/// One entity of a complex instance, `#5=(A(1)B(2))`.
struct Part {
    std::string_view type_name;
    List values;
};

/// A handle to one instance: two words, passed by value. It follows edits and survives moving the
/// model. Once the instance is removed, all but `id`, `index`, `model` and `exists` throw an `Error`.
/// Each call is O(1) unless it says otherwise; a name costs a search among the entity's attributes.
///
/// Removing and relating change a long list of references without copying it. The first call after that which reads
/// that list, or all the attributes, takes time and memory linear in it.
class IFCSTEP_API Instance {
public:
    /// A handle to nothing. Using it throws.
    Instance() = default;

    /// False for a removed instance and for a handle to nothing.
    bool exists() const noexcept;
    Id id() const;
    /// A number below `Model::index_limit()` that rises in file order and never changes: a key for side tables.
    std::size_t index() const noexcept { return slot_; }
    Model& model() const;
    /// The text from `#` to `;`, without a copy.
    std::string_view raw() const;

    /// In upper case. The names of a complex instance's parts are joined by `+`.
    std::string_view type_name() const;
    /// Null where the schema lacks the entity. Of a complex instance it is the part that descends from
    /// all the others, if there is one.
    const Entity* find_declaration() const;
    /// The same, but it throws in place of null.
    const Entity& declaration() const;
    /// Whether it is of this entity or of a subtype. False for a name that the schema lacks.
    bool is_a(std::string_view entity) const;
    bool is_a(const Entity& entity) const;

    bool is_complex() const;
    /// The parts of a complex instance; a simple one is its own only part.
    std::vector<Part> parts() const;

    /// The attributes as the file has them; those of a complex instance part after part.
    List values() const;
    std::size_t size() const { return values_for(detail::no_position).size(); }
    List::iterator begin() const { return values().begin(); }
    List::iterator end() const { return values().end(); }
    /// Throws past the end.
    Value operator[](std::size_t position) const { return values_for(position)[position]; }
    /// Throws for a wrong name and suggests the nearest. An attribute that a short record lacks is null.
    Value operator[](std::string_view attribute) const;
    /// Nothing where the entity has no such attribute, or is unknown.
    std::optional<Value> find(std::string_view attribute) const;
    /// What the schema declares for a position, or null.
    const Attribute* attribute_at(std::size_t position) const;

    /// The members of an inverse attribute, each once, in file order. Throws for a wrong name.
    /// The first call of this or `referrers` indexes the model's references, in linear time.
    /// Later ones are linear in the references to this instance.
    std::vector<Instance> inverse(std::string_view name) const;
    /// One of another release goes by its name.
    std::vector<Instance> inverse(const Inverse& inverse) const;
    /// Every instance that refers to this one, each once, in file order.
    std::vector<Instance> referrers() const;
    /// Every reference to this one, in file order, repeats kept.
    std::vector<IncomingReference> incoming_references() const;
    /// How many those are. Once the references are indexed, it takes next to no time, however many they are.
    std::size_t incoming_reference_count() const;
    /// Every instance that this one refers to, in order of mention, repeats kept and dangling ones left out.
    std::vector<Instance> references() const;

    /// Replaces one attribute and keeps every other byte; an equal value changes nothing. Linear in the
    /// instance's text. If the value is refused, the `Error` names instance and attribute, and nothing changes.
    void set(std::size_t position, const Input& value, Check check = Check::complete) const;
    void set(std::string_view attribute, const Input& value, Check check = Check::complete) const;

    /// This instance as a typed view, such as `ifc4::IfcWall`. Throws if it is of another entity.
    template <class View>
    View as() const;
    template <class View>
    std::optional<View> if_a() const;

    friend bool operator==(const Instance&, const Instance&) = default;
    /// File order, within one model. Instances of two models are never equivalent.
    friend std::strong_ordering operator<=>(const Instance& left, const Instance& right) noexcept {
        if (left.slot_ != right.slot_) return left.slot_ <=> right.slot_;
        return std::compare_three_way()(left.store_, right.store_);
    }

private:
    friend class InstanceRange;
    friend class Value;
    friend struct detail::Access;

    Instance(detail::Store* store, std::size_t slot) noexcept : store_(store), slot_(slot) {}

    /// Only this attribute is sure to be up to date.
    List values_for(std::size_t position) const;

    detail::Store* store_ = nullptr;
    std::size_t slot_ = 0;
};

/// Where an instance is referred to: by which instance, and in which of its attributes.
struct IncomingReference {
    Instance referrer;
    std::size_t position = 0;

    friend auto operator<=>(const IncomingReference&, const IncomingReference&) = default;
};

inline List Instance::values() const { return values_for(detail::every_position); }

inline List Instance::values_for(std::size_t position) const {
    std::size_t width = 0;
    const detail::RecordStart start = detail::find_record(store_, slot_, position, width);
    detail::Cells cells{store_, start.text, start.head, width};
    const std::size_t count = cells[1];
    cells.blocks += (detail::record_head_cells + count) * width;
    return {cells, -static_cast<std::ptrdiff_t>(count), count};
}

inline std::optional<Instance> Value::if_instance() const {
    Value inner = unwrapped();
    const std::size_t slot =
        inner.is_instance() ? detail::resolve_reference(cells_.store, inner.token()) : detail::no_slot;
    if (slot == detail::no_slot) return std::nullopt;
    return Instance(cells_.store, slot);
}

}  // namespace ifcstep

template <>
struct std::hash<ifcstep::Instance> {
    std::size_t operator()(const ifcstep::Instance& instance) const noexcept { return instance.index(); }
};
