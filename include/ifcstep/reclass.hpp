#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

struct ReclassOptions {
    /// For attributes of the new entity, in place of what would be carried over: a PredefinedType, or a mandatory value
    /// that the old entity lacks. The types and occurrences that follow do not get them.
    std::vector<NamedInput> values{};
    /// Refuse if the new entity has no place for a value. Otherwise that is dropped, with a warning.
    bool refuse_loss = false;
    /// Counts objects. Cancelling changes nothing.
    Progress progress{};
};

/// A value that the new entity has no place for.
struct LostValue {
    std::string attribute;
    /// As Part 21 text.
    std::string value;
};

struct Reclassed {
    Instance object;
    std::string former_entity;
    std::vector<LostValue> lost{};
    /// For a new type, the one that it is a copy of.
    std::optional<Instance> copy_of{};
};

struct ReclassReport {
    /// In file order, with the types and occurrences that followed.
    std::vector<Reclassed> reclassed{};
    /// What was lost, made up or linked anew: one for each kind, with the first object and the count.
    std::vector<Diagnostic> warnings{};
};

/// Changes the entity of objects. Each keeps its id, its GlobalId, its handles and its relationships, and the
/// attributes that the new entity has too. A PredefinedType that the new entity lacks becomes USERDEFINED with an
/// ObjectType. A type that no longer fits changes too, or a copy of it does if other objects still need it; the
/// occurrences of a type follow that.
///
/// It is one transaction, linear in the objects and in the references to them. It throws an `Error`, and nothing
/// changes, for an entity that is unknown or abstract, and where the model would become invalid: a reference that
/// cannot name the new entity, a mandatory value that cannot be made up, a rule of the new entity that is not met.
IFCSTEP_API ReclassReport reclass(Model& model, std::span<const Instance> objects, std::string_view entity,
                                  const ReclassOptions& options = {});
inline ReclassReport reclass(Instance object, std::string_view entity, const ReclassOptions& options = {}) {
    return reclass(object.model(), {&object, 1}, entity, options);
}

}  // namespace ifcstep
