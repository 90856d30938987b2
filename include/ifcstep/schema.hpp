#pragma once

#include <ifcstep/detail/export.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

namespace detail {
class SchemaBuilder;
}

class Entity;
class Schema;

// A schema and its parts never change, and live as long as the schema; built-in ones live for ever.
// Names are matched without regard to case and returned as the standard spells them.

enum class TypeKind {
    integer,
    real,
    number,
    boolean,
    logical,
    string,
    binary,
    enumeration,
    select,
    aggregate,
    entity,
    defined
};

enum class AggregateKind { list, set, bag, array };

/// What an attribute may hold. Each call is O(1) unless it says otherwise.
class IFCSTEP_API Type {
public:
    TypeKind kind() const noexcept { return kind_; }
    /// The name of a defined type, enumeration, select or entity; empty for the rest.
    std::string_view name() const noexcept { return name_; }
    /// The name in upper case, as a file spells it.
    std::string_view keyword() const noexcept { return keyword_; }
    /// The position of a defined type, enumeration or select in `Schema::types()`.
    std::size_t index() const noexcept { return index_; }
    /// What a defined type rests on, or what an aggregate holds; null for the rest.
    const Type* base() const noexcept { return base_; }
    /// This type, or what lies under all its layers of defined types.
    const Type& resolved() const noexcept { return *resolved_; }
    /// The entity of an entity type; null for the rest.
    const Entity* entity() const noexcept { return entity_; }

    /// An enumeration's items in upper case, in order of declaration.
    std::span<const std::string> items() const noexcept { return items_; }
    /// An item's position among `items()`. Linear in their number.
    std::optional<std::size_t> find_item(std::string_view item) const noexcept;

    /// A select's members as declared.
    std::span<const Type* const> members() const noexcept { return members_; }
    /// A select's members, with those of nested selects in their place.
    std::span<const Type* const> choices() const noexcept { return choices_; }
    /// The choice that a file names in `KEYWORD(value)`, or null. At most linear in the choices.
    const Type* find_choice(std::string_view keyword) const noexcept;
    /// Whether a reference to an instance of `entity` fits this type. Linear in a select's choices.
    bool accepts(const Entity& entity) const noexcept;

    AggregateKind aggregate_kind() const noexcept { return aggregate_kind_; }
    /// The fewest and the most members of an aggregate; for an array, both are its length.
    std::size_t min_size() const noexcept { return min_size_; }
    std::optional<std::size_t> max_size() const noexcept { return max_size_; }
    /// The index that EXPRESS gives the first member: 1, or an array's lower bound.
    std::int64_t first_index() const noexcept { return first_index_; }
    /// True for a set and for an aggregate OF UNIQUE.
    bool has_unique_members() const noexcept { return unique_members_; }
    bool has_optional_members() const noexcept { return optional_members_; }

    /// The most characters of a string or bits of a binary, and whether it must have just that many.
    std::optional<std::size_t> width() const noexcept { return width_; }
    bool has_fixed_width() const noexcept { return fixed_width_; }

    /// The type as EXPRESS would write its use: `IfcLabel`, `LIST [1:3] OF IfcLengthMeasure`. Linear in that text.
    std::string to_string() const;

private:
    friend class detail::SchemaBuilder;

    TypeKind kind_ = TypeKind::integer;
    std::string name_;
    std::string keyword_;
    std::size_t index_ = 0;
    const Type* base_ = nullptr;
    const Type* resolved_ = nullptr;
    const Entity* entity_ = nullptr;
    std::vector<std::string> items_;
    std::vector<const Type*> members_;
    std::vector<const Type*> choices_;
    std::vector<const Type*> choices_by_length_;
    std::vector<const Entity*> accepted_;
    AggregateKind aggregate_kind_ = AggregateKind::list;
    std::size_t min_size_ = 0;
    std::optional<std::size_t> max_size_;
    std::int64_t first_index_ = 1;
    bool unique_members_ = false;
    bool optional_members_ = false;
    std::optional<std::size_t> width_;
    bool fixed_width_ = false;
};

/// An explicit attribute, as one entity sees it: a subtype may narrow its type or derive it.
class Attribute {
public:
    std::string_view name() const noexcept { return name_; }
    const Type& type() const noexcept { return *type_; }
    /// Its position in an instance of that entity.
    std::size_t index() const noexcept { return index_; }
    /// The entity that first declares it.
    const Entity& owner() const noexcept { return *owner_; }
    /// The same attribute as that entity sees it. Its address identifies the attribute among subtypes.
    const Attribute& origin() const noexcept { return *origin_; }
    bool is_optional() const noexcept { return optional_; }
    /// True where the file must hold `*`.
    bool is_derived() const noexcept { return derived_; }

private:
    friend class detail::SchemaBuilder;

