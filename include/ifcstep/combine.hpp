#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace ifcstep {

struct CombineOptions {
    /// Unite sites, buildings and storeys only if they have the same GlobalId, never by name.
    bool keep_places_apart = false;
    Progress progress{};
};

/// What became of the instances of one input. The three counts add up to its size.
struct CombinedInput {
    std::string file{};
    std::size_t added = 0;
    /// An earlier input has them too.
    std::size_t united = 0;
    /// They served only what was united, as the shape of an element's second copy does.
    std::size_t dropped = 0;
    /// Whether those that were added got other ids, for the most part.
    bool is_renumbered = false;
};

struct CombineReport : Report {
    /// In the order given.
    std::vector<CombinedInput> inputs{};
};

struct CombineResult {
    Model model;
    CombineReport report;
};

IFCSTEP_API std::string to_string(const CombineReport& report);
IFCSTEP_API void append_json(std::string& out, const CombineReport& report);

/// Makes one project of several models: `combine({architecture, structure})`. The first gives the header, the project,
/// the units and the position on the map, and keeps its ids and bytes. The elements of the others keep their place and
/// size. Of an object that several have, the first counts. Linear in all the models together.
///
/// Throws an `Error` if there is no model, if their releases or their coordinate reference systems differ, if a unit
/// of length cannot be converted, or if any but the first has damaged records or refers into another file.
IFCSTEP_API CombineResult combine(const std::vector<std::reference_wrapper<const Model>>& models,
                                  const CombineOptions& options = {});

}  // namespace ifcstep
