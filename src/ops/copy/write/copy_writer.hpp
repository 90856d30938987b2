#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include "ifc/ownership/closure.hpp"
#include "ifc/step_counter.hpp"
#include "ops/copy/copy_job.hpp"
#include "ops/copy/write/converter.hpp"
#include "ops/copy/write/identifiers.hpp"
#include "ops/copy/write/joiner.hpp"

namespace ifcstep::ops::copying {

/// Creates the copies, each after what it refers to, and enters them in `counterparts` and in the report.
class CopyWriter {
public:
    CopyWriter(const CopyJob& job, const ifc::Closure& closure, Counterparts& counterparts, Converter& converter)
        : job_(job),
          closure_(closure),
          counterparts_(counterparts),
          converter_(converter),
          joiner_(job),
          identifiers_(job) {}

    void write(std::span<const Instance> chosen);

private:
    /// One attribute on its way.
    struct Translation {
        Instance original;
        std::size_t position = 0;
        const ifc::Trim* trim = nullptr;
        /// Those of the target that it has come to name. Two of the source may have one counterpart.
        std::unordered_set<Instance> reused{};
        bool awaits_copy = false;
        bool dangles = false;
        /// Set if a number is left as it is, in the source's unit of this type.
        const ifc::UnitType* unconverted = nullptr;
    };

    void write_from(Instance root, bool is_beyond_closure);
    void create(Instance original);
    void close_cycle(Instance original, std::size_t position);
    void keep_unit(Instance original, std::size_t position, const ifc::UnitType& type);

    std::vector<Instance> targets_of(Instance original) const;
    const ifc::Trim* trim_at(Instance original, std::size_t position) const;
    Input translate_attribute(Translation& translation);
    std::optional<Input> translate(const Value& value, const ifc::MeasureCursor& cursor, std::size_t index,
                                   Translation& translation);
    std::optional<Input> translate_reference(const Value& reference, Translation& translation) const;
    std::optional<Input> translate_target(Instance original, Translation& translation) const;
    bool is_trimmed_off(Instance original, const Translation& translation) const;
    Input translate_number(const Value& number, const ifc::Measure& measure, std::size_t index,
                           Translation& translation);

    struct KeptUnit {
        Instance original;
        std::size_t position;
        const ifc::UnitType* type;
    };

    const CopyJob& job_;
    const ifc::Closure& closure_;
    Counterparts& counterparts_;
    Converter& converter_;
    Joiner joiner_;
    Identifiers identifiers_;
    ifc::StepCounter steps_{job_.options.progress, closure_.slots.size()};
    Instance gets_id_;
    ifc::Marks<bool> is_begun_;
    std::vector<std::pair<Instance, std::size_t>> in_cycles_;
    std::vector<KeptUnit> kept_units_;
};

}  // namespace ifcstep::ops::copying
