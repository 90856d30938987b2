#pragma once

// The few names that must be unique in a model, such as that of a property enumeration.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ifcstep::ifc {

/// A UNIQUE rule that begins with a text other than the GlobalId, and the names that are taken under it.
class UniqueName {
public:
    /// Those that the entity itself declares.
    static std::vector<UniqueName> rules_of(const Entity& entity);

    const Entity& entity() const noexcept { return *entity_; }
    /// The one to change.
    const Attribute& attribute() const noexcept { return *attributes_.front(); }

    void add(Instance holder);
    /// Nothing if the name of `holder`, which may be of another model, is free. Else it takes and gives one with a
    /// number: `Revit (2)`.
    std::optional<std::string> replacement_for(Instance holder);

private:
    UniqueName(const Entity& entity, std::vector<const Attribute*> attributes)
        : entity_(&entity), attributes_(std::move(attributes)) {}

    std::string key_of(Instance holder, std::string name) const;

    const Entity* entity_;
    /// Together they must be unique.
    std::vector<const Attribute*> attributes_;
    /// With the last number that was tried behind each.
    std::unordered_map<std::string, std::size_t> taken_;
};

}  // namespace ifcstep::ifc
