#pragma once

// The words of a path that are neither attributes nor names of the model. A new one is a row of one table.

#include <ifcstep/instance.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace ifcstep::query {

struct Keyword {
    std::string_view name;
    /// For a keyword that leads to another instance, which the rest of the path is about.
    std::optional<Instance> (*follow)(Instance) = nullptr;
    /// For one whose value is computed, and so cannot be set: that value as text, and as a number if it is one.
    std::string (*compute)(Instance) = nullptr;
    double (*compute_number)(Instance) = nullptr;
};

std::span<const Keyword> keywords() noexcept;
/// Null unless `name` is just that.
const Keyword* find_keyword(std::string_view name) noexcept;

}  // namespace ifcstep::query