    std::string_view name_;
    const Type* type_ = nullptr;
    const Entity* owner_ = nullptr;
    const Attribute* origin_ = nullptr;
    std::size_t index_ = 0;
    bool optional_ = false;
    bool derived_ = false;
};

/// An inverse attribute: the instances of `source()` whose `attribute()` refers to this one.
class Inverse {
public:
    std::string_view name() const noexcept { return name_; }
    const Entity& owner() const noexcept { return *owner_; }
    const Entity& source() const noexcept { return *source_; }
    /// One of `source().attributes()`.
    const Attribute& attribute() const noexcept { return *attribute_; }
    /// Set or bag; nothing for an inverse of exactly one.
    std::optional<AggregateKind> aggregate_kind() const noexcept { return aggregate_kind_; }
    std::size_t min_size() const noexcept { return min_size_; }
    std::optional<std::size_t> max_size() const noexcept { return max_size_; }

private:
    friend class detail::SchemaBuilder;

    std::string_view name_;
    const Entity* owner_ = nullptr;
    const Entity* source_ = nullptr;
    const Attribute* attribute_ = nullptr;
    std::optional<AggregateKind> aggregate_kind_;
    std::size_t min_size_ = 0;
    std::optional<std::size_t> max_size_;
};

/// An entity's declaration. `find_X` gives null for a wrong name; the plain `X` throws an `Error`
/// that suggests the nearest right one. Both are linear in the entity's attributes.
class IFCSTEP_API Entity {
public:
    std::string_view name() const noexcept { return name_; }
    /// The name in upper case, as a file spells it.
    std::string_view keyword() const noexcept { return keyword_; }
    const Schema& schema() const noexcept { return *schema_; }
    /// Its position in `schema().entities()`.
    std::size_t index() const noexcept { return index_; }
    bool is_abstract() const noexcept { return abstract_; }

    /// The type of a reference to it.
    const Type& type() const noexcept { return *type_; }

    /// The direct ones.
    std::span<const Entity* const> supertypes() const noexcept { return supertypes_; }
    std::span<const Entity* const> subtypes() const noexcept { return subtypes_; }
    /// Whether this is `other` or descends from it. O(1); false across schemas.
    bool is_a(const Entity& other) const noexcept { return schema_ == other.schema_ && ancestors_[other.index_]; }

    /// In the order of a file, inherited ones first.
    std::span<const Attribute> attributes() const noexcept { return attributes_; }
    const Attribute* find_attribute(std::string_view name) const noexcept;
    const Attribute& attribute(std::string_view name) const;

    /// Inherited ones first.
    std::span<const Inverse> inverses() const noexcept { return inverses_; }
    const Inverse* find_inverse(std::string_view name) const noexcept;
    const Inverse& inverse(std::string_view name) const;

private:
    friend class detail::SchemaBuilder;

    std::string name_;
    std::string keyword_;
    const Schema* schema_ = nullptr;
    const Type* type_ = nullptr;
    std::size_t index_ = 0;
    bool abstract_ = false;
    std::vector<const Entity*> supertypes_;
    std::vector<const Entity*> subtypes_;
    std::vector<bool> ancestors_;
    std::vector<Attribute> attributes_;
    std::vector<Inverse> inverses_;
};

/// The entities and types of one release of IFC, or of any other EXPRESS schema.
class IFCSTEP_API Schema {
public:
    /// The built-in schema of this FILE_SCHEMA name, set up on first use. Throws an `Error` for any other name.
    static const Schema& builtin(std::string_view name);
    static std::span<const std::string_view> builtin_names() noexcept;
    /// Reads an EXPRESS file, for `ReadOptions::schema`. It costs time linear in the text, and a bit for each pair of
    /// entities. Bad EXPRESS throws a `ReadError` with line and column; a file that cannot be read, an `Error`.
    static std::shared_ptr<const Schema> load(const std::filesystem::path& express_file);
    static std::shared_ptr<const Schema> parse(std::string_view express_text);

    Schema(const Schema&) = delete;
    Schema& operator=(const Schema&) = delete;
    ~Schema();

    /// In upper case, as FILE_SCHEMA spells it.
    std::string_view name() const noexcept;

    std::span<const Entity> entities() const noexcept;
    /// O(1). Null for a wrong name.
    const Entity* find_entity(std::string_view name) const noexcept;
    /// O(1). Throws an `Error` that suggests the nearest right name.
    const Entity& entity(std::string_view name) const;

    /// The defined types, enumerations and selects.
    std::span<const Type* const> types() const noexcept;
    /// O(1). Null for a wrong name.
    const Type* find_type(std::string_view name) const noexcept;
    /// O(1). Throws an `Error` that suggests the nearest right name.
    const Type& type(std::string_view name) const;

private:
    friend class detail::SchemaBuilder;
    struct Data;

    Schema();

    std::unique_ptr<Data> data_;
};

}  // namespace ifcstep
