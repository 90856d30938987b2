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

/// The findings of one task. It counts them all and keeps the first ones.
class Findings {
public:
    explicit Findings(std::size_t room = 0) noexcept : room_(room) {}

    void add(const Place& place, std::string_view rule, std::string message, Severity severity = Severity::error);
    std::size_t kept() const noexcept { return kept_.size(); }

    /// Locates the findings, and puts them in file order with the reader's, which `read` holds.
    /// `header` stands before the other tasks.
    friend Validation merge(const Model& model, Validation read, Findings header, std::vector<Findings> tasks,
                            std::size_t room);

private:
    using Counts = std::map<std::pair<std::string, Severity>, std::uint64_t>;

    struct Finding {
        Place place;
        std::string rule;
        std::string message;
        Severity severity;
    };

    std::size_t room_;
    std::vector<Finding> kept_;
    Counts counts_;
};

}  // namespace ifcstep::validation
