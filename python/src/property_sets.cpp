// Property sets as the nested dictionaries that IfcOpenShell gives.

#include <ifcstep/properties.hpp>

#include <unordered_map>
#include <vector>

#include "values.hpp"

namespace ifcstep::python {
namespace {

class SetReader {
public:
    SetReader(Document& document, bool verbose) : document_(document), decoder_(document), verbose_(verbose) {}

    /// Adds a set's properties and its id.
    void add_set(Instance set, const nb::dict& into) {
        holders_.assign(1, into);
        for_each_property(set, [this](const PropertyEntry& entry) { return add(entry); });
        into["id"] = set.id();
    }

private:
    /// Python itself recurses over nested dictionaries.
    static constexpr std::size_t deepest_nesting = 100;

    /// True if the members of a complex property are wanted.
    bool add(const PropertyEntry& entry) {
        if (entry.kind == PropertyKind::reference || entry.truncated) return false;
        const bool is_new = entry.kind == PropertyKind::complex && !complexes_.contains(entry.instance);
        if (is_new) open_complex(entry);
        const nb::object value = value_of(entry);
        const bool is_nameless = entry.name.empty() && entry.instance["Name"].is_null();
        holders_[entry.depth][is_nameless ? nb::none() : to_str(entry.name)] =
            verbose_ ? described(entry, value) : value;
        return is_new;
    }

    nb::object value_of(const Property& property) {
        switch (property.kind) {
            case PropertyKind::enumerated:
            case PropertyKind::list: return bare_members(property.value);
            case PropertyKind::bounded: return info_without(property.instance, {"Unit"});
            case PropertyKind::table: return decoder_.info(property.instance);
            case PropertyKind::complex: return complexes_.at(property.instance);
            case PropertyKind::attribute: return attribute(property);
            default: return decoder_.value(property.value.unwrapped());
        }
    }

    nb::object attribute(const Property& property) {
        const Instance set = property.instance;
        return set.is_complex() ? decoder_.value(property.value)
                                : decoder_.attribute(set, set.declaration().attribute(property.name).index());
    }

    nb::object bare_members(const Value& value) {
        nb::list members;
        for (const Value member : value.if_list().value_or(List())) members.append(decoder_.value(member.unwrapped()));
        return nb::len(members) > 0 ? nb::object(members) : nb::none();
    }

    nb::dict info_without(Instance instance, std::initializer_list<const char*> names) {
        nb::dict info = decoder_.info(instance);
        for (const char* name : names) {
            if (info.contains(name)) nb::del(info[name]);
        }
        return info;
    }

    void open_complex(const PropertyEntry& entry) {
        if (entry.depth >= deepest_nesting) throw Error(ErrorKind::limit, "complex properties are nested too deeply");
        nb::dict info;
        for (const auto [key, value] : info_without(entry.instance, {"Name", "HasProperties", "HasQuantities"})) {
            if (!value.is_none()) info[key] = value;
        }
        holders_.resize(entry.depth + 1);
        info["properties"] = holders_.emplace_back();
        complexes_.emplace(entry.instance, std::move(info));
    }

    nb::object described(const Property& property, const nb::object& value) const {
        if (property.kind == PropertyKind::attribute) return value;
        nb::dict description;
        description["id"] = property.instance.id();
        description["class"] = to_str(entity_name(property.instance));
        description["value"] = value;
        if (property.kind == PropertyKind::single) {
            const auto typed = property.value.if_typed();
            const Schema* schema = document_.model().find_schema();
            description["value_type"] = typed ? to_str(type_name_in(schema, typed->type_name)) : nb::none();
        }
        return description;
    }

    Document& document_;
    Decoder decoder_;
    bool verbose_;
    /// The dictionary of the set, and those of the complex properties that are open.
    std::vector<nb::dict> holders_;
    /// Each is read once, however often it is shared.
    std::unordered_map<Instance, nb::object> complexes_;
};

/// Before IFC4, IfcOpenShell counts a door's lining and the like neither as properties nor as quantities.
bool is_neither_kind(Instance set) {
    return !set.is_a("IfcPropertySet") && set.is_a("IfcPropertySetDefinition") && !set.is_a("IfcPreDefinedPropertySet");
}

/// All of an object's sets, or just those of one name.
nb::dict read_sets(const Handle& object, std::optional<std::string_view> only, bool properties, bool quantities,
                   bool inherit, bool verbose) {
    SetReader reader(object.document(), verbose);
    nb::dict sets;
    for (const Instance set : property_definitions(object.instance, {properties, quantities, inherit})) {
        // The predefined sets of materials and profiles in IFC2X3 cannot have a name, and are left out.
        if (!set.find("Name") || (!quantities && is_neither_kind(set))) continue;
        const nb::object name = Decoder(object.document()).value(set["Name"]);
        if (only && !(nb::isinstance<nb::str>(name) && text_of(name) == *only)) continue;
        auto members = nb::borrow<nb::dict>(sets.get(name, nb::dict()));
        reader.add_set(set, members);
        sets[name] = members;
    }
    return sets;
}

nb::dict read_set(const Handle& set, bool verbose) {
    nb::dict members;
    SetReader(set.document(), verbose).add_set(set.instance, members);
    return members;
}

/// An unknown logical is read as "UNKNOWN". Only for that text is the property's type looked up, which takes time.
Input property_input(const Document& document, const PropertyEdit& edit, nb::handle value) {
    const bool may_be_logical = nb::isinstance<nb::str>(value) && text_of(value) == unknown_logical;
    return Encoder(document).input(value,
                                   may_be_logical ? property_type(edit.object, edit.set, edit.property) : nullptr);
}

/// Each edit is `(object, set, property, value)`.
void write_properties(Document& document, nb::handle edits) {
    std::vector<PropertyEdit> batch;
    for (const nb::handle each : edits) {
        const nb::tuple fields(each);
        if (fields.size() != 4) throw nb::value_error("an edit is an entity, a set's name, a property's and a value");
        PropertyEdit edit{unwrap(document, fields[0]), std::string(text_of(fields[1])),
                          std::string(text_of(fields[2]))};
        edit.value = property_input(document, edit, fields[3]);
        batch.push_back(std::move(edit));
    }
    document.edit();
    set_properties(batch);
}

void write_quantity(const Handle& object, std::string_view set, std::string_view name, nb::handle value) {
    const Input input = Encoder(object.document()).input(value);
    object.document().edit();
    set_quantity(object.instance, set, name, input);
}

bool remove_from_sets(const Handle& object, std::string_view set, std::optional<std::string_view> name) {
    object.document().edit();
    return name ? remove_property(object.instance, set, *name) : remove_property_set(object.instance, set);
}

}  // namespace

void bind_property_sets(nb::module_& module) {
    module.def("property_sets", &read_sets, needed, or_none, needed, needed, needed, needed);
    module.def("property_set", &read_set);
    module.def("set_properties", &write_properties);
    module.def("set_quantity", &write_quantity, needed, needed, needed, or_none);
    module.def("remove_property", &remove_from_sets, needed, needed, or_none);
}

}  // namespace ifcstep::python
