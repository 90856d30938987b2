#include "ifc/properties/change.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/templates.hpp>

#include <algorithm>
#include <array>
#include <bit>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "ifc/editing.hpp"
#include "ifc/properties/definitions.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::size_t longest_label = 255;

void append_value_signature(std::string& out, const Input& value) {
    // A whole number means the same as an integer and as a real.
    constexpr std::int64_t exact_limit = std::int64_t{1} << 53;
    if (value.kind() == Kind::integer && value.integer() > -exact_limit && value.integer() < exact_limit) {
        return append_value_signature(out, static_cast<double>(value.integer()));
    }
    const std::string words = value.kind() == Kind::string ? value.text() : text::to_upper(value.text());
    const std::size_t target = value.instance().exists() ? value.instance().index() + 1 : 0;
    out += text::concat(static_cast<int>(value.kind()), ' ', value.integer(), ' ',
                        std::bit_cast<std::uint64_t>(value.real()), ' ', target, ' ', words.size(), ' ', words, '(');
    for (const Input& member : value.members()) append_value_signature(out, member);
    out += ')';
}

bool means_the_same(const Input& left, const Input& right) {
    std::array<std::string, 2> signatures;
    append_value_signature(signatures[0], left);
    append_value_signature(signatures[1], right);
    return signatures[0] == signatures[1];
}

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

const Type* template_type(const Schema& schema, std::string_view set, std::string_view property) {
    const templates::Property* standard = templates::find(schema, set, property);
    const bool has_values = standard && standard->form != templates::Form::complex;
    return has_values ? schema.find_type(standard->value_type) : nullptr;
}

class ChangePlanner {
public:
    ChangePlanner(const PropertyEdit& edit, const std::optional<Property>& current)
        : edit_(edit),
          current_(current),
          schema_(edit.object.model().schema()),
          standard_(templates::find(schema_, edit.set, edit.property)),
          type_(current ? type_of_values(*current) : nullptr) {
        if (!type_) type_ = template_type(schema_, edit.set, edit.property);
    }

    std::optional<PropertyChange> plan(SetKind kind) const {
        PropertyChange change{edit_.property};
        if (current_ && current_->kind == PropertyKind::attribute) {
            change.values.push_back({current_->instance.declaration().attribute(edit_.property).name(), edit_.value});
        } else {
            const Entity& entity = current_ ? current_->instance.declaration() : new_entity(kind);
            change.entity = entity.name();
            change.values = values_for(entity);
            if (current_ && current_->inherited) change.prototype = current_->instance;
        }
        if (current_ && is_present(change.values)) return std::nullopt;
        if (current_ && current_->kind == PropertyKind::enumerated) check_choices(change.values.front().value);
        return change;
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        refuse(text::concat("cannot set ", printable(edit_.set), '.', printable(edit_.property), " of ",
                            detail::describe(edit_.object), ": ", cause));
    }

    const Type* given_type() const {
        return edit_.value.kind() == Kind::typed ? schema_.find_type(edit_.value.text()) : nullptr;
    }

    const Entity& new_entity(SetKind kind) const {
        const Entity* standard = standard_ ? schema_.find_entity(templates::entity_name(standard_->form)) : nullptr;
        const bool wants_quantity = kind == SetKind::quantities;
        if (standard && standard->name().starts_with("IfcQuantity") == wants_quantity) return *standard;
        if (wants_quantity) return quantity_entity();
        if (edit_.value.kind() == Kind::instance) return schema_.entity("IfcPropertyReferenceValue");
        return schema_.entity(edit_.value.kind() == Kind::list ? "IfcPropertyListValue" : "IfcPropertySingleValue");
    }

    const Entity& quantity_entity() const {
        for (const std::string_view name :
             {"IfcQuantityLength", "IfcQuantityArea", "IfcQuantityVolume", "IfcQuantityCount", "IfcQuantityWeight",
              "IfcQuantityTime", "IfcQuantityNumber"}) {
            const Entity* entity = schema_.find_entity(name);
            if (entity && rests_on(given_type(), number_attribute(*entity).type())) return *entity;
        }
        fail("a new quantity needs a measure, such as IfcLengthMeasure, IfcAreaMeasure or IfcCountMeasure");
    }

