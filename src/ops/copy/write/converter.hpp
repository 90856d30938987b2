#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ifc/indirect_measures.hpp"
#include "ifc/measures/project_conversion.hpp"
#include "ops/copy/copy_job.hpp"

namespace ifcstep::ops::copying {

/// Takes numbers from the source's units to the target's.
class Converter {
public:
    /// `known` is nothing, or what an earlier converter between the same units left there.
    using Conversions = std::optional<ifc::ProjectConversion>;
    Converter(const CopyJob& job, Conversions& known);

    /// Must be told what is copied before the first number is converted.
    void prepare(std::span<const Instance> originals);

    /// False if no number can change.
    bool is_needed() const noexcept { return is_needed_; }
    /// Of the units of length.
    double length_factor() const;

    /// How to convert a number of `original` that is at `index` in its list. Nothing if it cannot be converted and
    /// should keep its unit, as money does. Throws an `Error` if a unit of the projects has no size.
    std::optional<ifc::Conversion> conversion(Instance original, std::size_t index, const ifc::Measure& declared);
    /// Fills in the report.
    void finish() const;

private:
    const CopyJob& job_;
    Conversions& known_;
    /// Empty unless any is needed.
    std::vector<bool> is_used_;
    bool is_needed_ = false;
    ifc::IndirectMeasures indirect_;
};

}  // namespace ifcstep::ops::copying
