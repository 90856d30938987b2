#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/id.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ifcstep {

/// What becomes of a GlobalId. Whatever the choice, a type, a storey or a group that merely comes along is not copied
/// if the target has one of that entity and GlobalId.
enum class GlobalIdPolicy {
    renew_taken,  ///< It is kept, unless the target has it.
    reuse_taken,  ///< It is kept, and an object that the target has is not copied again.
    renew_all,
    keep_all,  ///< Even if the target then has it twice.
};

struct CopyOptions {
    /// A storey brings its contents, a stair its flights and a group its members.
    bool with_children = true;
    /// A storey, space or other place of the target that takes the copies. Without one, they bring their own.
    std::optional<Instance> container{};
    GlobalIdPolicy global_ids = GlobalIdPolicy::renew_taken;
    bool convert_units = true;
    /// Copy just the instances and what they refer to, to any depth, and use nothing that the target has of its own.
    /// This does not keep the target valid. If units are not converted either, the releases may differ.
    bool references_only = false;
    /// Names the instance of the target that stands for one of the source, which is then not copied and brings
    /// nothing along. It is asked before anything is changed.
    std::function<std::optional<Instance>(Instance)> counterpart{};
    /// For the copy of the first instance. It must be above the ids of the target and of the copies made before it.
    std::optional<Id> id{};
    Progress progress{};
};

struct CopiedInstance {
    Instance original;
    Instance copy;
};

/// The symbols of two units between which numbers were converted.
struct UnitChange {
    std::string unit_type;
    std::string from;
    std::string to;
};

struct CopyReport {
    /// What stands in the target for each instance given; a handle to nothing for one that a warning says was left out.
    std::vector<Instance> copies;
    /// These three are in the source's order.
    std::vector<CopiedInstance> created;
    /// What the target had already, or got from an earlier copy.
    std::vector<CopiedInstance> reused;
    /// The objects whose GlobalId the target had, and that got a new one.
    std::vector<CopiedInstance> renewed;
    std::vector<UnitChange> conversions;
    /// What could not be carried over as it was.
    std::vector<Diagnostic> warnings;
};

/// Both name the objects and count the rest. Linear in the report, whose instances must still exist.
IFCSTEP_API std::string to_string(const CopyReport& report);
IFCSTEP_API void append_json(std::string& out, const CopyReport& report);

/// Copies from one model into another, or within one, and remembers what it copied: nothing is copied twice, and
/// objects that are copied in turn stay connected. Both models must outlive its use.
class IFCSTEP_API Copier {
public:
    Copier(Model& target, const Model& source);
    Copier(Copier&& other) noexcept;
    Copier& operator=(Copier&& other) noexcept;
    ~Copier();

    /// Copies instances with all that belongs to them, as one transaction. Nothing moves or changes size, and a valid
    /// source leaves a valid target valid. Throws an `Error`, and changes nothing, if the releases differ, a unit
    /// cannot be converted, or a value cannot be written. Once both models have their indexes, it is linear in what is
    /// copied and in the lists that name it, so pass many instances at once. The first call also reads the target's
    /// materials and styles.
    CopyReport copy(std::span<const Instance> instances, const CopyOptions& options = {});
    CopyReport copy(Instance instance, const CopyOptions& options = {}) { return copy({&instance, 1}, options); }

private:
    struct Memory;

    std::unique_ptr<Memory> memory_;
};

/// The same with a `Copier` of its own. The instances must be of one model.
IFCSTEP_API CopyReport copy(Model& target, std::span<const Instance> instances, const CopyOptions& options = {});
inline CopyReport copy(Model& target, Instance instance, const CopyOptions& options = {}) {
    return copy(target, {&instance, 1}, options);
}

}  // namespace ifcstep
