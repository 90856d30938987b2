#pragma once

// What each place of a record holds.

#include <ifcstep/model.hpp>

#include <functional>
#include <string_view>
#include <vector>

#include "ops/anonymize/text/field.hpp"
#include "store/records/access.hpp"

namespace ifcstep::anonymizing {

/// A string, a binary, a number, or a latitude's list of numbers.
struct Leaf {
    Value value;
    Field field = Field::free_text;
    /// In upper case: its wrapper, or else what the attribute declares.
    std::string_view type{};
    bool is_property_value = false;
    /// It must differ from its neighbours or equal another, so no fixed number or date can stand for it.
    bool is_distinct = false;
};

using LeafVisitor = std::function<void(const Leaf&)>;

class Fields {
public:
    /// The entities that the survey looks at more closely.
    enum class Sort : std::uint8_t { other, property, property_set, person, point, point_list, unknown };

    explicit Fields(const Model& model);

    Sort sort_of(const detail::Record& record) const noexcept { return entities_[record.symbol()].sort; }
    /// Skips the numbers that cannot be personal. A property's values get `of_values`.
    void visit_instance(const detail::Record& record, Field of_values, const LeafVisitor& visit) const;
    /// Also for the parameters of a DATA section.
    void visit_header_record(const detail::Record& record, const LeafVisitor& visit) const;

private:
    struct Position {
        Field field = Field::free_text;
        std::string_view type{};
        bool is_distinct = false;
    };
    struct OfEntity {
        std::vector<Position> positions;
        /// Of the values that a record has too many.
        Field surplus = Field::free_text;
        Sort sort = Sort::other;
    };

    static OfEntity of_entity(const std::vector<const Entity*>& parts, const std::vector<const Attribute*>& attributes);

    const detail::Store& store_;
    /// By symbol.
    std::vector<OfEntity> entities_;
};

/// What the name of a property or a set says of the values: `person` for `Checked By`. Else `value`.
Field field_named(std::string_view name);

}  // namespace ifcstep::anonymizing
