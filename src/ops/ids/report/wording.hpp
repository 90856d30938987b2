#pragma once

// What the reports for people say alike. These texts hold the files' own, and are not escaped.

#include <ifcstep/ids_report.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ops::reporting {

/// "12,345"
std::string with_commas(std::uint64_t number);
/// "1 object", "1,200 objects"
std::string counted(std::uint64_t count, std::string_view noun);
/// "1 of 3 objects fails", "2 of 3 objects fail"
std::string tally(std::uint64_t count, std::uint64_t total, std::string_view noun, std::string_view verb);

/// Each run of blanks and line breaks becomes a space, and a long text is cut.
std::string on_one_line(std::string_view text, std::size_t bytes = 300);
std::string capitalized(std::string text);
/// Without its folders, which tell a client nothing and may tell too much.
std::string file_name_of(std::string_view path);
/// For each model its file's name; where two have the same, with the folders that tell them apart.
std::vector<std::string> model_names(std::span<const CheckedModel> models);

/// Its title, or else its file's name.
std::string ids_label(const IdsResult& result);
/// Its identifier and its name.
std::string specification_label(const IdsSpecification& specification);
/// "#40 IfcWall 'South wall'"
std::string object_label(const IdsFinding& finding);
/// The reason of a failure, which tells the value found. Of a pass, just that value.
std::string outcome_of(const IdsFinding& finding);
/// "2 of 3 objects fail", or why nothing was applicable.
std::string outcome_of(const IdsSpecificationResult& result);
std::string damage_warning(const CheckedModel& model);

std::size_t count_failed(const IdsResult& result) noexcept;

struct FailureGroup {
    std::string outcome;
    std::vector<const IdsFinding*> members;
};

/// The largest groups with one outcome, largest first. A last one without an outcome has all other failures.
std::vector<FailureGroup> group_by_outcome(const std::vector<IdsFinding>& failures);
/// What stands before a group's outcome: "Found 30 times:"
std::string how_often(const FailureGroup& group);

}  // namespace ifcstep::ops::reporting
