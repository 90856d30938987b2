#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/id.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

enum class MergeSide { ours, theirs };

/// "ours" or "theirs".
IFCSTEP_API std::string_view to_string(MergeSide side) noexcept;

/// Two changes that cannot both hold. The entry names the object, also if they meet in a point far below it. Its `id`
/// is that in `ours`, unless `file` is "theirs".
struct MergeConflict : ReportEntry {
    /// The way from the object to the value: `Name`, `Pset_WallCommon.FireRating.NominalValue`. It may end in an
    /// inverse such as `ContainedInStructure`, and is empty for the object as a whole.
    std::string attribute{};
    /// As text for people. Nothing where that model lacks the object or the property.
    std::optional<std::string> base{};
    std::optional<std::string> ours{};
    std::optional<std::string> theirs{};
    /// Whose change the result has.
    MergeSide kept = MergeSide::ours;
    /// Whether `MergeOptions::resolve` chose it.
    bool is_resolved = false;
};

struct MergeOptions {
    /// Whose change is kept at a conflict. It is still reported as unresolved.
    MergeSide prefer = MergeSide::ours;
    /// Whose new instance gets another id where both sides gave out the same one.
    MergeSide renumber = MergeSide::theirs;
    /// Is asked once for each conflict, on the calling thread. An answer resolves it; nothing leaves it to `prefer`.
    std::function<std::optional<MergeSide>(const MergeConflict&)> resolve{};
    Progress progress{};
};

struct RenumberedId {
    Id before = 0;
    Id after = 0;
};

/// `changes` lists the objects that differ from `ours`, and `unresolved` the conflicts that `resolve` left open.
struct MergeReport : Report {
    std::vector<MergeConflict> conflicts{};
    /// How many instances the result has more, less and otherwise than `ours`.
    std::size_t added = 0;
    std::size_t removed = 0;
    std::size_t changed = 0;
    std::vector<RenumberedId> renumbered{};
};

struct MergeResult {
    Model model;
    MergeReport report;
};

/// Makes the changes from `base` to `theirs` in a copy of `ours`, attribute by attribute. `base` is empty if the two
/// have no common ancestor. At a conflict one side's change is left out whole, so the result is valid all the same.
/// Linear in the three models, on the threads that they were read with.
///
/// Throws an `Error` of kind `refused` if the schemas differ, if a side was exported anew, or if the sides differ in
/// something that cannot be merged: damaged text, anchors, or the units of their numbers.
IFCSTEP_API MergeResult merge(const Model& base, const Model& ours, const Model& theirs,
                              const MergeOptions& options = {});

/// The object and the attribute, and then a line for each value. Safe to print, and without a last line end.
IFCSTEP_API std::string to_string(const MergeConflict& conflict);
/// The changes, every conflict, and a line that sums them up.
IFCSTEP_API std::string to_string(const MergeReport& report);
IFCSTEP_API void append_json(std::string& out, const MergeConflict& conflict);
IFCSTEP_API void append_json(std::string& out, const MergeReport& report);

}  // namespace ifcstep
