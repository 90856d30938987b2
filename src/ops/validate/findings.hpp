#pragma once

#include <ifcstep/validate.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ifcstep::validation {

/// What a finding is about: one value of an instance, a whole instance, or the whole model.
struct Place {
    std::optional<Instance> instance{};
    std::optional<Value> value{};
};

/// What the check knew, for those who act on a finding.
struct Circumstances {
    /// Where the value stands, at any depth. Null if the schema has no attribute there.
    const Attribute* attribute = nullptr;
    std::size_t position = 0;
    /// What the value should be, if it is not.
    const Type* type = nullptr;
    const Inverse* inverse = nullptr;
    /// The members of that inverse, or the earlier instance that breaks a UNIQUE rule with this one.
    std::vector<Instance> others{};
};

/// An error that the checks have found, before it is given a line.
struct Finding : Place, Circumstances {
    std::string rule{};
    std::string message{};
};

/// All that the checks have found. The reader's diagnostics are not among it.
struct Examination {
    /// Those of the header and then those of the instances, in file order. At most `ValidateOptions::max_findings`.
    std::vector<Finding> findings{};
    /// Of all, kept or not, by rule.
    std::map<std::string, std::uint64_t, std::less<>> counts{};
    std::size_t checked_rules = 0;
    std::size_t unchecked_rules = 0;

    std::uint64_t total() const noexcept;
    bool is_whole() const noexcept { return findings.size() == total(); }
    std::uint64_t count_of(std::string_view rule) const;
};

/// The findings of one task. It counts them all and keeps the first ones.
class Findings {
public:
    explicit Findings(std::size_t room = 0) noexcept : room_(room) {}

    void add(const Place& place, std::string_view rule, std::string message, Circumstances circumstances = {});
    std::size_t kept() const noexcept { return found_.findings.size(); }

    /// `header` stands before the other tasks.
    friend Examination merge(Findings header, std::vector<Findings> tasks, std::size_t room);

private:
    std::size_t room_;
    Examination found_;
};

/// What the reader has said, but for that it lacked the schema: that no longer matters, or has a finding of its own.
Validation reader_findings(const Model& model);

/// Locates the findings, and puts them in file order with the reader's.
Validation located(const Model& model, Examination examination, std::size_t room);

}  // namespace ifcstep::validation
