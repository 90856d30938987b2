#pragma once

// Which values a defined type allows beyond what its base does: the WHERE rules that the fact tables give a form,
// and the forms of text that the standard states only in words.

#include <ifcstep/schema.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "schema/facts.hpp"

namespace ifcstep::detail {

/// One limit of one defined type.
class Domain {
public:
    /// The rule that a text of the wrong form breaks.
    static constexpr std::string_view text_form_rule = "text-form";

    /// Nothing for a rule that needs its EXPRESS text.
    static std::optional<Domain> of_rule(const Type& type, const RuleFacts& rule);
    static std::optional<Domain> of_text_form(const Type& type);

    /// `IfcPositiveLengthMeasure.WR1`, or `text_form_rule`.
    const std::string& rule() const noexcept { return rule_; }
    /// What follows "must be": "above 0", "a date such as 2024-01-31".
    const std::string& requirement() const noexcept { return requirement_; }

    /// A number is passed as a list of one. A limit on numbers allows any text, and the reverse.
    bool allows(std::span<const double> numbers) const noexcept;
    bool allows(std::string_view text) const noexcept;

private:
    struct Bound {
        double number;
        bool is_upper;
        bool is_inclusive;
    };

    void read_range(std::span<const std::string_view> words);

    std::string rule_;
    std::string requirement_;
    /// The bounds hold for this member, or for its size.
    std::vector<Bound> bounds_;
    std::size_t member_ = 0;
    bool ignores_sign_ = false;
    /// So many members must not differ in sign.
    std::size_t members_of_one_sign_ = 0;
    Names words_;
    bool (*has_form_)(std::string_view) noexcept = nullptr;
};

/// The limits of all types of a schema. Making it is linear in the types.
class Domains {
public:
    explicit Domains(const Schema& schema);

    /// Those that this type declares itself; the types under it may have more. O(1).
    std::span<const Domain> of(const Type& type) const noexcept {
        return type.kind() == TypeKind::defined ? by_type_[type.index()] : std::span<const Domain>();
    }
    /// How many WHERE rules they stand for.
    std::size_t rule_count() const noexcept { return rule_count_; }

private:
    std::vector<std::vector<Domain>> by_type_;
    std::size_t rule_count_ = 0;
};

}  // namespace ifcstep::detail
