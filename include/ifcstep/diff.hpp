#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/value.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

/// How the instances of two models are paired.
enum class Matching {
    /// Every instance, by id: for two states of one file. Values are compared as they are written.
    id,
    /// Objects and types, by GlobalId: for two exports. All that they have is compared by its meaning, so neither
    /// another unit nor rounding below the models' precision is a change. Owner histories are left out.
    global_id,
};

/// "id" or "GlobalId".
IFCSTEP_API std::string_view to_string(Matching matching) noexcept;

struct DiffOptions {
    /// Left unset, it is `id` unless the GlobalIds show that the instances were numbered anew.
    std::optional<Matching> matching{};
    Progress progress{};
};

/// How a product has moved in the project's coordinates.
struct Movement {
    /// Of its origin, in the newer model's unit of length.
    std::array<double, 3> shift{};
    /// The symbol of that unit.
    std::string unit;
    /// By how much it has turned, in radians.
    double angle = 0;
    /// The products of the newer model that have moved only because they are placed relative to it.
    std::vector<Instance> followers;
};

/// One thing in which two paired instances differ.
struct Difference {
    /// An attribute's name, or its position from 1 where no schema names it. By GlobalId it may also be a property's
    /// path, `Set.Property.Attribute`, or the entity of a relationship, whose other side is then the value.
    std::string name;
    /// Nothing where that side lacks it altogether.
    std::optional<Value> before;
    std::optional<Value> after;
    /// The symbols of the values' units, only where these differ.
    std::string before_unit{};
    std::string after_unit{};
    /// The first values below this one that differ. The name of each is the way down to it, such as
    /// `RelativePlacement.Location.Coordinates`. Details have no details.
    std::vector<Difference> details{};
    bool has_more_details = false;
    /// Of a detail: the instance of the newer model that has the attribute or the property.
    std::optional<Instance> holder{};
    /// Of an `ObjectPlacement`, where both places can be worked out.
    std::optional<Movement> movement{};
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
    /// The objects that those changes reach: the wall of an opening that has changed, and by id also the column that
    /// a changed point places. Their differences are named as by GlobalId.
    std::vector<ChangedInstance> affected{};

    bool empty() const noexcept { return added.empty() && removed.empty() && changed.empty(); }
};

/// What differs in meaning. Spelling, layout, comments, the header, and the order of instances and of a set's
/// members do not count. Linear in both models, on the fewer of their `ReadOptions::threads`. Throws an `Error` if
/// asked to match by GlobalId outside IFC, and when it is cancelled.
IFCSTEP_API Diff diff(const Model& before, const Model& after, const DiffOptions& options = {});

}  // namespace ifcstep
