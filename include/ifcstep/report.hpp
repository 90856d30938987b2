#pragma once

// What the operations on whole models, such as `merge` and `repair`, say of their work.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/id.hpp>

#include <optional>
#include <string>
#include <vector>

namespace ifcstep {

/// One statement of a report, mostly about one instance. It holds no handle, so it outlives the models.
struct ReportEntry {
    /// Its kind, as a name that stays the same in every release.
    std::string rule{};
    std::string message{};
    /// Which input the instance is in. Empty if there is only one, or if the instance is in the result.
    std::string file{};
    std::optional<Id> id{};
    /// Each is empty where there is none.
    std::string entity{};
    std::string global_id{};
    std::string name{};

    friend bool operator==(const ReportEntry&, const ReportEntry&) = default;
};

struct Report {
    std::vector<ReportEntry> changes{};
    /// What was guessed, or could not be carried over as it was.
    std::vector<ReportEntry> warnings{};
    /// What is left for a person to decide.
    std::vector<ReportEntry> unresolved{};
};

/// `#12 IfcWall "North" (2O2Fr$t4X7Zf8NOew3FLOH): message`, safe to print and without a line end.
IFCSTEP_API std::string to_string(const ReportEntry& entry);
/// A line for each entry, up to 20 of one rule in each list; the others are counted.
IFCSTEP_API std::string to_string(const Report& report);

/// These give every entry. What an entry lacks is null.
IFCSTEP_API void append_json(std::string& out, const ReportEntry& entry);
IFCSTEP_API void append_json(std::string& out, const Report& report);

}  // namespace ifcstep
