#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/error.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

namespace query {
struct QuerySyntax;
}

// A selector is an id (`12` or `#12`), a GlobalId, an entity's name in any case, or a query:
//
//     IfcWall, IfcSlab, Pset_WallCommon.IsExternal=TRUE, location="Level 1" + IfcDoor, Name=/D\d+/
//
// An entity includes its subtypes, and a GlobalId that several instances share names them all. A selector of one word
// costs what `Model::by_id`, `by_guid` or `by_type` does. Each comparison of a query is linear in the instances that
// it tests and in their relationships, and runs on the model's `ReadOptions::threads`.

/// A mistake in a query. `what()` has three lines: the message, the query and a caret.
class IFCSTEP_API QueryError : public Error {
public:
    QueryError(ErrorKind kind, Diagnostic diagnostic);

    /// Its line and column are those in the query.
    const Diagnostic& diagnostic() const noexcept { return diagnostic_; }

private:
    Diagnostic diagnostic_;
};

struct SelectOptions {
    /// Only these can be selected, and a chain that begins with a comparison starts from them.
    std::optional<std::span<const Instance>> among{};
    /// Throw an `Error` of kind `not_found` if a selector matches nothing.
    bool require_match = false;
    /// Told how many instances a comparison has tested.
    Progress progress{};
};

struct Selection {
    /// Each once, in file order.
    std::vector<Instance> instances;
    /// What may be a mistake, such as a property or a material that the model lacks, each with its place in the query.
    std::vector<Diagnostic> warnings;
};

/// A query whose syntax has been checked. It belongs to no model, is cheap to copy, and may be shared among threads.
class IFCSTEP_API Query {
public:
    /// Linear in the text. Throws a `QueryError` of kind `syntax`, or of kind `limit` past 16 MiB, 10,000 entities and
    /// comparisons, or 100 regular expressions.
    explicit Query(std::string_view text);

    const std::string& text() const noexcept;

    /// Throws a `QueryError` for an entity or an attribute that no release of the model's schema has.
    Selection run(const Model& model, const SelectOptions& options = {}) const;

private:
    std::shared_ptr<const query::QuerySyntax> syntax_;
};

/// What a selector names. It throws what `Query` does, and an `Error` of kind `not_found` for a selector of one word
/// that is no id, GlobalId or entity of the model.
IFCSTEP_API Selection select(const Model& model, std::string_view selector, const SelectOptions& options);
/// What any of them names.
IFCSTEP_API Selection select(const Model& model, std::span<const std::string> selectors, const SelectOptions& options);

/// The same two for callers that want no doubt: a selector that is malformed, matches nothing or earns a warning
/// throws an `Error` of kind `not_found`.
IFCSTEP_API std::vector<Instance> select(const Model& model, std::string_view selector);
IFCSTEP_API std::vector<Instance> select(const Model& model, std::span<const std::string> selectors);

}  // namespace ifcstep
