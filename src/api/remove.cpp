#include <ifcstep/model.hpp>
#include <ifcstep/remove.hpp>

namespace ifcstep {

Changes Model::remove(std::span<const Instance> instances, const RemoveOptions& options) {
    return remove_instances(*this, instances, options).changes;
}

Changes Model::remove(Instance instance, const RemoveOptions& options) { return remove({&instance, 1}, options); }

}  // namespace ifcstep
