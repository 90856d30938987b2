#pragma once

#include <ifcstep/input.hpp>
#include <ifcstep/templates.hpp>

#include <optional>
#include <span>
#include <string>

#include "ops/assign/text_edits.hpp"
#include "ops/assign/type_guess.hpp"

namespace ifcstep::ops {

/// Turns the texts of one column into values for its property: of the kind, type and unit that the property has in
/// that object, or else in a pattern, or in the standard, or that suit all of the column's texts.
class PropertyInput {
public:
    /// All three must outlive it. The edits are those of one column.
    PropertyInput(std::span<const TextEdit* const> edits, const EditContext& context, EditWarnings& warnings);

    /// `edit` has a text. Throws an `Error` if that does not fit.
    Input convert(const TextEdit& edit) const;
    /// The type of a value that `convert` gives without a wrapper.
    const Type* type_of(const TextEdit& edit) const;
    const std::optional<Pattern>& pattern() const noexcept { return pattern_; }

private:
    void look_for_pattern(std::span<const TextEdit* const> edits);
    const PropertyEntry* model_for(const TextEdit& edit) const;
    PropertyKind kind_of(const TextEdit& edit) const;
    bool takes_list(PropertyKind kind, std::string_view text) const;
    /// Nothing where no unit is in question.
    std::optional<std::string> in_own_unit(const TextEdit& edit) const;
    Input convert(const TextEdit& edit, std::string_view text, const formats::NumberStyle& numbers) const;

    const EditContext& context_;
    EditWarnings* warnings_;
    const query::PropertyName& name_;
    const templates::Property* standard_;
    std::optional<Pattern> pattern_;
    TypeGuess guess_;
};

}  // namespace ifcstep::ops
