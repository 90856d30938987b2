// A view's inverse attributes mean what they mean in the view's release, whatever the model's calls them.

#include <ifcstep/detail/view_runtime.hpp>

#include <algorithm>

#include "api/views/messages.hpp"

namespace ifcstep::detail {
namespace {

/// Releases split and join inverses: IFC2x3's IsDefinedBy is IFC4's IsDefinedBy and IsTypedBy together.
/// Nothing if no inverse of the model's release runs through this attribute of `source`.
std::optional<std::vector<Instance>> through_attribute(Instance owner, const Entity& source,
                                                       std::string_view attribute) {
    std::optional<std::vector<Instance>> members;
    for (const Inverse& inverse : owner.declaration().inverses()) {
        const bool overlaps = inverse.source().is_a(source) || source.is_a(inverse.source());
        if (!overlaps || inverse.attribute().name() != attribute) continue;
        if (!members) members.emplace();
        for (const Instance member : owner.inverse(inverse))
            if (member.is_a(source)) members->push_back(member);
    }
    if (members) {
        std::sort(members->begin(), members->end());
        members->erase(std::unique(members->begin(), members->end()), members->end());
    }
    return members;
}

}  // namespace

std::vector<Instance> inverse_members(Instance owner, InverseField field, Declared member) {
    const Entity& entity = owner.declaration();
    const Inverse* namesake = entity.find_inverse(field.name);
    if (namesake && namesake->source().name() == member.name) return owner.inverse(*namesake);

    const Entity* source = entity.schema().find_entity(member.name);
    if (source) {
        if (auto members = through_attribute(owner, *source, field.attribute)) return std::move(*members);
    }
    if (namesake) {
        std::vector<Instance> members = owner.inverse(*namesake);
        for (const Instance instance : members) require_view_of(instance, member);
        return members;
    }
    // A release without the entity has none of it to point here.
    if (!source) return {};
    fail_at(ErrorKind::not_found, {owner, field.name}, text::concat("is not in ", entity.schema().name()));
}

Instance inverse_member(Instance owner, InverseField field, Declared member) {
    const std::vector<Instance> members = inverse_members(owner, field, member);
    if (members.size() == 1) return members.front();
    fail_at(members.empty() ? ErrorKind::not_found : ErrorKind::wrong_type, {owner, field.name},
            text::concat("must be one ", member.name, ", but there are ", members.size()));
}

}  // namespace ifcstep::detail
