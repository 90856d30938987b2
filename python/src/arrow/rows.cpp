#include "arrow/rows.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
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

/// A complex property, and the position of the one that holds it. The outermost comes first.
struct Nested {
    Property property;
    std::size_t outer = 0;
};

/// `Outer.Inner.`
std::string path_to(const std::vector<Nested>& complexes, std::size_t position) {
    std::vector<std::size_t> chain{position};
    while (chain.back() != 0) chain.push_back(complexes[chain.back()].outer);
    std::string path;
    for (auto each = chain.rbegin(); each != chain.rend(); ++each) path.append(complexes[*each].property.name) += '.';
    return path;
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
        object_ = object;
        for (const PropertySet& set : property_sets(object, {.inherit = inherit})) {
            set_ = set.name;
            for (const Property& property : set.properties) {
                inherited_ = property.inherited;
                add_property(property);
            }
        }
    }

    Table finish() { return std::move(table_); }

private:
    void add_property(const Property& property) {
        if (property.kind == PropertyKind::complex) return add_complex(property);
        if (property.kind != PropertyKind::bounded && property.kind != PropertyKind::table) return add_row(property);
        for (const std::string_view part :
             {"LowerBoundValue", "UpperBoundValue", "SetPointValue", "DefiningValues", "DefinedValues"}) {
            const Value value = property.instance.find(part).value_or(Value());
            if (value.is_null()) continue;
            add_row({(property.name + '.').append(part), property.kind, value, property.instance});
        }
    }

    /// Level by level, and each complex member once, for a damaged file may nest them without end.
    void add_complex(const Property& outermost) {
        std::vector<Nested> complexes{{outermost, 0}};
        std::unordered_set<Instance> seen{outermost.instance};
        for (std::size_t next = 0; next < complexes.size(); ++next) {
            for (Property& member : properties_in(complexes[next].property.instance)) {
                if (member.kind != PropertyKind::complex) {
                    member.name.insert(0, path_to(complexes, next));
                    add_property(member);
                } else if (seen.insert(member.instance).second) {
                    complexes.push_back({std::move(member), next});
                }
            }
        }
    }

    void add_row(const Property& property) {
        start_row(table_, object_);
        const std::string_view type = value_type(property);
        auto column = table_.begin() + identity_columns;
        (column++)->add_text(set_);
        (column++)->add_text(property.name);
        (column++)->add_text(to_string(property.kind));
        add_unless_empty(*column++, type);
        for (int typed_column = 0; typed_column < 3; ++typed_column) (column++)->add(property.value);
        add_unless_empty(*column++, unit_for(property, type));
        column->add_boolean(inherited_);
    }

    static void add_unless_empty(Column& column, std::string_view text) {
        text.empty() ? column.add_null() : column.add_text(text);
    }

    static std::string_view value_type(const Property& property) {
        const List members = property.value.is_list() ? property.value.as_list() : List();
        if (const auto typed = (members.empty() ? property.value : members[0]).if_typed()) {
            return type_name_in(property.instance.model().find_schema(), typed->type_name);
        }
        constexpr std::size_t number_position = 3;
        const Entity* entity = property.instance.find_declaration();
        const Attribute* declared = nullptr;
        if (property.kind == PropertyKind::quantity) declared = property.instance.attribute_at(number_position);
        if (property.kind == PropertyKind::attribute && entity) declared = entity->find_attribute(property.name);
        return declared != nullptr ? declared->type().name() : std::string_view();
    }

    /// Most values have the project's unit for their type, which is looked up once.
    std::string unit_for(const Property& property, std::string_view type) {
        const auto look_up = [&] {
            const std::optional<Instance> unit = unit_of(property);
            return unit ? unit_symbol(*unit) : std::string();
        };
        const bool is_plain = property.kind == PropertyKind::single || property.kind == PropertyKind::quantity;
        if (!is_plain || !property.instance.find("Unit").value_or(Value()).is_null()) return look_up();
        const auto [known, is_new] = project_units_.try_emplace(type);
        if (is_new) known->second = look_up();
        return known->second;
    }

    Table table_;
    Instance object_;
    std::string_view set_;
    bool inherited_ = false;
    std::unordered_map<std::string_view, std::string> project_units_;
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
