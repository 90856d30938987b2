// Repairs of what the reader has found: damage, markers and spelling.

#include <algorithm>
#include <cmath>
#include <iterator>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "ops/repair/fixes/fixes.hpp"
#include "part21/print.hpp"
#include "part21/tokens/numbers.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::repairing {
namespace {

/// Damage stays in the file as a comment, so the report need not hold a whole second model.
constexpr std::size_t longest_listed_text = 2000;

std::string listed(std::string_view text) { return text::shortened(text, longest_listed_text); }

std::string commented(std::string text) {
    std::ranges::replace(text, '\0', ' ');
    return io::as_comment(text);
}

/// Some of a statement's text, and how it is written properly if it has the fault in question.
struct Respelling {
    std::string_view token;
    std::optional<std::string> proper{};
};

Respelling respell_string(const char* at, const char* end, text::Fault fault) {
    text::Warnings warnings;
    const char* after = text::scan_string(at, end, warnings);
    Respelling result{{at, after != nullptr ? after : end}};
    // What an invalid character was meant to be cannot be written.
    if (after == nullptr || !warnings.has(fault) || warnings.has(text::Fault::invalid_character)) return result;
    std::string buffer;
    text::append_string(result.proper.emplace(), text::string_value(at, buffer));
    return result;
}

Respelling respell_number(const char* at, text::Fault fault) {
    text::Warnings warnings;
    const char* after = text::scan_number(at, warnings).end;
    Respelling result{{at, after != nullptr ? after : at + 1}};
    if (after != nullptr && warnings.has(fault) && std::isfinite(text::real_value(at)))
        part21::append_token(result.proper.emplace(), {.kind = Kind::real, .real = text::real_value(at)});
    return result;
}

Respelling respell_separator(const char* at, const char* end, text::Fault fault) {
    text::Warnings in_gap;
    const char next = *text::skip_odd_trivia(at + 1, end, in_gap);
    Respelling result{{at, 1}};
    if (fault == text::Fault::omitted_value && next == ',') result.proper = text::concat(*at, '$');
    if (fault == text::Fault::trailing_comma && *at == ',' && next == ')') result.proper = "";
    return result;
}

Respelling respell_next(const char* at, const char* end, text::Fault fault) {
    text::Warnings ignored;
    if (text::starts_line_comment(at)) {
        const std::string_view comment(at, text::skip_to_line_end(at));
        if (fault != text::Fault::line_comment) return {comment};
        return {comment, commented(std::string(text::trimmed(comment.substr(2))))};
    }
    if (*at == '\'') return respell_string(at, end, fault);
    if (*at == ',' || *at == '(') return respell_separator(at, end, fault);
    for (const char* after : {*at == '.' ? text::scan_enumeration(at, ignored) : nullptr,
                              *at == '"' ? text::scan_binary(at, ignored) : nullptr,
                              *at == '#' ? text::scan_id(at).end : nullptr, text::scan_keyword(at, ignored)}) {
        if (after != nullptr) return {{at, after}};
    }
    return respell_number(at, fault);
}

}  // namespace

void correct_record(const TextFault& fault, Plan& plan) {
    if (!fault.correction.empty() && plan.replace(fault.statement, fault.correction))
        plan.report(fault.at, fault.id, text::concat(listed(fault.statement), " is now ", listed(fault.correction)));
}

void comment_out_damage(const TextFault& fault, Plan& plan) {
    const std::string_view cause = wording_of(fault.cause).message;
    if (fault.statement.empty() ||
        !plan.replace(fault.statement, commented(text::concat("damaged: ", fault.statement))))
        return;
    plan.report(fault.statement.data(), fault.id, text::concat("this is now a comment: ", listed(fault.statement)));
    plan.leave_unresolved(fault.at, wording_of(fault.cause).rule,
                          text::concat(cause, "; the model lacks what the damaged text held"));
}

void insert_marker(const TextFault& fault, Plan& plan) {
    if (fault.rule != "missing-marker")
        return plan.leave_unresolved(fault.at, fault.rule, wording_of(fault.cause).message);
    plan.insert_line(fault.at, std::string(fault.statement));
    plan.report(fault.at, {}, text::concat(fault.statement, " is added"));
}

void remove_statement(const TextFault& fault, Plan& plan) {
    if (plan.replace(fault.statement, ""))
        plan.report(fault.at, fault.id,
                    text::concat("this is surplus, and is removed: ", text::shortened(fault.statement)));
}

void join_data_sections(const TextFault& fault, Plan& plan) {
    // Instances must not move into a named section, or into one of another kind.
    const detail::Layout& layout = detail::Access::store(plan.model()).source.layout;
    const auto section =
        std::ranges::lower_bound(layout.data_sections, fault.at, {}, &detail::Layout::DataSection::begin);
    const bool is_plain = layout.anchors.empty() && layout.references.empty() && layout.signatures.empty();
    if (!is_plain || section == layout.data_sections.begin() || std::prev(section)->parameters) return;
    if (fault.previous != "ENDSEC;" || !plan.is_free(fault.previous) || !plan.replace(fault.statement, "")) return;
    plan.replace(fault.previous, "");
    plan.report(fault.at, {}, "this DATA section is joined with the one before");
}

void add_semicolon(const TextFault& fault, Plan& plan) {
    if (plan.replace({fault.at, 1}, text::concat(*fault.at, ';')))
        plan.report(fault.at, fault.id, "a semicolon is added");
}

void respell_tokens(const TextFault& fault, Plan& plan) {
    // The entries of the ANCHOR and REFERENCE sections have tokens of their own.
    if (fault.statement.starts_with('<') || fault.statement.starts_with('@')) return;
    const char* end = fault.statement.data() + fault.statement.size();
    std::string first_change;
    std::size_t changes = 0;
    for (const char* at = fault.statement.data(); (at = text::skip_trivia(at, end)) < end;) {
        const auto [token, proper] = respell_next(at, end, fault.cause);
        if (proper && plan.replace(token, *proper) && changes++ == 0) {
            first_change = proper->empty() ? "a comma without a value is removed"
                                           : text::concat(text::shortened(token), " is now ", text::shortened(*proper));
        }
        at += token.size();
    }
    if (changes > 1) first_change += text::concat(", and likewise ", changes - 1, " more");
    if (changes > 0) plan.report(fault.at, fault.id, first_change);
}

}  // namespace ifcstep::repairing
