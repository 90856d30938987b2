#pragma once

// Not part of the API. What the generated views call, so that they hold no logic of their own.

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

const Entity& entity_of(Declared view);
const Type& type_of(Declared enumeration);

bool is_view_of(Instance instance, Declared view);
void require_view_of(Instance instance, Declared view);
std::vector<Instance> instances_of(const Model& model, Declared view);
/// `values` are those of the view's attributes that are not derived, in order.
Instance create_instance(Model& model, Declared view, std::vector<Input> values);

/// Null where the value is unset or derived, and where the model's release lacks the attribute.
Value optional_value(Instance owner, Field field);
/// Throws in those cases.
Value mandatory_value(Instance owner, Field field);
void set_value(Instance owner, Field field, const Input& value);

std::vector<Instance> inverse_members(Instance owner, InverseField field, Declared member);
Instance inverse_member(Instance owner, InverseField field, Declared member);

// Each of these throws an `Error` that names the place.
void decode(const Place& place, const Value& value, std::int64_t& out);
void decode(const Place& place, const Value& value, double& out);
void decode(const Place& place, const Value& value, bool& out);
void decode(const Place& place, const Value& value, std::string& out);
void decode(const Place& place, const Value& value, Instance& out);
List decode_list(const Place& place, const Value& value);
Instance decode_view(const Place& place, const Value& value, Declared view);
std::size_t decode_item(const Place& place, const Value& value, const Type& enumeration);

std::string_view item_at(const Type& enumeration, std::size_t position);
[[noreturn]] void fail_past_the_end(std::size_t index, std::size_t size);

}  // namespace ifcstep::detail
