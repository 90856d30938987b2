#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/id.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ifcstep {

// buildingSMART's Information Delivery Specification: requirements on a model's data. Texts that a file lacks are
// empty, and lines count from 1.

namespace detail {
struct IdsDocument;
}

struct IdsOptions;
struct IdsResult;

struct IdsInfo {
    std::string title{};
    std::string copyright{};
    std::string version{};
    std::string description{};
    std::string author{};
    std::string date{};
    std::string purpose{};
    std::string milestone{};
};

enum class IdsFacet { entity, attribute, property, classification, material, part_of };
enum class IdsCardinality { required, optional, prohibited };

/// As an IDS spells them: "partOf", "required".
IFCSTEP_API std::string_view to_string(IdsFacet facet) noexcept;
IFCSTEP_API std::string_view to_string(IdsCardinality cardinality) noexcept;

struct IdsRequirement {
    IdsFacet facet = IdsFacet::entity;
    IdsCardinality cardinality = IdsCardinality::required;
    /// In plain words: "Property Pset_WallCommon.IsExternal must be given, as IFCBOOLEAN".
    std::string description{};
    /// What the author tells those who must meet it.
    std::string instructions{};
    std::string uri{};
    /// In the IDS.
    std::uint64_t line = 0;
};

struct IdsSpecification {
    std::string name{};
    std::string identifier{};
    std::string description{};
    std::string instructions{};
    /// The releases that it was written for. They do not change a verdict.
    std::vector<std::string> ifc_versions{};
    /// Whether something must be applicable, may be, or must not be.
    IdsCardinality cardinality = IdsCardinality::required;
    /// In plain words: "IFCWALL or IFCSLAB, with a material".
    std::string applicability{};
    /// A prohibited specification has just one, which every applicable object fails.
    std::vector<IdsRequirement> requirements{};
    /// In the IDS.
    std::uint64_t line = 0;
};

/// An IDS file, of version 1.0 or 0.9. It never changes, is cheap to copy, and serves any number of models and threads.
class IFCSTEP_API Ids {
public:
    /// Linear in the text. A fault throws a `ReadError` with its line and cause, and a file that cannot be read
    /// an `Error`. `file` is the name that messages give.
    static Ids load(const std::filesystem::path& file);
    static Ids parse(std::string_view text, std::string_view file = {});

    const std::string& file() const noexcept;
    /// The bytes that were read, which `parse` takes again: a way to send it to another process.
    const std::string& text() const noexcept;
    const IdsInfo& info() const noexcept;
    const std::vector<IdsSpecification>& specifications() const noexcept;
    /// What is against the standard but has one obvious reading, and what can never match. In file order.
    const std::vector<Diagnostic>& warnings() const noexcept;

private:
    friend IFCSTEP_API IdsResult check_ids(const Model& model, const Ids& ids, const IdsOptions& options);

    explicit Ids(std::shared_ptr<const detail::IdsDocument> document) noexcept : document_(std::move(document)) {}

    std::shared_ptr<const detail::IdsDocument> document_;
};

struct IdsOptions {
    /// 0 means as many as the model was read with. The result never depends on it.
    unsigned threads = 0;
    /// How many failures of each requirement are kept, the first in file order. All are counted.
    std::size_t max_failures = 1'000;
    /// The same for the objects that meet it.
    std::size_t max_passes = 0;
    /// Counts the instances that may be applicable.
    Progress progress{};
};

/// How one object met a requirement, or failed to.
struct IdsFinding {
    Id id = 0;
    std::string global_id{};
    /// As the schema spells it: "IfcWall".
    std::string entity{};
    std::string name{};
    /// In the model's file; 0 for an instance that was added since.
    std::uint64_t line = 0;
    /// What the object has, as plain text; a measure is in SI units, as those of an IDS are. Nothing if it has none.
    std::optional<std::string> found{};
    /// Such as "FireRating is '45'" or "there is no property set Pset_WallCommon"; it does not name the object. Empty
    /// for a pass.
    std::string reason{};
};

struct IdsRequirementResult {
    /// Of the applicable objects.
    std::uint64_t passed = 0;
    std::uint64_t failed = 0;
    /// In file order, as many as `IdsOptions` allows.
    std::vector<IdsFinding> failures{};
    std::vector<IdsFinding> passes{};
};

struct IdsSpecificationResult {
    IdsSpecification specification{};
    /// The verdict.
    bool ok = false;
    std::uint64_t applicable = 0;
    /// The applicable objects that meet every requirement, and the others.
    std::uint64_t passed = 0;
    std::uint64_t failed = 0;
    /// One for each of `specification.requirements`.
    std::vector<IdsRequirementResult> requirements{};
    /// Why nothing was applicable, whatever the verdict: "the model has no IFCWALL; it has 12 IFCWALLSTANDARDCASE,
    /// but a subclass does not match". Else empty.
    std::string reason{};
};

/// Plain data, which outlives the model and the `Ids`.
struct IdsResult {
    std::string ids_file{};
    IdsInfo info{};
    /// In the order of the IDS.
    std::vector<IdsSpecificationResult> specifications{};

    /// Whether every specification passes.
    bool ok() const noexcept {
        for (const IdsSpecificationResult& result : specifications)
            if (!result.ok) return false;
        return true;
    }
};

/// Checks a model, as it stands now, whatever its release. It throws an `Error` for a model without a schema, and if it
/// is cancelled or memory runs out. Linear in the model for each specification.
IFCSTEP_API IdsResult check_ids(const Model& model, const Ids& ids, const IdsOptions& options = {});

}  // namespace ifcstep
