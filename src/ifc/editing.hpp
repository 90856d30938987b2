#pragma once

// What the edits of the IFC layer have in common.

#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/attributes.hpp"
#include "store/values/references.hpp"

namespace ifcstep::ifc {

[[noreturn]] void refuse(const std::string& message);

bool is_header_record(Instance instance);

/// Throws for a removed instance, a record of the header and an instance of another model.
void require_in(const Model& model, std::span<const Instance> instances);

/// Creates a relationship or a set with a new GlobalId. Where the release demands an owner history,
/// it gets that of `beside`, or else the model's first.
Instance create_rooted(Instance beside, std::string_view entity, std::vector<NamedInput> values);

/// A copy with a GlobalId of its own, if it has one, and these attributes changed. Nothing is checked.
Instance copy_of(Instance original, const std::vector<NamedInput>& changes = {});

/// A value without the references to instances that `leaves`; nothing if that is all it held. Damage stays as it is.
template <class Predicate>
std::optional<Input> without(const Value& value, const Predicate& leaves) {
    return detail::map_references(value, [&](const Value& reference) {
        const auto target = reference.if_instance();
        return target && leaves(*target) ? std::nullopt : std::optional(Input(reference));
    });
}

std::vector<Input> members_of_list(const Value& list);

/// Writes a list without a check, so that damage which was there before does not stand in the way.
void set_members(Instance instance, std::string_view attribute, std::vector<Input> members);

}  // namespace ifcstep::ifc
