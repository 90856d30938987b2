#pragma once

// A field is what a table's column or an assignment names: `Name` or `Pset_WallCommon.FireRating`.

#include <ifcstep/instance.hpp>
#include <ifcstep/properties.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ifcstep::ifc {

inline bool names_property(std::string_view field) { return field.find('.') != std::string_view::npos; }

inline std::string field_name(const PropertySet& set, const Property& property) {
    return set.name + '.' + property.name;
}

/// One object's field, whether or not the object has it yet.
struct Field {
    Instance object;
    /// Nothing for an attribute.
    std::optional<std::string> set;
    std::string name;
    Value value;
    /// Nothing for a property that the object neither has nor inherits.
    std::optional<PropertyKind> kind;
    bool inherited = false;
};

/// Looks the same fields up in one object after another. Sets and properties may have points in their own
/// names, so a field is matched as a whole: exactly, or else by its `loose_name`.
class FieldReader {
public:
    explicit FieldReader(std::vector<std::string> names);

    std::size_t size() const noexcept { return names_.size(); }
    const std::string& name(std::size_t column) const { return names_[column]; }

    /// Linear in the columns and in the object's properties.
    void load(Instance object);
    /// Nothing where the loaded object lacks the attribute or the property.
    std::optional<Value> value(std::size_t column) const;
    Field field(std::size_t column) const;
    /// A property of this column from any object loaded so far, as a pattern for those that lack it.
    const std::optional<Field>& example(std::size_t column) const { return examples_[column]; }

private:
    struct Match {
        const PropertySet* set = nullptr;
        const Property* property = nullptr;
    };

    void match(const PropertySet& set, const Property& property);
    std::size_t length_of_set_name(std::string_view field) const;

    std::vector<std::string> names_;
    std::unordered_map<std::string, std::size_t> exact_columns_;
    std::unordered_map<std::string, std::size_t> loose_columns_;
    std::vector<std::optional<Field>> examples_;

    Instance object_;
    std::vector<PropertySet> sets_;
    std::vector<Match> matches_;
};

}  // namespace ifcstep::ifc
