#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

struct SplitOptions {
    Progress progress{};
};

struct SplitWriteOptions {
    /// Looks at the folder, refuses and reports as usual, but makes nothing.
    bool dry_run = false;
    /// Its total is the number of instances in all parts.
    Progress progress{};
};

struct SplitPart {
    enum class Kind {
        value,  ///< The objects for which the path gives one value, such as those of one storey.
        rest,   ///< What is in no other part: elements without a value, unused types, schedules.
        links,  ///< The relationships between different parts, with copies of what they join.
    };

    Kind kind = Kind::value;
    /// The value as text, such as a storey's name. It may be empty, or the same as another part's.
    std::string name{};
    /// UTF-8, with `.ifc`. It is safe on every system, and differs from the others by more than case or accents.
    std::string file_name{};
    /// How many `SplitPlan::objects` gives.
    std::size_t object_count = 0;
    std::size_t instance_count = 0;
};

struct SplitReport : Report {
    /// In the order of their first objects. Then come the rest and the links, if there are any.
    std::vector<SplitPart> parts{};
};

/// How a model falls into parts. It holds none of their text, and makes each part when asked, in time that is linear
/// in that part. The model must outlive it. Once that is edited, `model` and `write` throw an `Error`.
/// Any number of threads may use one plan. A `part` is a position in `parts()`, and any other throws an `Error`.
class IFCSTEP_API SplitPlan {
public:
    struct State;

    /// For `split`.
    explicit SplitPlan(std::unique_ptr<const State> state) noexcept;
    SplitPlan(SplitPlan&& other) noexcept;
    SplitPlan& operator=(SplitPlan&& other) noexcept;
    ~SplitPlan();

    const SplitReport& report() const noexcept;
    const std::vector<SplitPart>& parts() const noexcept { return report().parts; }

    /// The objects that the part is made for, in file order and as instances of the whole model. It also holds what
    /// these need. Only the links have objects of other parts.
    std::span<const Instance> objects(std::size_t part) const;
    Model model(std::size_t part, const SplitOptions& options = {}) const;

    /// Saves every part in a folder, which is made if it is missing. Files with the parts' names are replaced, and all
    /// others stay; the report tells of both. It throws an `Error`, and the folder is as it was, if a file cannot be
    /// written, if one would replace the model's own, or if `progress` cancels.
    SplitReport write(const std::filesystem::path& folder, const SplitWriteOptions& options = {}) const;

private:
    std::unique_ptr<const State> state_;
};

/// Divides a model by the value of a path (see path.hpp), such as `storey`, `building` or `Pset_Phasing.Phase`. Each
/// part is a valid model with the same ids and bytes, as from `extract`. Together they hold every instance and every
/// relationship, so `combine` undoes it. An element is in one part, unless another cannot do without it.
///
/// Linear in the model and in the parts. Throws an `Error` for a malformed or ambiguous path, for a model that is not
/// IFC, and for one with damaged records, which no part could hold.
IFCSTEP_API SplitPlan split(const Model& model, std::string_view by, const SplitOptions& options = {});
SplitPlan split(const Model&& model, std::string_view by, const SplitOptions& options = {}) = delete;

/// "value", "rest" or "links".
IFCSTEP_API std::string_view to_string(SplitPart::Kind kind) noexcept;
/// A line for each part, and then the entries.
IFCSTEP_API std::string to_string(const SplitReport& report);
IFCSTEP_API void append_json(std::string& out, const SplitReport& report);

}  // namespace ifcstep
