#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "ops/ids/document.hpp"

namespace ifcstep::ids {

/// `remaining` is that of a `Tally`, and ends in 0.
std::string why_none_is_applicable(const Model& model, std::span<const Facet> applicability,
                                   std::span<const std::uint64_t> remaining);

}  // namespace ifcstep::ids
