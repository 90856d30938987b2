#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/schema.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace ifcstep {

namespace express {
struct Program;
}

namespace validation {
struct RulesAccess;
}

/// An EXPRESS schema with its rules, functions and derived attributes compiled. It never changes, is cheap
/// to copy, and serves any number of models and threads.
class IFCSTEP_API Rules {
public:
    /// They cost and throw what `Schema::load` does.
    static Rules load(const std::filesystem::path& express_file);
    static Rules parse(std::string_view express_text);
    /// The `.exp` file in a folder that declares a schema, such as `Model::schema_name()`; of several, the one
    /// whose file name shows the latest addendum. It may read them all. Throws an `Error` if there is none.
    static std::filesystem::path find(const std::filesystem::path& folder, std::string_view schema_name);
    /// Where the user keeps EXPRESS files: the folder that the environment variable `IFCSTEP_EXPRESS` names, or else
    /// `ifcstep/express` in the user's data folder. It need not exist. Nothing for a process without a home.
    static std::optional<std::filesystem::path> user_folder();
    /// `find` in that folder, which gives nothing where there is no such file. Throws an `Error` if the variable names
    /// no folder, or a file there cannot be read.
    static std::optional<std::filesystem::path> find_in_user_folder(std::string_view schema_name);

    /// For `ReadOptions::schema`.
    std::shared_ptr<const Schema> schema() const noexcept;

private:
    friend struct validation::RulesAccess;

    explicit Rules(std::shared_ptr<const express::Program> program) noexcept : program_(std::move(program)) {}

    std::shared_ptr<const express::Program> program_;
};

struct ValidateOptions {
    /// Check against this schema and all its rules. Without it, the model's own schema gives the
    /// structure, and only the built-in WHERE rules are checked.
    std::optional<Rules> rules{};
    /// 0 means all cores. The findings never depend on it.
    unsigned threads = 0;
    /// How many findings are kept as data. The rest are counted by rule.
    std::size_t max_findings = 100'000;
    /// Counts instances.
    Progress progress{};
};

struct Validation {
    /// In file order, with the reader's diagnostics among them. Those without a place come last.
    std::vector<Diagnostic> findings{};
    /// Every finding, kept or not, counted by rule. The most frequent come first.
    std::vector<DiagnosticCount> counts{};
    std::uint64_t errors = 0;
    std::uint64_t warnings = 0;
    /// How many of the schema's WHERE, UNIQUE and global rules were checked.
    std::size_t checked_rules = 0;
    /// How many were not, because they need `ValidateOptions::rules`.
    std::size_t unchecked_rules = 0;
    /// Whether `repair` would change the model. It may still leave errors.
    bool is_repairable = false;

    bool is_valid() const noexcept { return errors == 0; }
};

/// Checks a model, as it stands now, against its schema. Faults in the model are findings, and so is a rule
/// that cannot be evaluated; it throws an `Error` only if it is cancelled or memory runs out.
/// Linear in the model's size, if the rules are.
IFCSTEP_API Validation validate(const Model& model, const ValidateOptions& options = {});

}  // namespace ifcstep
