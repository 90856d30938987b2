#pragma once

// Lenient reading: what is missing, dangling or of the wrong kind gives nothing.

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// Null where the entity lacks the attribute.
inline Value value_at(Instance instance, std::string_view attribute) {
    return instance.find(attribute).value_or(Value());
}

inline std::optional<Instance> instance_at(Instance instance, std::string_view attribute) {
    return value_at(instance, attribute).if_instance();
}

inline std::string text_at(Instance instance, std::string_view attribute) {
    return value_at(instance, attribute).if_string().value_or(std::string());
}

/// Calls `visit` with each member of a list, or with a value that is no list.
template <class Visit>
void for_each_member(const Value& value, const Visit& visit) {
    if (const auto list = value.if_list()) {
        for (const Value member : *list) visit(member);
    } else if (!value.is_null()) {
        visit(value);
    }
}

/// The instance that a value names, or those of a list.
std::vector<Instance> instances_in(const Value& value);

/// The members of an inverse attribute.
std::vector<Instance> inverse_at(Instance instance, std::string_view name);

/// Whether a value refers to an instance, at any depth.
bool mentions(const Value& value, Instance instance);

/// Keeps the first of each.
void drop_repeats(std::vector<Instance>& instances);

/// The instances of an entity; none if the model's schema lacks it.
std::vector<Instance> all_of_entity(const Model& model, std::string_view entity);

}  // namespace ifcstep::ifc
