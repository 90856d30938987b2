#pragma once

// What comes along with some instances, so that they are complete in another model.

#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "ifc/marks.hpp"
#include "store/records/record_table.hpp"

namespace ifcstep::ifc {

class ClosureCache;

struct ClosureOptions {
    /// The chosen bring their children and members, and these theirs.
    bool with_children = true;
    /// Everything brings its parents. Without this, only those come that the schema requires.
    bool with_parents = true;
    /// The project comes, with its units, contexts and georeferencing, even if nothing leads to it.
    bool with_project = true;
    /// Roles count for nothing: just what the chosen refer to comes, to any depth, and nothing is trimmed.
    bool references_only = false;
    /// Says that the other model has this instance, or one that stands in for it. References to it are kept, but it
    /// does not come and brings nothing. Asked once for each instance that would come.
    std::function<bool(Instance)> is_present{};
    Progress progress{};
    /// An element that a place contains brings the assembly that it is a piece of, too.
    bool with_second_parents = true;
    /// For one of many closures without children or `is_present`, all with the same options. It is found on the calling
    /// thread alone, in time that does not grow with the other users of what it shares.
    ClosureCache* cache = nullptr;
};

/// An attribute that names instances which are left behind, or dangles. It is a list or optional.
struct Trim {
    Instance instance;
    std::size_t position = 0;
    /// Whether it goes on naming those that are present. A list with others in it does not: the present have their own.
    bool keeps_present = false;
    /// Of a very long list, the few members that have come or are present, in order. It then need not be read.
    std::optional<std::vector<Instance>> few_members{};
};

enum class Inclusion : std::uint8_t { left_behind, present, included, chosen };
using InclusionMarks = Marks<Inclusion, std::atomic<Inclusion>>;

struct Closure {
    /// In file order, without the present.
    std::vector<detail::ShortSlot> slots;
    /// In file order. Apart from these attributes, the instances refer only to each other and to the present.
    std::vector<Trim> trims;
    InclusionMarks inclusion;

    std::vector<Instance> instances(const Model& model) const;
    bool contains(Instance instance) const { return inclusion[instance] >= Inclusion::included; }
    /// Whether a reference in a trimmed attribute stays.
    bool keeps(const Trim& trim, Instance target) const {
        return contains(target) || (trim.keeps_present && inclusion[target] == Inclusion::present);
    }
};

/// Each instance brings its parts, descriptions, resources, whole and parents, and whatever else the schema requires of
/// it. A relationship between peers comes if all its sides have. Linear in the references to and from what comes.
/// A large closure is found on all cores, unless there is an `is_present` or a `cache`.
Closure closure_of(const Model& model, std::span<const Instance> chosen, const ClosureOptions& options = {});

}  // namespace ifcstep::ifc
