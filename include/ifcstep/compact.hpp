#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace ifcstep {

struct CompactOptions {
    /// Let one instance stand for all that are equal to it, where they may be shared.
    bool unite_equal = true;
    /// Drop the geometry, placements, properties and the like that nothing uses.
    bool drop_unused = true;
    Progress progress{};
};

/// How many instances of one entity went.
struct CompactCount {
    std::string entity{};
    /// An equal one stands for each of these.
    std::size_t united = 0;
    std::size_t unused = 0;

    friend bool operator==(const CompactCount&, const CompactCount&) = default;
};

/// Millions of instances may go, so `changes` stays empty and `entities` counts them.
struct CompactReport : Report {
    std::size_t instances_before = 0;
    std::size_t instances_after = 0;
    /// Of the model as it is saved, without an archive.
    std::uint64_t bytes_before = 0;
    std::uint64_t bytes_after = 0;
    /// Those that lost the most come first.
    std::vector<CompactCount> entities{};

    std::uint64_t bytes_saved() const noexcept { return bytes_before - bytes_after; }
};

struct CompactResult {
    Model model;
    CompactReport report;
};

/// A smaller model with the same meaning. What stays keeps its id, and its bytes but for the references to what went.
/// The result is never larger, and to compact it again changes nothing. A model without an IFC schema comes back as
/// it is, with a warning. Linear in the model, on its threads. Throws an `Error` if it is cancelled.
IFCSTEP_API CompactResult compact(const Model& model, const CompactOptions& options = {});

/// A table of the entities, the warnings and the saving, each line with its end.
IFCSTEP_API std::string to_string(const CompactReport& report);
IFCSTEP_API void append_json(std::string& out, const CompactReport& report);

}  // namespace ifcstep
