#include "ifc/properties/edit/assignment.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/templates.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "ifc/attributes.hpp"
#include "ifc/properties/values.hpp"
#include "ifc/templates/members.hpp"
#include "store/edit/composer.hpp"
#include "store/edit/conform.hpp"
#include "store/edit/refusal.hpp"
#include "store/records/access.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::size_t longest_label = 255;
constexpr detail::Equality same_number{.integer_equals_real = true};

std::string_view default_wrapper(const Input& value) {
    switch (value.kind()) {
        case Kind::integer: return "IfcInteger";
        case Kind::real: return "IfcReal";
        case Kind::binary: return "IfcBinary";
        case Kind::enumeration: return value.text() == "U" ? "IfcLogical" : "IfcBoolean";
        default: return text::count_characters(value.text()) > longest_label ? "IfcText" : "IfcLabel";
    }
}

Input wrapped(const Input& value, const Type* type) {
    if (value.kind() == Kind::null || value.kind() == Kind::typed) return value;
    return Input::typed(type ? type->name() : default_wrapper(value), value);
}

/// A value that is no list stands for a list of one.
Input wrapped_list(const Input& value, const Type* type) {
    if (value.kind() == Kind::null) return value;
    if (value.kind() != Kind::list) return Input::list({wrapped(value, type)});
    // The members of one list must have one type, and 1 among reals is a real.
    const auto& members = value.members();
    const bool has_reals =
        std::any_of(members.begin(), members.end(), [](const Input& each) { return each.kind() == Kind::real; });
    std::vector<Input> result;
    result.reserve(members.size());
    for (const Input& member : members) {
        const bool widens = !type && has_reals && member.kind() == Kind::integer;
        result.push_back(widens ? Input::typed("IfcReal", member) : wrapped(member, type));
    }
    return result.empty() ? Input() : Input::list(std::move(result));
}

bool rests_on(const Type* type, const Type& measure) {
    while (type && type != &measure) type = type->base();
    return type != nullptr;
}

const templates::Property* template_for(const PropertyEdit& edit) {
    return find_template(edit.object.model().schema(), edit.set, edit.parents, edit.property);
}

const Type* template_type(const Schema& schema, const templates::Property* standard) {
    const bool has_values = standard && standard->form != templates::Form::complex;
    return has_values ? schema.find_type(standard->value_type) : nullptr;
}

/// Turns the values of a request into those of attributes.
class Assigner {
public:
    Assigner(const PropertyRequest& request, const Property* property, const Type* type)
        : request_(request),
          property_(property),
          schema_(request.last().object.model().schema()),
          standard_(template_for(request.last())),
          type_(type ? type : template_type(schema_, standard_)) {}

    const Entity& new_entity(SetKind kind) const {
        const Entity* standard = standard_ ? schema_.find_entity(templates::entity_name(standard_->form)) : nullptr;
        const bool wants_quantity = kind == SetKind::quantities;
        if (standard && standard->name().starts_with("IfcQuantity") == wants_quantity) return *standard;
        if (wants_quantity) return quantity_entity();
        const PropertyEdit& edit = request_.last();
        if (edit.part >= PropertyPart::defining_values) return schema_.entity("IfcPropertyTableValue");
        if (edit.part != PropertyPart::value) return schema_.entity("IfcPropertyBoundedValue");
        if (edit.value.kind() == Kind::instance) return schema_.entity("IfcPropertyReferenceValue");
        return schema_.entity(edit.value.kind() == Kind::list ? "IfcPropertyListValue" : "IfcPropertySingleValue");
    }

    Assignment assign(const Entity& entity) {
        assignment_.entity = &entity;
        for (const PropertyEdit* edit : request_.edits) {
            edit->part == PropertyPart::value ? assign_whole(edit->value) : assign_part(edit->part, edit->value);
        }
        return std::move(assignment_);
    }

private:
    const Type* type_named_by(const Input& value) const {
        return value.kind() == Kind::typed ? schema_.find_type(value.text()) : nullptr;
    }

