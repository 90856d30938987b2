#include "arrow/rows.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <unordered_map>

#include "names.hpp"

namespace ifcstep::python {
namespace {

constexpr std::size_t identity_columns = 3;

Table start_table() {
    return {{"id", ColumnType::integer}, {"GlobalId", ColumnType::text}, {"entity", ColumnType::text}};
}

void start_row(Table& table, Instance object) {
    table[0].add_integer(static_cast<std::int64_t>(object.id()));
    table[1].add(object.find("GlobalId").value_or(Value()));
    table[2].add_text(entity_name(object));
}

template <class Visit>
void visit_objects(std::span<const Instance> objects, const Progress& progress, const Visit& visit) {
    constexpr std::size_t objects_per_report = 256;
    for (std::size_t done = 0; done < objects.size(); ++done) {
        if (done % objects_per_report == 0 && !progress(done, objects.size())) {
            throw Error(ErrorKind::cancelled, "cancelled");
        }
        visit(objects[done]);
    }
}

Value name_of(const std::optional<Instance>& instance) {
    if (!instance) return {};
    return instance->find("Name").value_or(instance->find("LayerSetName").value_or(Value()));
}

/// Sets and properties may have points in their own names, so every way to split the column's name counts.
Value property_named(const std::vector<PropertySet>& sets, std::string_view column) {
    for (const PropertySet& set : sets) {
        if (!column.starts_with(set.name) || !column.substr(set.name.size()).starts_with('.')) continue;
        if (const Property* property = set.find(column.substr(set.name.size() + 1))) return property->value;
    }
    return {};
}

bool is_property_column(const ColumnRequest& request) { return request.name.find('.') != std::string::npos; }

Value cell_for(Instance object, const std::vector<PropertySet>& sets, const ColumnRequest& request) {
    if (is_property_column(request)) return property_named(sets, request.name);
    if (request.name == "type") return name_of(type_of(object));
    if (request.name == "container") return name_of(container_of(object));
    if (request.name == "material") return name_of(material_of(object, {.skip_usage = true}));
    return object.find(request.name).value_or(Value());
}

bool holds_itself(const PropertyEntry& complex) {
    const PropertyParent* outer = complex.parent.get();
    while (outer != nullptr && outer->instance != complex.instance) outer = outer->parent.get();
    return outer != nullptr;
}

/// `Outer.Inner.LowerBoundValue`
std::string row_name(const PropertyEntry& entry, PropertyPart part) {
    std::string name;
    for (const std::string& parent : entry.parent_names()) name.append(parent) += '.';
    name += entry.name;
    return part == PropertyPart::value ? name : (name + '.').append(to_string(part));
}

/// The members of each complex property level by level.
void order_by_depth(std::vector<PropertyEntry>& entries) {
    const auto is_member = [](const PropertyEntry& entry) { return entry.depth > 0; };
    for (auto end = entries.begin(); end != entries.end();) {
        const auto first = std::find_if(end, entries.end(), is_member);
        end = std::find_if_not(first, entries.end(), is_member);
        std::ranges::stable_sort(first, end, {}, &PropertyEntry::depth);
    }
}

class PropertyRows {
public:
    PropertyRows() : table_(start_table()) {
        for (const char* name : {"set", "property", "kind", "value_type", "text"}) {
            table_.emplace_back(name, ColumnType::text);
        }
        table_.emplace_back("number", ColumnType::real);
        table_.emplace_back("boolean", ColumnType::boolean);
        table_.emplace_back("unit", ColumnType::text);
        table_.emplace_back("inherited", ColumnType::boolean);
    }

    void add_object(Instance object, bool inherit) {
        std::vector<PropertyEntry> entries = properties_in_force(object, {.inherit = inherit});
        order_by_depth(entries);
        for (const PropertyEntry& entry : entries) {
            // Where members are missing, a row says so.
            if (entry.truncated && !holds_itself(entry)) add_row(object, entry, {});
            for (const PropertyValue& value : values_of(entry)) {
                if (value.part == PropertyPart::value || !value.value.is_null()) add_row(object, entry, value);
            }
        }
    }

    Table finish() { return std::move(table_); }

private:
    void add_row(Instance object, const PropertyEntry& entry, const PropertyValue& value) {
        start_row(table_, object);
        auto column = table_.begin() + identity_columns;
        (column++)->add_text(entry.set_name);
        (column++)->add_text(row_name(entry, value.part));
        (column++)->add_text(to_string(entry.kind));
        add_unless_empty(*column++, type_name_of(value));
        for (int typed_column = 0; typed_column < 3; ++typed_column) (column++)->add(value.value);
        add_unless_empty(*column++, symbol_for(object.model(), value));
        column->add_boolean(entry.inherited);
    }

    static void add_unless_empty(Column& column, std::string_view text) {
        text.empty() ? column.add_null() : column.add_text(text);
    }

    /// A type that the schema lacks goes by the file's word for it.
    static std::string_view type_name_of(const PropertyValue& value) {
        if (value.type != nullptr) return value.type->name();
        const List members = value.value.is_list() ? value.value.as_list() : List();
        const auto typed = (members.empty() ? value.value : members[0]).if_typed();
        return typed ? typed->type_name : std::string_view();
    }

    const std::string& symbol_for(const Model& model, const PropertyValue& value) {
        auto& symbol = value.own_unit ? own_symbols_[*value.own_unit] : project_symbols_[value.type];
        if (!symbol) {
            const std::optional<Instance> unit = unit_of_value(model, value);
            symbol = unit ? unit_symbol(*unit) : std::string();
        }
        return *symbol;
    }

    Table table_;
    std::unordered_map<Instance, std::optional<std::string>> own_symbols_;
    std::unordered_map<const Type*, std::optional<std::string>> project_symbols_;
};

}  // namespace

Table object_table(std::span<const Instance> objects, const std::vector<ColumnRequest>& requests,
                   const Progress& progress) {
    Table table = start_table();
    for (const ColumnRequest& request : requests) table.emplace_back(request.name, request.type);
    const bool needs_sets = std::ranges::any_of(requests, is_property_column);
    visit_objects(objects, progress, [&](Instance object) {
        start_row(table, object);
        const std::vector<PropertySet> sets = needs_sets ? property_sets(object) : std::vector<PropertySet>();
        auto column = table.begin() + identity_columns;
        for (const ColumnRequest& request : requests) (column++)->add(cell_for(object, sets, request));
    });
    return table;
}

Table property_table(std::span<const Instance> objects, bool inherit, const Progress& progress) {
    PropertyRows rows;
    visit_objects(objects, progress, [&](Instance object) { rows.add_object(object, inherit); });
    return rows.finish();
}

}  // namespace ifcstep::python
