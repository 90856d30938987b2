// Property sets as the nested dictionaries that IfcOpenShell gives.

#include <ifcstep/properties.hpp>

#include <unordered_map>

#include "values.hpp"

namespace ifcstep::python {
namespace {

class SetReader {
public:
    SetReader(Document& document, bool verbose) : document_(document), decoder_(document), verbose_(verbose) {}

    /// Adds a set's properties and its id.
    void add_set(Instance set, nb::dict& into) {
        add_members(set, into, 0);
        into["id"] = set.id();
    }

private:
    static constexpr std::size_t deepest_nesting = 100;

    void add_members(Instance set, nb::dict& into, std::size_t depth) {
        if (depth > deepest_nesting) throw Error(ErrorKind::limit, "complex properties are nested too deeply");
        for (const Property& property : properties_in(set)) {
            if (property.kind == PropertyKind::reference) continue;
            const nb::object value = value_of(property, depth);
            if (!value.is_valid()) continue;
            const bool is_nameless = property.name.empty() && property.instance["Name"].is_null();
            into[is_nameless ? nb::none() : to_str(property.name)] = verbose_ ? described(property, value) : value;
        }
    }

    nb::object value_of(const Property& property, std::size_t depth) {
        switch (property.kind) {
            case PropertyKind::enumerated:
            case PropertyKind::list: return bare_members(property.value);
            case PropertyKind::bounded: return info_without(property.instance, {"Unit"});
            case PropertyKind::table: return decoder_.info(property.instance);
            case PropertyKind::complex: return complex(property.instance, depth);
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

    /// Null for one that holds itself. Each is read once, however often it is shared.
    nb::object complex(Instance instance, std::size_t depth) {
        if (const auto [known, is_new] = complexes_.try_emplace(instance); !is_new) return known->second;
        nb::dict info;
        for (const auto [key, value] : info_without(instance, {"Name", "HasProperties", "HasQuantities"})) {
            if (!value.is_none()) info[key] = value;
        }
        nb::dict members;
        add_members(instance, members, depth + 1);
        info["properties"] = members;
        return complexes_[instance] = info;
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
    std::unordered_map<Instance, nb::object> complexes_;
};

/// All of an object's sets, or just those of one name.
nb::dict read_sets(const Handle& object, std::optional<std::string_view> only, bool properties, bool quantities,
                   bool inherit, bool verbose) {
    SetReader reader(object.document(), verbose);
    nb::dict sets;
    for (const Instance set : property_definitions(object.instance, {properties, quantities, inherit})) {
        // The predefined sets of materials and profiles in IFC2X3 cannot have a name, and are left out.
        if (!set.find("Name")) continue;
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
