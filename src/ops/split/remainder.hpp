#pragma once

// What the parts with a value leave out. It makes two more parts, so that nothing is lost.

#include <ifcstep/report.hpp>

#include <optional>
#include <vector>

#include "ops/extract/extracted.hpp"
#include "ops/split/coverage.hpp"

namespace ifcstep::splitting {

struct ExtraPart {
    /// In file order.
    std::vector<Instance> chosen;
    /// Nothing if none are chosen.
    std::optional<extracting::Extracted> extracted;
};

struct Remainder {
    ExtraPart rest;
    /// For the relationships that name a product of another part.
    ExtraPart links;
};

/// Together with `covered`, the two hold every instance, every member of each, and every ordered list in one piece.
/// It warns of references that dangle, where parts leave them out.
Remainder find_remainder(const Model& model, const Coverage& covered, const ifc::ClosureOptions& options,
                         Report& report);

}  // namespace ifcstep::splitting
