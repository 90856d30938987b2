// Finding a view's attribute in a model of any release.

#include <ifcstep/detail/view_runtime.hpp>

#include "api/views/messages.hpp"

namespace ifcstep::detail {
namespace {

/// Nothing if the model's release lacks the attribute.
std::optional<Value> stored_value(Instance owner, Field field) {
    const Attribute* likely = owner.attribute_at(field.position);
    if (!likely || likely->name() != field.name) return owner.find(field.name);
    return field.position < owner.size() ? owner[field.position] : Value();
}

}  // namespace

Value optional_value(Instance owner, Field field) {
    const Value value = stored_value(owner, field).value_or(Value());
    return value.is_derived() ? Value() : value;
}

Value mandatory_value(Instance owner, Field field) {
    const Place place{owner, field.name};
    const std::optional<Value> value = stored_value(owner, field);
    if (!value) fail_at(ErrorKind::not_found, place, text::concat("is not in ", schema_name_of(owner)));
    if (value->is_null()) fail_at(ErrorKind::wrong_type, place, "is not set");
    if (value->is_derived()) fail_at(ErrorKind::wrong_type, place, "is derived, so the file does not hold it");
    return *value;
}

void set_value(Instance owner, Field field, const Input& value) {
    // What a release lacks is as good as unset.
    if (value.kind() == Kind::null && !stored_value(owner, field)) return;
    owner.set(std::string_view(field.name), value);
}

}  // namespace ifcstep::detail
