#include "query/columns.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/schema.hpp>

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "query/fields.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::string_view whole_set_suffix = ".*";

/// Names in the order of their first appearance.
class NameList {
public:
    void add(const std::string& name) {
        if (seen_.insert(name).second) names_.push_back(name);
    }
    std::vector<std::string>& names() noexcept { return names_; }

private:
    std::vector<std::string> names_;
    std::unordered_set<std::string> seen_;
};

std::vector<const Attribute*> attributes_among(std::span<const Instance> objects) {
    std::vector<const Attribute*> attributes;
    std::unordered_set<const Entity*> seen;
    for (const Instance object : objects) {
        const Entity* entity = object.find_declaration();
        if (entity == nullptr || !seen.insert(entity).second) continue;
        for (const Attribute& attribute : entity->attributes()) attributes.push_back(&attribute);
    }
    return attributes;
}

bool holds_only_references(const Type& declared) {
    const auto is_entity = [](const Type* type) { return type->kind() == TypeKind::entity; };
    const Type* type = &declared.resolved();
    if (type->kind() == TypeKind::aggregate) type = &type->base()->resolved();
    return is_entity(type) || (type->kind() == TypeKind::select && std::ranges::all_of(type->choices(), is_entity));
}

/// The properties that have a value for a cell, those of one set side by side.
std::vector<std::string> property_columns(std::span<const Instance> objects) {
    std::vector<NameList> by_set;
    std::unordered_map<std::string, std::size_t> set_positions;
    for (const Instance object : objects) {
        for (const PropertySet& set : property_sets(object)) {
            const auto [found, is_new] = set_positions.try_emplace(set.name, by_set.size());
            if (is_new) by_set.emplace_back();
            for (const Property& property : set.properties) {
                if (property.kind == PropertyKind::complex || property.kind == PropertyKind::table) continue;
                by_set[found->second].add(field_name(set, property));
            }
        }
    }
    std::vector<std::string> columns;
    for (NameList& set : by_set) columns.insert(columns.end(), set.names().begin(), set.names().end());
    return columns;
}

class ColumnChooser {
public:
    explicit ColumnChooser(std::span<const Instance> objects)
        : objects_(objects), attributes_(attributes_among(objects)) {}

    void add_all() {
        add(std::string(entity_column));
        for (const Attribute* attribute : attributes_) {
            if (!attribute->is_derived() && !holds_only_references(attribute->type()))
                add(std::string(attribute->name()));
        }
        add_properties("");
    }

    void add(const std::string& name) {
        if (text::equals_ignoring_case(name, "id") || text::equals_ignoring_case(name, "GlobalId")) return;
        if (text::equals_ignoring_case(name, entity_column)) return columns_.add(std::string(entity_column));
        if (name.ends_with(whole_set_suffix)) return add_properties(std::string_view(name).substr(0, name.size() - 1));
        columns_.add(names_property(name) || objects_.empty() ? name : attribute_spelling(name));
    }

    std::vector<std::string> take() { return std::move(columns_.names()); }

private:
    void add_properties(std::string_view prefix) {
        if (!properties_) properties_ = property_columns(objects_);
        for (const std::string& name : *properties_) {
            if (text::starts_ignoring_case(name, prefix)) columns_.add(name);
        }
    }

    std::string attribute_spelling(std::string_view name) const {
        for (const Attribute* attribute : attributes_) {
            if (text::equals_ignoring_case(attribute->name(), name)) return std::string(attribute->name());
        }
        const std::string hint = attribute_suggestion(name, objects_);
        throw Error(ErrorKind::not_found, text::concat("none of the instances has an attribute '", name, '\'',
                                                       hint.empty() ? "; a property is written Set.Property" : hint));
    }

    std::span<const Instance> objects_;
    std::vector<const Attribute*> attributes_;
    std::optional<std::vector<std::string>> properties_;
    NameList columns_;
};

}  // namespace

std::vector<std::string> choose_columns(std::span<const Instance> objects, std::span<const std::string> wanted) {
    ColumnChooser chooser(objects);
    if (wanted.empty()) chooser.add_all();
    for (const std::string& name : wanted) chooser.add(name);
    return chooser.take();
}

std::string attribute_suggestion(std::string_view wrong, std::span<const Instance> objects) {
    std::vector<std::string_view> names;
    for (const Attribute* attribute : attributes_among(objects)) names.push_back(attribute->name());
    return detail::suggestion(wrong, names);
}

}  // namespace ifcstep::ifc
