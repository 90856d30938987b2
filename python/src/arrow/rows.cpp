#include "arrow/rows.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/path.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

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

/// The paths of some columns. `Set.*` stands for as many columns as it has paths.
class ColumnPaths {
public:
    ColumnPaths(const Model& model, std::span<const Instance> objects, const std::vector<ColumnRequest>& requests) {
        std::vector<std::string> texts;
        for (const ColumnRequest& request : requests) {
            if (!is_wildcard_path(request.name)) texts.push_back(request.name);
        }
        const std::vector<Path> single = resolve(model, objects, texts);
        auto next = single.begin();
        for (const ColumnRequest& request : requests) {
            if (!is_wildcard_path(request.name)) {
                add(request, *next++);
                continue;
            }
            for (const Path& path : resolve(model, objects, {&request.name, 1})) add({path.text(), request.type}, path);
        }
    }

    std::vector<ColumnRequest> columns;
    std::vector<Path> paths;
    std::vector<Diagnostic> warnings;

private:
    std::vector<Path> resolve(const Model& model, std::span<const Instance> objects,
                              std::span<const std::string> texts) {
        ResolvedPaths resolved = resolve_paths(model, objects, texts);
        warnings.insert(warnings.end(), resolved.warnings.begin(), resolved.warnings.end());
        return std::move(resolved.paths);
    }

    void add(const ColumnRequest& column, const Path& path) {
        if (!names_.insert(column.name).second) return;
        columns.push_back(column);
        paths.push_back(path);
    }

    std::unordered_set<std::string> names_;
};

void add_cell(Column& column, const PathReader& reader, std::size_t position) {
    if (column.type() == ColumnType::text) {
        const std::optional<std::string> text = reader.text(position);
        return text ? column.add_text(*text) : column.add_null();
    }
    if (column.type() == ColumnType::boolean) {
        const PathValue truth = reader.read(position);
        return truth.kind == PathValue::Kind::boolean ? column.add_boolean(truth.boolean) : column.add_null();
    }
    const std::optional<double> number = reader.number(position);
    if (number && column.type() == ColumnType::real) return column.add_real(*number);
    const Value value = reader.value(position);
    if (!number || number == value.if_real()) return column.add(value);
    // It is computed, or it was converted to the project's unit.
    const bool is_whole = !value.unwrapped().is_real() && std::abs(*number) < 0x1p53 && *number == std::trunc(*number);
    is_whole ? column.add_integer(static_cast<std::int64_t>(*number)) : column.add_null();
}

bool holds_itself(const PropertyEntry& complex) {
    const PropertyParent* outer = complex.parent.get();
    while (outer != nullptr && outer->instance != complex.instance) outer = outer->parent.get();
    return outer != nullptr;
}

/// `Outer.Inner.LowerBoundValue`. A duplicate has its number, as in a path.
std::string row_name(const PropertyEntry& entry, PropertyPart part) {
    const std::size_t ordinal = entry.status == PropertyStatus::duplicate ? entry.ordinal : 0;
    return property_path_text(entry.parent_names(), entry.name, part, ordinal);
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

TableWithWarnings object_table(const Model& model, std::span<const Instance> objects,
                               const std::vector<ColumnRequest>& requests, const Progress& progress) {
    ColumnPaths wanted(model, objects, requests);
    Table table = start_table();
    for (const ColumnRequest& column : wanted.columns) table.emplace_back(column.name, column.type);
    PathReader reader(model, wanted.paths);
    visit_objects(objects, progress, [&](Instance object) {
        start_row(table, object);
        reader.load(object);
        for (std::size_t i = 0; i < wanted.paths.size(); ++i) add_cell(table[identity_columns + i], reader, i);
    });
    return {std::move(table), std::move(wanted.warnings)};
}

Table property_table(std::span<const Instance> objects, bool inherit, const Progress& progress) {
    PropertyRows rows;
    visit_objects(objects, progress, [&](Instance object) { rows.add_object(object, inherit); });
    return rows.finish();
}

}  // namespace ifcstep::python
