#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <utility>
#include <vector>

#include "ifc/indirect_measures.hpp"
#include "io/write/rewrite.hpp"
#include "ops/combine/combination.hpp"
#include "ops/combine/numbering.hpp"

namespace ifcstep::combining {

/// Puts the numbers of one input's records in the result's units.
class ConvertedNumbers {
public:
    ConvertedNumbers(const Source& source, const Numbering& numbering);

    /// Any number of threads may call it.
    void convert(Instance instance, io::RecordEdit& record);
    /// Tells which units were converted, and what could not be.
    void report(Combination& all);

private:
    class Walk;

    const Source& source_;
    const Numbering& numbering_;
    const ifc::IndirectMeasures indirect_;
    /// By type of unit.
    std::vector<std::atomic<bool>> is_used_;
    std::mutex lock_;
    /// With the type of the unit; null where the entity is unknown.
    std::vector<std::pair<Instance, const ifc::UnitType*>> unconverted_;
};

}  // namespace ifcstep::combining