    const Entity& quantity_entity() const {
        const Type* measure = type_named_by(request_.last().value);
        for (const std::string_view name :
             {"IfcQuantityLength", "IfcQuantityArea", "IfcQuantityVolume", "IfcQuantityCount", "IfcQuantityWeight",
              "IfcQuantityTime", "IfcQuantityNumber"}) {
            const Entity* entity = schema_.find_entity(name);
            if (entity && rests_on(measure, number_attribute(*entity).type())) return *entity;
        }
        request_.fail("a new quantity needs a measure, such as IfcLengthMeasure, IfcAreaMeasure or IfcCountMeasure");
    }

    void put(std::string_view attribute, Input value) {
        std::erase_if(assignment_.values, [&](const NamedInput& each) { return each.attribute == attribute; });
        assignment_.values.push_back({attribute, std::move(value)});
    }

    void assign_whole(const Input& value) {
        const Entity& entity = *assignment_.entity;
        const std::string_view name = entity.name();
        if (property_ && property_->kind == PropertyKind::attribute) {
            return put(entity.attribute(property_->name).name(), value);
        }
        if (name == "IfcPropertySingleValue") return put("NominalValue", wrapped(value, type_));
        if (name == "IfcPropertyEnumeratedValue") return put("EnumerationValues", wrapped_list(value, type_));
        if (name == "IfcPropertyListValue") return put("ListValues", wrapped_list(value, type_));
        if (name == "IfcPropertyReferenceValue") return put("PropertyReference", value);
        if (name == "IfcPropertyBoundedValue") return assign_bounds(value);
        if (name == "IfcPropertyTableValue") return assign_columns(value);
        if (name.starts_with("IfcQuantity")) return assign_number(number_attribute(entity), value);
        request_.fail("it is made of other properties");
    }

    void assign_part(PropertyPart part, const Input& value) {
        const std::string_view attribute = to_string(part);
        if (!assignment_.entity->find_attribute(attribute)) request_.fail(text::concat("it has no ", attribute));
        if (part == PropertyPart::defined_values) return put(attribute, wrapped_list(value, defined_type()));
        put(attribute, part == PropertyPart::defining_values ? wrapped_list(value, type_) : wrapped(value, type_));
    }

    void assign_bounds(const Input& value) {
        const std::size_t count = value.kind() == Kind::list ? value.members().size() : 0;
        if (count != 2 && count != 3) {
            if (!assignment_.entity->find_attribute("SetPointValue")) {
                request_.fail("it takes a lower and an upper bound");
            }
            return assign_part(PropertyPart::set_point, value);
        }
        const std::vector<Input> bounds = wrapped_list(value, type_).members();
        assign_part(PropertyPart::lower_bound, bounds[0]);
        assign_part(PropertyPart::upper_bound, bounds[1]);
        if (count == 3) assign_part(PropertyPart::set_point, bounds[2]);
    }

    void assign_columns(const Input& value) {
        const bool unsets = value.kind() == Kind::null;
        if (!unsets && (value.kind() != Kind::list || value.members().size() != 2)) {
            request_.fail("it takes a list of defining values and a list of defined ones");
        }
        assign_part(PropertyPart::defining_values, unsets ? value : value.members()[0]);
        assign_part(PropertyPart::defined_values, unsets ? value : value.members()[1]);
    }

    void assign_number(const Attribute& number, const Input& value) {
        if (value.kind() != Kind::typed) return put(number.name(), value);
        if (!rests_on(type_named_by(value), number.type()))
            request_.fail(text::concat("it is an ", number.type().name()));
        put(number.name(), value.members().front());
    }

    const Type* defined_type() const {
        const Type* type = property_ ? values_of(*property_).back().type : nullptr;
        return type || !standard_ ? type : schema_.find_type(standard_->second_type);
    }

    const PropertyRequest& request_;
    const Property* property_;
    const Schema& schema_;
    const templates::Property* standard_;
    const Type* type_;
    Assignment assignment_;
};

