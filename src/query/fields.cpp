#include "query/fields.hpp"

#include "base/text/words.hpp"

namespace ifcstep::ifc {

FieldReader::FieldReader(std::vector<std::string> names) : names_(std::move(names)), examples_(names_.size()) {
    for (std::size_t column = 0; column < names_.size(); ++column) {
        if (!names_property(names_[column])) continue;
        exact_columns_.emplace(names_[column], column);
        loose_columns_.emplace(text::loose_name(names_[column]), column);
    }
}

void FieldReader::load(Instance object) {
    object_ = object;
    matches_.assign(names_.size(), {});
    if (exact_columns_.empty()) return;
    sets_ = property_sets(object);
    for (const PropertySet& set : sets_) {
        for (const Property& property : set.properties) match(set, property);
    }
}

void FieldReader::match(const PropertySet& set, const Property& property) {
    const std::string name = field_name(set, property);
    auto found = exact_columns_.find(name);
    if (found == exact_columns_.end()) {
        found = loose_columns_.find(text::loose_name(name));
        if (found == loose_columns_.end() || matches_[found->second].property != nullptr) return;
    }
    const std::size_t column = found->second;
    matches_[column] = {&set, &property};
    std::optional<Field>& example = examples_[column];
    if (!example || (example->value.is_null() && !property.value.is_null())) example = field(column);
}

std::optional<Value> FieldReader::value(std::size_t column) const {
    if (const Property* property = matches_[column].property) return property->value;
    return names_property(names_[column]) ? std::nullopt : object_.find(names_[column]);
}

Field FieldReader::field(std::size_t column) const {
    const std::string& name = names_[column];
    if (!names_property(name)) return {object_, std::nullopt, name, object_[name], std::nullopt};
    if (const auto [set, property] = matches_[column]; property != nullptr) {
        return {object_, set->name, property->name, property->value, property->kind, property->inherited};
    }
    const std::size_t length = length_of_set_name(name);
    return {object_, name.substr(0, length), name.substr(length + 1), {}, std::nullopt};
}

/// The longest of the object's sets that the field begins with, or else all before the first point.
std::size_t FieldReader::length_of_set_name(std::string_view field) const {
    std::size_t length = field.find('.');
    for (const PropertySet& set : sets_) {
        if (set.name.size() > length && field.starts_with(set.name + '.')) length = set.name.size();
    }
    return length;
}

}  // namespace ifcstep::ifc
