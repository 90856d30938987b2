#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/ids.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ifcstep {

/// One model in a report. It is plain data, so a report on many models needs only one of them in memory at a time.
/// Texts that the model lacks are empty.
struct CheckedModel {
    std::string file{};
    /// Why it could not be checked. Set it yourself, with `file`, to report on a model that you could not read.
    std::string error{};
    std::string schema{};
    /// The Name and the GlobalId of its IfcProject.
    std::string project{};
    std::string project_global_id{};
    /// From its header.
    std::string application{};
    std::string time_stamp{};
    /// How many errors `ReadOptions::recover` has read past. What stood there was not checked.
    std::uint64_t read_errors = 0;
    /// One for each IDS.
    std::vector<IdsResult> results{};

    /// Whether it was read whole, and passes every specification.
    IFCSTEP_API bool ok() const noexcept;
};

/// `check_ids` for each IDS, with the model's details. A report has only the failures that `options` keeps, and says
/// how many it lacks, so raise `max_failures` for a complete one.
IFCSTEP_API CheckedModel check_model(const Model& model, std::span<const Ids> ids, const IdsOptions& options = {});
IFCSTEP_API CheckedModel check_model(const Model& model, const Ids& ids, const IdsOptions& options = {});

enum class IdsReportFormat {
    text,  ///< For a terminal.
    json,
    html,  ///< One page, which loads nothing and has no scripts.
    bcf,   ///< A BCF 2.1 archive, with a topic for each failed requirement.
};

struct IdsReportOptions {
    /// How many failures of each requirement are listed, and as many passes. Left unset, it is 5 in text, all in JSON,
    /// and in HTML an even share of 25,000 for the page. BCF takes all in any case.
    std::optional<std::size_t> max_listed{};
    /// Colours the text with escape sequences.
    bool colour = false;
    /// The total is not known.
    Progress progress{};
};

/// Linear in the findings. Throws an `Error` if the stream fails, or if a result's counts do not fit its lists.
IFCSTEP_API void write_ids_report(std::ostream& out, std::span<const CheckedModel> models, IdsReportFormat format,
                                  const IdsReportOptions& options = {});
/// The same to a file, which is replaced as `Model::write` does it. It refuses a path that leads to one of the checked
/// files, or that has the extension of a model or an IDS.
IFCSTEP_API void write_ids_report(const std::filesystem::path& path, std::span<const CheckedModel> models,
                                  IdsReportFormat format, const IdsReportOptions& options = {});

}  // namespace ifcstep