void check_choices(const Assignment& assignment, Instance property, const PropertyRequest& request) {
    const auto enumeration = instance_at(property, "EnumerationReference");
    const auto choices = enumeration ? value_at(*enumeration, "EnumerationValues").if_list() : std::nullopt;
    if (!choices) return;
    for (const Input& value : assignment.values.front().value.members()) {
        const auto is_it = [&](const Value& choice) { return detail::equal(choice, value, same_number); };
        if (std::none_of(choices->begin(), choices->end(), is_it)) {
            request.fail("the value is not among those of " + detail::describe(*enumeration));
        }
    }
}

/// `current` has the column that is not assigned, if there is one.
void check_columns(const Assignment& assignment, std::optional<Instance> current, const PropertyRequest& request) {
    const auto length_of = [&](PropertyPart column) -> std::size_t {
        const auto given = std::ranges::find(assignment.values, to_string(column), &NamedInput::attribute);
        if (given != assignment.values.end()) return given->value.members().size();
        return current ? value_at(*current, to_string(column)).if_list().value_or(List()).size() : 0;
    };
    if (length_of(PropertyPart::defining_values) != length_of(PropertyPart::defined_values)) {
        request.fail("its two lists differ in length");
    }
}

/// Gives the values the form that the schema wants. The edit itself would find the same errors, but it would name
/// a copy that the user never gets to see.
void conform_values(Assignment& assignment, const PropertyRequest& request, bool is_inherited = false) {
    detail::Store& store = *detail::Access::store(request.last().object);
    for (auto& [name, value] : assignment.values) {
        const Attribute& attribute = assignment.entity->attribute(name);
        if (value.kind() == Kind::null && !attribute.is_optional()) {
            request.fail(text::concat("its ", name, " is mandatory",
                                      is_inherited ? ", and it comes from the type: change or remove it there" : ""));
        }
        try {
            detail::check_targets(store, value);
            value = detail::conform(value, &attribute, Check::complete);
            detail::Composer(store).print(value);
        } catch (const detail::Refusal& refusal) {
            request.fail(refusal.what());
        }
    }
}

bool is_present(const Assignment& assignment, Instance property) {
    return std::ranges::all_of(assignment.values, [&](const NamedInput& each) {
        return detail::equal(value_at(property, each.attribute), each.value, same_number);
    });
}

Assignment unchecked_assignment(const Property& property, const PropertyRequest& request) {
    return Assigner(request, &property, type_of_values(property)).assign(property.instance.declaration());
}

}  // namespace

std::optional<Assignment> assignment_to(const Property& property, const PropertyRequest& request) {
    Assignment assignment = unchecked_assignment(property, request);
    // Even a value that the schema forbids may stay.
    if (is_present(assignment, property.instance)) return std::nullopt;
    conform_values(assignment, request, property.inherited);
    if (is_present(assignment, property.instance)) return std::nullopt;
    check_columns(assignment, property.instance, request);
    check_choices(assignment, property.instance, request);
    return assignment;
}

Assignment assignment_like(const Property& pattern, const PropertyRequest& request) {
    Assignment assignment = unchecked_assignment(pattern, request);
    conform_values(assignment, request);
    check_columns(assignment, std::nullopt, request);
    check_choices(assignment, pattern.instance, request);
    return assignment;
}

Assignment new_assignment(const PropertyRequest& request, SetKind kind, const Type* type) {
    Assigner assigner(request, nullptr, type);
    Assignment assignment = assigner.assign(assigner.new_entity(kind));
    conform_values(assignment, request);
    check_columns(assignment, std::nullopt, request);
    return assignment;
}

bool mean_the_same(const std::vector<NamedInput>& left, const std::vector<NamedInput>& right) {
    return std::ranges::equal(left, right, [](const NamedInput& a, const NamedInput& b) {
        return a.attribute == b.attribute && detail::equal(a.value, b.value, same_number);
    });
}

}  // namespace ifcstep::ifc

namespace ifcstep {

const Type* property_type(Instance object, std::string_view set, std::string_view property) {
    const auto current = find_property(object, set, property);
    if (const Type* type = current ? ifc::type_of_values(*current) : nullptr) return type;
    const Schema* schema = object.model().find_schema();
    return schema ? ifc::template_type(*schema, templates::find(*schema, set, property)) : nullptr;
}

}  // namespace ifcstep
