// Declarations, under the names that IfcOpenShell gives their parts. One class serves for every kind of type.

#include <ifcstep/schema.hpp>

#include <algorithm>
#include <array>
#include <functional>

#include "python.hpp"

namespace ifcstep::python {
namespace {

template <class Declaration>
nb::object declaration_to_python(const Declaration* declaration) {
    return nb::cast(declaration, nb::rv_policy::reference);
}

/// The entity itself stands for an entity type.
nb::object type_to_python(const Type* type) {
    if (type != nullptr && type->entity() != nullptr) return declaration_to_python(type->entity());
    return declaration_to_python(type);
}

template <class Range>
nb::tuple all_of(const Range& declarations) {
    return to_tuple(declarations, [](const auto& each) { return declaration_to_python(&each); });
}

/// Those that an entity does not inherit.
template <class Member>
nb::tuple own_of(const Entity& entity, std::span<const Member> members) {
    std::vector<const Member*> own;
    for (const Member& member : members) {
        if (&member.owner() == &entity) own.push_back(&member);
    }
    return to_tuple(own, declaration_to_python<Member>);
}

std::string_view aggregate_name(AggregateKind kind) noexcept {
    constexpr std::array<std::string_view, 4> names = {"list", "set", "bag", "array"};
    return names[static_cast<std::size_t>(kind)];
}

std::string_view type_kind_name(TypeKind kind) noexcept {
    constexpr std::array<std::string_view, 12> names = {"integer", "real",      "number", "boolean",
                                                        "logical", "string",    "binary", "enumeration",
                                                        "select",  "aggregate", "entity", "defined"};
    return names[static_cast<std::size_t>(kind)];
}

std::int64_t bound_or_none(std::optional<std::size_t> bound) noexcept {
    return bound ? static_cast<std::int64_t>(*bound) : -1;
}

/// Adds `as_entity` and its kin, each of which gives the declaration itself or None.
template <class Declaration, class KindOf>
void bind_casts(nb::class_<Declaration>& type, KindOf kind_of) {
    using enum TypeKind;
    for (const auto& [name, kind] : {std::pair{"as_entity", entity},
                                     {"as_type_declaration", defined},
                                     {"as_enumeration_type", enumeration},
                                     {"as_select_type", select},
                                     {"as_aggregation_type", aggregate}}) {
        type.def(name, [kind_of, wanted = kind](const Declaration& self) {
            return declaration_to_python(kind_of(self) == wanted ? &self : nullptr);
        });
    }
}

void bind_type(nb::module_& module) {
    nb::class_<Type> type(module, "Type");
    bind_casts(type, [](const Type& self) { return self.kind(); });
    type.def("name", &Type::name)
        .def("name_uc", &Type::keyword)
        .def("kind", [](const Type& self) { return type_kind_name(self.kind()); })
        .def("resolved", [](const Type& self) { return type_to_python(&self.resolved()); })
        .def("declared_type", [](const Type& self) { return type_to_python(self.base()); })
        .def("type_of_element", [](const Type& self) { return type_to_python(self.base()); })
        .def("enumeration_items", [](const Type& self) { return to_tuple(self.items(), to_str); })
        .def("select_list", [](const Type& self) { return to_tuple(self.members(), type_to_python); })
        .def("type_of_aggregation_string",
             [](const Type& self) {
                 return self.kind() == TypeKind::aggregate ? aggregate_name(self.aggregate_kind()) : "";
             })
        .def("bound1", &Type::min_size)
        .def("bound2", [](const Type& self) { return bound_or_none(self.max_size()); })
        .def("__repr__", [](const Type& self) { return "<type " + self.to_string() + '>'; });
}

void bind_attributes(nb::module_& module) {
    nb::class_<Attribute>(module, "Attribute")
        .def("name", &Attribute::name)
        .def("optional", &Attribute::is_optional)
        .def("derived", &Attribute::is_derived)
        .def("type_of_attribute", [](const Attribute& self) { return type_to_python(&self.type()); })
        .def("__repr__", [](const Attribute& self) { return "<attribute " + std::string(self.name()) + '>'; });
    nb::class_<Inverse>(module, "Inverse")
        .def("name", &Inverse::name)
        .def("entity_reference", &Inverse::source, nb::rv_policy::reference)
        .def("attribute_reference", &Inverse::attribute, nb::rv_policy::reference)
        .def("type_of_aggregation_string",
             [](const Inverse& self) { return self.aggregate_kind() ? aggregate_name(*self.aggregate_kind()) : ""; })
        .def("bound1", [](const Inverse& self) { return self.aggregate_kind() ? bound_or_none(self.min_size()) : -1; })
        .def("bound2", [](const Inverse& self) { return self.aggregate_kind() ? bound_or_none(self.max_size()) : -1; })
        .def("__repr__", [](const Inverse& self) { return "<inverse " + std::string(self.name()) + '>'; });
}

void bind_entity_declaration(nb::module_& module) {
    nb::class_<Entity> entity(module, "Entity");
    bind_casts(entity, [](const Entity&) { return TypeKind::entity; });
    entity.def("name", &Entity::name)
        .def("name_uc", &Entity::keyword)
        .def("kind", [](const Entity&) { return type_kind_name(TypeKind::entity); })
        .def("resolved", [](nb::object self) { return self; })
        .def("schema", &Entity::schema, nb::rv_policy::reference)
        .def("is_abstract", &Entity::is_abstract)
        .def("is_a",
             [](const Entity& self, std::string_view name) {
                 const Entity* other = self.schema().find_entity(name);
                 return other != nullptr && self.is_a(*other);
             })
        .def("supertype",
             [](const Entity& self) {
                 return declaration_to_python(self.supertypes().empty() ? nullptr : self.supertypes()[0]);
             })
        .def("subtypes", [](const Entity& self) { return to_tuple(self.subtypes(), declaration_to_python<Entity>); })
        .def("attributes", [](const Entity& self) { return own_of(self, self.attributes()); })
        .def("all_attributes", [](const Entity& self) { return all_of(self.attributes()); })
        .def("inverse_attributes", [](const Entity& self) { return own_of(self, self.inverses()); })
        .def("all_inverse_attributes", [](const Entity& self) { return all_of(self.inverses()); })
        .def("derived",
             [](const Entity& self) { return to_tuple(self.attributes(), std::mem_fn(&Attribute::is_derived)); })
        .def("attribute_count", [](const Entity& self) { return self.attributes().size(); })
        .def("attribute_index",
             [](const Entity& self, std::string_view name) {
                 const Attribute* attribute = self.find_attribute(name);
                 return attribute != nullptr ? bound_or_none(attribute->index()) : -1;
             })
        .def("attribute_by_index",
             [](const Entity& self, std::size_t index) {
                 if (index >= self.attributes().size()) throw nb::index_error("the entity has no such attribute");
                 return declaration_to_python(&self.attributes()[index]);
             })
        .def("__repr__", [](const Entity& self) { return "<entity " + std::string(self.name()) + '>'; });
}

nb::tuple types_of_kind(const Schema& schema, TypeKind kind) {
    std::vector<const Type*> types(schema.types().begin(), schema.types().end());
    std::erase_if(types, [&](const Type* type) { return type->kind() != kind; });
    return to_tuple(types, type_to_python);
}

nb::tuple all_declarations(const Schema& schema) {
    std::vector<const Type*> types(schema.types().begin(), schema.types().end());
    for (const Entity& entity : schema.entities()) types.push_back(&entity.type());
    std::ranges::sort(types, {}, &Type::keyword);
    return to_tuple(types, type_to_python);
}

}  // namespace

void bind_schema(nb::module_& module) {
    bind_type(module);
    bind_attributes(module);
    bind_entity_declaration(module);
    nb::class_<Schema>(module, "Schema")
        .def_static("builtin", &Schema::builtin, nb::rv_policy::reference)
        .def("name", &Schema::name)
        .def("declaration_by_name",
             [](const Schema& self, std::string_view name) {
                 const Type* type = self.find_type(name);
                 return type_to_python(type != nullptr ? type : &self.entity(name).type());
             })
        .def("find_type", &Schema::find_type, nb::rv_policy::reference)
        .def("find_entity", &Schema::find_entity, nb::rv_policy::reference)
        .def("declarations", &all_declarations)
        .def("entities", [](const Schema& self) { return all_of(self.entities()); })
        .def("type_declarations", [](const Schema& self) { return types_of_kind(self, TypeKind::defined); })
        .def("enumeration_types", [](const Schema& self) { return types_of_kind(self, TypeKind::enumeration); })
        .def("select_types", [](const Schema& self) { return types_of_kind(self, TypeKind::select); })
        .def("__repr__", [](const Schema& self) { return "<schema " + std::string(self.name()) + '>'; });
}

}  // namespace ifcstep::python
