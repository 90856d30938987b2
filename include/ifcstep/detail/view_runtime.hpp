#pragma once

// Not part of the API. What the generated views call, so that they hold no logic of their own.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/model.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::detail {

/// An entity or an enumeration of a built-in release.
struct Declared {
    const char* release = nullptr;
    const char* name = nullptr;
};

/// An attribute and its position in the view's own release, which is tried first.
struct Field {
    const char* name = nullptr;
    std::size_t position = 0;
};

/// `name : SET OF ... FOR attribute`
struct InverseField {
    const char* name = nullptr;
    const char* attribute = nullptr;
};

/// Where a value stands, for messages.
struct Place {
    Instance owner;
    const char* attribute = nullptr;
};

IFCSTEP_API const Entity& entity_of(Declared view);
IFCSTEP_API const Type& type_of(Declared enumeration);

IFCSTEP_API bool is_view_of(Instance instance, Declared view);
IFCSTEP_API void require_view_of(Instance instance, Declared view);
IFCSTEP_API std::vector<Instance> instances_of(const Model& model, Declared view);
/// `values` are those of the view's attributes that are not derived, in order.
IFCSTEP_API Instance create_instance(Model& model, Declared view, std::vector<Input> values);

/// Null where the value is unset or derived, and where the model's release lacks the attribute.
IFCSTEP_API Value optional_value(Instance owner, Field field);
/// Throws in those cases.
IFCSTEP_API Value mandatory_value(Instance owner, Field field);
IFCSTEP_API void set_value(Instance owner, Field field, const Input& value);

IFCSTEP_API std::vector<Instance> inverse_members(Instance owner, InverseField field, Declared member);
IFCSTEP_API Instance inverse_member(Instance owner, InverseField field, Declared member);

// Each of these throws an `Error` that names the place.
IFCSTEP_API void decode(const Place& place, const Value& value, std::int64_t& out);
IFCSTEP_API void decode(const Place& place, const Value& value, double& out);
IFCSTEP_API void decode(const Place& place, const Value& value, bool& out);
IFCSTEP_API void decode(const Place& place, const Value& value, std::string& out);
IFCSTEP_API void decode(const Place& place, const Value& value, Instance& out);
IFCSTEP_API List decode_list(const Place& place, const Value& value);
IFCSTEP_API Instance decode_view(const Place& place, const Value& value, Declared view);
IFCSTEP_API std::size_t decode_item(const Place& place, const Value& value, const Type& enumeration);

IFCSTEP_API std::string_view item_at(const Type& enumeration, std::size_t position);
[[noreturn]] IFCSTEP_API void fail_past_the_end(std::size_t index, std::size_t size);

}  // namespace ifcstep::detail
