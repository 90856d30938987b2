#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/transaction.hpp>

#include <span>
#include <vector>

namespace ifcstep {

/// An object that lost its parent, and the one that it has now.
struct Reparented {
    Instance object;
    Instance parent;
};

/// Each list is in file order.
struct RemoveReport {
    Changes changes{};
    std::vector<Reparented> reparented{};
    /// The products whose placement was written anew, so that they stay where they are.
    std::vector<Instance> restated{};
};

/// `Model::remove`, which also tells what it did for the objects that stay.
IFCSTEP_API RemoveReport remove_instances(Model& model, std::span<const Instance> instances,
                                          const RemoveOptions& options = {});

/// Takes out just these instances and the references to them, for taking a model apart piece by piece. It keeps no rule
/// of IFC, and gives the instances that are left with a mandatory value unset or a list too short, in file order.
/// One transaction, linear in the references touched. It throws only for what is no instance of this model.
IFCSTEP_API std::vector<Instance> remove_unchecked(Model& model, std::span<const Instance> instances);

}  // namespace ifcstep
