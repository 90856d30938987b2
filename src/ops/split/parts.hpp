#pragma once

// The instances and the text of each part.

#include <ifcstep/split.hpp>

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "io/write/subset.hpp"

namespace ifcstep::ifc {
class ClosureCache;
}

namespace ifcstep::splitting {

struct Part {
    /// What it is an extract of.
    std::vector<Instance> chosen;
    /// See `SplitPlan::objects`.
    std::vector<Instance> objects{};
    /// Null if it must be found again: parts that share much would together be far larger than the model.
    std::shared_ptr<const io::SubsetText> text{};
};

/// One for each of the parts that it adds to `report`.
std::vector<Part> find_parts(const Model& model, std::string_view path, const Progress& progress, SplitReport& report);

/// `cache` is for this thread.
std::shared_ptr<const io::SubsetText> text_of(const Model& model, const Part& part, ifc::ClosureCache& cache);

}  // namespace ifcstep::splitting
