#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

/// How the instances of two models are paired.
enum class Matching {
    /// Every instance, by id: for two states of one file.
    id,
    /// Objects and types, by GlobalId: for two exports. Their attributes, properties and relationships are compared,
    /// and what these refer to is compared by content. Owner histories, styles, layers and a relationship's
    /// other attributes are left out.
    global_id,
};

/// "id" or "GlobalId".
std::string_view to_string(Matching matching) noexcept;

struct DiffOptions {
    /// Left unset, it is `id` unless the GlobalIds show that the instances were numbered anew.
    std::optional<Matching> matching{};
};

/// One thing in which two paired instances differ.
struct Difference {
    /// An attribute's name, or its position from 1 where no schema names it. By GlobalId it may also be
    /// `Set.Property`, `Set.Property.Attribute`, or the entity of a relationship, whose other side is then the value.
    std::string name;
    /// Nothing where that side lacks it altogether.
    std::optional<Value> before;
    std::optional<Value> after;
};

/// The two may also be of different entities.
struct ChangedInstance {
    Instance before;
    Instance after;
    std::vector<Difference> differences;
};

/// Its handles point into the two models. Each list is in file order.
struct Diff {
    Matching matching = Matching::id;
    std::vector<Instance> added;
    std::vector<Instance> removed;
    std::vector<ChangedInstance> changed;

    bool empty() const noexcept { return added.empty() && removed.empty() && changed.empty(); }
};

/// What differs in meaning. Spelling, layout, comments, the header, and the order of instances and of a set's
/// members do not count. Linear in both models. Throws an `Error` if asked to match by GlobalId outside IFC.
Diff diff(const Model& before, const Model& after, const DiffOptions& options = {});

}  // namespace ifcstep
