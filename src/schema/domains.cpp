#include "schema/domains.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "base/text/numbers.hpp"
#include "base/text/words.hpp"

namespace ifcstep::detail {
namespace {

/// The shape that RFC 5646 gives every tag.
bool is_language_tag(std::string_view tag) noexcept {
    constexpr std::size_t longest_part = 8;
    if (tag.empty() || tag.ends_with('-')) return false;
    for (bool is_first = true; !tag.empty(); is_first = false) {
        const std::string_view part = text::take_until(tag, '-');
        const auto fits = [&](char c) { return text::is_letter(c) || (!is_first && text::is_digit(c)); };
        if (part.empty() || part.size() > longest_part || !std::ranges::all_of(part, fits)) return false;
    }
    return true;
}

struct TextForm {
    std::string_view type;
    bool (*fits)(std::string_view) noexcept;
    std::string_view requirement;
};

constexpr auto text_forms = std::to_array<TextForm>({
    {"IfcDate", text::is_iso_date, "a date of the form 2024-01-31"},
    {"IfcDateTime", text::is_iso_date_time, "a date and time of the form 2024-01-31T12:00:00"},
    {"IfcTime", text::is_iso_time, "a time of the form 12:00:00"},
    {"IfcDuration", text::is_iso_duration, "a duration of the form P1Y2M3DT4H5M6S"},
    {"IfcLanguageId", is_language_tag, "a language tag such as en or de-CH"},
});

}  // namespace

std::optional<Domain> Domain::of_rule(const Type& type, const RuleFacts& rule) {
    Domain domain;
    domain.rule_ = text::concat(type.name(), '.', rule.label);
    switch (rule.form) {
        case RuleForm::range: domain.read_range(rule.arguments); return domain;
        case RuleForm::one_sign:
            domain.members_of_one_sign_ = text::as_number<std::size_t>(rule.arguments.at(0)).value_or(0);
            domain.requirement_ = "of one sign in all its members";
            return domain;
        case RuleForm::one_of:
            domain.words_ = rule.arguments;
            for (const std::string_view word : domain.words_)
                domain.requirement_ += text::concat(domain.requirement_.empty() ? "one of '" : ", '", word, '\'');
            return domain;
        default: return std::nullopt;
    }
}

std::optional<Domain> Domain::of_text_form(const Type& type) {
    const auto form = std::ranges::find(text_forms, type.name(), &TextForm::type);
    if (form == text_forms.end()) return std::nullopt;
    Domain domain;
    domain.rule_ = text_form_rule;
    domain.requirement_ = form->requirement;
    domain.has_form_ = form->fits;
    return domain;
}

void Domain::read_range(std::span<const std::string_view> words) {
    ignores_sign_ = words.front() == "abs";
    std::string_view member;
    for (words = words.subspan(ignores_sign_ ? 1 : 0); words.size() >= 2; words = words.subspan(2)) {
        if (words[0] == "member") {
            member = words[1];
            member_ = text::as_number<std::size_t>(member).value_or(1) - 1;
            continue;
        }
        const Bound bound{text::as_number<double>(words[1]).value_or(0), words[0].starts_with('<'),
                          words[0].ends_with('=')};
        const std::string_view relation = bound.is_upper ? (bound.is_inclusive ? "at most " : "below ")
                                                         : (bound.is_inclusive ? "at least " : "above ");
        requirement_ += text::concat(bounds_.empty() ? "" : " and ", relation, text::real_text(bound.number));
        bounds_.push_back(bound);
    }
    if (ignores_sign_) requirement_ += " in size";
    if (!member.empty()) requirement_ += text::concat(" in member ", member);
}

bool Domain::allows(std::span<const double> numbers) const noexcept {
    const std::span<const double> signed_alike = numbers.first(std::min(numbers.size(), members_of_one_sign_));
    if (std::ranges::any_of(signed_alike, [](double number) { return number < 0; }) &&
        std::ranges::any_of(signed_alike, [](double number) { return number > 0; })) {
        return false;
    }
    if (member_ >= numbers.size()) return true;
    const double number = ignores_sign_ ? std::abs(numbers[member_]) : numbers[member_];
    return std::ranges::all_of(bounds_, [&](const Bound& bound) {
        return number == bound.number ? bound.is_inclusive
               : bound.is_upper       ? number < bound.number
                                      : number > bound.number;
    });
}

bool Domain::allows(std::string_view text) const noexcept {
    if (has_form_ != nullptr) return has_form_(text);
    return words_.empty() || std::ranges::find(words_, text) != words_.end();
}

Domains::Domains(const Schema& schema) : by_type_(schema.types().size()) {
    for (const Type* type : schema.types()) {
        if (type->kind() != TypeKind::defined) continue;
        std::vector<Domain>& domains = by_type_[type->index()];
        for (const RuleFacts& rule : facts_of(schema).types[type->index()].rules) {
            if (std::optional<Domain> domain = Domain::of_rule(*type, rule)) domains.push_back(std::move(*domain));
        }
        rule_count_ += domains.size();
        if (std::optional<Domain> domain = Domain::of_text_form(*type)) domains.push_back(std::move(*domain));
    }
}

}  // namespace ifcstep::detail
