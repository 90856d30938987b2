#pragma once

#include <ifcstep/diagnostic.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

namespace ifcstep::text {

/// Everything that the reader can find wrong with a file.
enum class Fault : std::uint8_t {
    // Warnings within one statement.
    lone_backslash,
    malformed_escape,
    unclosed_escape,
    empty_escape,
    marked_escape,
    lower_case_hex,
    split_surrogates,
    invalid_character,
    control_character,
    not_utf8,
    odd_real,
    not_finite,
    real_overflow,
    integer_overflow,
    odd_binary,
    odd_name,
    omitted_value,
    trailing_comma,
    empty_typed_value,
    id_zero,
    missing_semicolon,
    extra_semicolon,
    line_comment,
    filler_bytes,
    stray_bytes,
    // Other warnings.
    repeated_start_marker,
    missing_section_start,
    missing_section_end,
    extra_section_end,
    misplaced_section,
    unnamed_section,
    missing_end_marker,
    header_fields,
    header_order,
    header_missing,
    header_unknown,
    schema_name,
    schema_unknown,
    repeated_instance,
    // Errors.
    not_part21,
    missing_start_marker,
    cut_file,
    joined_files,
    after_end,
    duplicate_id,
    merge_conflict,
    missing_id,
    stray_text,
    unclosed_comment,
    unclosed_string,
    text_after_string,
    bad_number,
    bad_enumeration,
    bad_binary,
    bad_id,
    id_overflow,
    several_typed_values,
    scope,
    expected_equals,
    expected_keyword,
    expected_open,
    expected_value,
    expected_comma,
    expected_semicolon,
    too_deep,
};

constexpr Severity severity_of(Fault fault) noexcept {
    return fault < Fault::not_part21 ? Severity::warning : Severity::error;
}

struct FaultWording {
    std::string_view rule;
    std::string_view message;
};

FaultWording wording_of(Fault fault) noexcept;

/// The warnings within one statement: the first place of each kind.
class Warnings {
public:
    void add(Fault fault, const char* at) noexcept {
        if (has(fault)) return;
        kinds_ |= 1U << static_cast<unsigned>(fault);
        places_[static_cast<unsigned>(fault)] = at;
    }
    bool has(Fault fault) const noexcept { return (kinds_ >> static_cast<unsigned>(fault) & 1U) != 0; }
    bool empty() const noexcept { return kinds_ == 0; }

    template <class Visit>
    void for_each(const Visit& visit) const {
        for (std::uint32_t rest = kinds_; rest != 0; rest &= rest - 1) {
            const int kind = std::countr_zero(rest);
            visit(static_cast<Fault>(kind), places_[kind]);
        }
    }

private:
    std::uint32_t kinds_ = 0;
    std::array<const char*, static_cast<unsigned>(Fault::stray_bytes) + 1> places_;
};

}  // namespace ifcstep::text