    std::vector<NamedInput> values_for(const Entity& entity) const {
        const Input& value = edit_.value;
        const std::string_view name = entity.name();
        if (name == "IfcPropertySingleValue") return {{"NominalValue", wrapped(value, type_)}};
        if (name == "IfcPropertyEnumeratedValue") return {{"EnumerationValues", wrapped_list(value, type_)}};
        if (name == "IfcPropertyListValue") return {{"ListValues", wrapped_list(value, type_)}};
        if (name == "IfcPropertyReferenceValue") return {{"PropertyReference", value}};
        if (name == "IfcPropertyBoundedValue") return bounds_for(entity);
        if (name == "IfcPropertyTableValue") return columns();
        if (name.starts_with("IfcQuantity")) return number_for(number_attribute(entity));
        fail("it is made of other properties");
    }

    bool is_pair() const { return edit_.value.kind() == Kind::list && edit_.value.members().size() == 2; }

    std::vector<NamedInput> bounds_for(const Entity& entity) const {
        if (is_pair()) {
            const Input bounds = wrapped_list(edit_.value, type_);
            return {{"LowerBoundValue", bounds.members()[0]}, {"UpperBoundValue", bounds.members()[1]}};
        }
        if (!entity.find_attribute("SetPointValue")) fail("it takes a lower and an upper bound");
        return {{"SetPointValue", wrapped(edit_.value, type_)}};
    }

    std::vector<NamedInput> columns() const {
        if (!is_pair()) fail("it takes a list of defining values and a list of defined ones");
        const Type* second = current_ ? wrapper_type(schema_, value_at(current_->instance, "DefinedValues")) : nullptr;
        if (!second && standard_) second = schema_.find_type(standard_->second_type);
        const auto& lists = edit_.value.members();
        if (lists[0].members().size() != lists[1].members().size()) fail("its two lists differ in length");
        return {{"DefiningValues", wrapped_list(lists[0], type_)}, {"DefinedValues", wrapped_list(lists[1], second)}};
    }

    std::vector<NamedInput> number_for(const Attribute& number) const {
        if (edit_.value.kind() != Kind::typed) return {{number.name(), edit_.value}};
        if (!rests_on(given_type(), number.type())) fail(text::concat("it is an ", number.type().name()));
        return {{number.name(), edit_.value.members().front()}};
    }

    bool is_present(const std::vector<NamedInput>& values) const {
        return std::all_of(values.begin(), values.end(), [&](const NamedInput& each) {
            return means_the_same(value_at(current_->instance, each.attribute), each.value);
        });
    }

    void check_choices(const Input& chosen) const {
        const auto enumeration = instance_at(current_->instance, "EnumerationReference");
        const auto choices = enumeration ? value_at(*enumeration, "EnumerationValues").if_list() : std::nullopt;
        if (!choices) return;
        for (const Input& value : chosen.members()) {
            const auto is_it = [&](const Value& choice) { return means_the_same(choice, value); };
            if (std::none_of(choices->begin(), choices->end(), is_it)) {
                fail("the value is not among those of " + detail::describe(*enumeration));
            }
        }
    }

    const PropertyEdit& edit_;
    const std::optional<Property>& current_;
    const Schema& schema_;
    const templates::Property* standard_;
    const Type* type_;
};

}  // namespace

std::optional<PropertyChange> plan_change(const PropertyEdit& edit, const std::optional<Property>& current,
                                          SetKind kind) {
    return ChangePlanner(edit, current).plan(kind);
}

void append_signature(std::string& out, const PropertyChange& change) {
    out += text::concat(change.name.size(), ' ', change.name, change.entity, ' ',
                        change.prototype ? change.prototype->index() + 1 : 0, '[');
    for (const NamedInput& each : change.values) {
        out += each.attribute;
        append_value_signature(out, each.value);
    }
    out += ']';
}

}  // namespace ifcstep::ifc

namespace ifcstep {

const Type* property_type(Instance object, std::string_view set, std::string_view property) {
    const auto current = find_property(object, set, property);
    if (const Type* type = current ? ifc::type_of_values(*current) : nullptr) return type;
    const Schema* schema = object.model().find_schema();
    return schema ? ifc::template_type(*schema, set, property) : nullptr;
}

}  // namespace ifcstep
