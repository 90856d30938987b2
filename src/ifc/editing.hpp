#pragma once

// What the edits of the IFC layer have in common.

#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/attributes.hpp"

namespace ifcstep::ifc {

[[noreturn]] void refuse(const std::string& message);

/// Throws for a removed instance and for one of another model.
void require_in(const Model& model, std::span<const Instance> instances);

/// Creates a relationship or a set with a new GlobalId. Where the release demands an owner history,
/// it gets that of `beside`, or else the model's first.
Instance create_rooted(Instance beside, std::string_view entity, std::vector<NamedInput> values);

/// A copy with a GlobalId of its own, if it has one, and these attributes changed. Nothing is checked.
Instance copy_of(Instance original, const std::vector<NamedInput>& changes = {});

/// The members of a list but for the instances that `leaves`. Damaged members stay as they are.
template <class Predicate>
std::vector<Input> members_except(const Value& list, const Predicate& leaves) {
    std::vector<Input> members;
    for_each_member(list, [&](const Value& member) {
        const auto instance = member.if_instance();
        if (!instance || !leaves(*instance)) members.emplace_back(member);
    });
    return members;
}

inline std::vector<Input> members_of_list(const Value& list) {
    return members_except(list, [](Instance) { return false; });
}

/// Writes a list without a check, so that damage which was there before does not stand in the way.
void set_members(Instance instance, std::string_view attribute, std::vector<Input> members);

}  // namespace ifcstep::ifc
