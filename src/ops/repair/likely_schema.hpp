#pragma once

#include <optional>
#include <string_view>

#include "ops/validate/findings.hpp"

namespace ifcstep::repairing {

struct LikelySchema {
    std::string_view name;
    /// How many instances have an entity or a number of attributes that the declared release lacks, and that this does.
    std::uint64_t declared_misfits = 0;
    std::uint64_t misfits = 0;
};

/// A built-in release that fits the instances far better than the model's own. Linear, if there are such findings.
std::optional<LikelySchema> likely_schema(const Model& model, const validation::Examination& found);

}  // namespace ifcstep::repairing
