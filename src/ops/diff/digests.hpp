#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <cstdint>
#include <string>
#include <vector>

#include "ifc/marks.hpp"

namespace ifcstep::ifc {

/// Of an unknown entity, the first attribute.
std::string global_id_in(Instance object);

/// Whether an instance is an object, a type or a context: what keeps its GlobalId from export to export. One of an
/// unknown entity counts if it begins with a GlobalId.
bool has_lasting_identity(Instance instance);

/// Boils the values of one model down to 64 bits that are equal where the meaning is. A reference counts as the
/// GlobalId of an object, and as the content of anything else. Each instance is read once, without recursion.
class Digests {
public:
    explicit Digests(const Schema& schema) : root_(schema.entity("IfcRoot")) {}

    std::uint64_t of(const Value& value, const Attribute* attribute = nullptr);
    std::uint64_t of(Instance instance);

private:
    bool is_object(Instance instance) const;
    void digest_pending();
    void push_targets(const Value& value);
    std::uint64_t of_content(Instance instance) const;
    /// Once all that it refers to has a digest, or is part of a cycle.
    std::uint64_t of_value(const Value& value, bool unordered) const;

    const Entity& root_;
    Marks<std::uint64_t> digests_;
    std::vector<Instance> pending_;
};

}  // namespace ifcstep::ifc
