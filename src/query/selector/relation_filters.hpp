#pragma once

// The comparisons with the names of related objects: `type=`, `material=` and their like.

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "query/selector/filter.hpp"

namespace ifcstep::query {

/// `Subject::path` for a word that names no relation.
Subject subject_named(std::string_view word) noexcept;

std::unique_ptr<Filter> make_relation_filter(const Comparison& comparison);

/// "the model has no material 'Betn'; did you mean Beton?", unless it has what a comparison for equality names.
/// Linear in the model's objects of that kind.
std::optional<std::string> describe_unknown_relative(const Model& model, const Comparison& comparison);

}  // namespace ifcstep::query
