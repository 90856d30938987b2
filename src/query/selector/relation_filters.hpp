#pragma once

// The comparisons with the names of related objects: `type=`, `material=` and their like.

#include <memory>
#include <optional>
#include <string_view>

#include "query/selector/doubts.hpp"
#include "query/selector/filter.hpp"

namespace ifcstep::query {

/// `Subject::path` for a word that names no relation.
Subject subject_named(std::string_view word) noexcept;

std::unique_ptr<Filter> make_relation_filter(const Comparison& comparison);

/// "the model has no material 'Betn'; did you mean Beton?", for a comparison for equality with such a name.
/// Linear in the model's objects of that kind.
std::optional<Doubt> doubt_about_relative(const Model& model, const Comparison& comparison);
/// The same for a path such as `storey` or `storey.Name`.
std::optional<Doubt> doubt_about_relative(const Model& model, const Comparison& comparison, const Address& address);

}  // namespace ifcstep::query
