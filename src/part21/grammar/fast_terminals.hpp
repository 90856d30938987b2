#pragma once

#include <ifcstep/kind.hpp>

#include <array>
#include <string_view>

#include "base/compiler.hpp"
#include "part21/grammar/tokens.hpp"
#include "part21/scan/digits.hpp"
#include "part21/scan/lookahead.hpp"
#include "part21/scan/number_runs.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::part21 {

/// A table, as this is asked after every token.
inline constexpr auto gap_starts = [] {
    std::array<bool, 256> starts{};
    for (const char c : std::string_view(" \t\n\v\f\r/")) starts[static_cast<unsigned char>(c)] = true;
    return starts;
}();

inline bool starts_gap(char c) noexcept { return gap_starts[static_cast<unsigned char>(c)]; }

/// A call that is known to be rare does not push the hot loop's variables out of their registers.
IFCSTEP_COLD inline const char* skip_rare_gap(const char* at, const char* end) noexcept {
    return text::skip_trivia(at, end);
}

inline const char* skip_gap(const char* at, const char* end) noexcept {
    while (starts_gap(*at)) {
        if (*at == '/') [[unlikely]]
            return skip_rare_gap(at, end);
        ++at;
    }
    return at;
}

/// The gap between records, which is nearly always one line end.
inline const char* skip_line_end(const char* at, const char* end) noexcept {
    if (*at == '\r') ++at;
    if (at[0] == '\n' && at[1] == '#') [[likely]]
        return at + 1;
    return skip_gap(at, end);
}

/// Takes what is well formed and usual, and says nothing of the rest: the tolerant set reads that again.
template <class Sink>
class FastTerminals {
public:
    /// No comma is taken at or after `reach`, which bounds how much the sink is given.
    /// Rows of numbers that fill `shortest_packed` bytes are left to the tolerant set, which packs them.
    FastTerminals(const Sink& sink, text::Lookahead& ahead, const char* reach, std::size_t shortest_packed) noexcept
        : sink_(sink), ahead_(ahead), reach_(reach), shortest_packed_(shortest_packed) {}

    Sink& sink() noexcept { return sink_; }
    Id id() const noexcept { return id_; }
    /// Whether a record failed only for being too long.
    bool is_out_of_reach() const noexcept { return is_out_of_reach_; }

    bool take(token::InstanceName, const char*& at) noexcept {
        if (*at != '#') return false;
        if (!has_usual_digits(at + 1)) [[unlikely]] {
            id_digits_ = count_digits(at + 1);
            if (id_digits_ == 0) return false;
            usual_stop_ = 1U << id_digits_;
        }
        id_ = text::digits_value(at + 1, id_digits_);
        if (id_ == 0) return false;
        record_ = at;
        at += id_digits_ + 1;
        return true;
    }

    bool take(token::EntityName, const char*& at) {
        if (!text::is_upper(*at)) return false;
        at = sink_.take_name(at, ahead_);
        return true;
    }

    bool take(token::Equals, const char*& at) const noexcept {
        if (!take_mark('=', at)) return false;
        // Many exporters put one space here.
        if (*at == ' ') ++at;
        if (!text::is_upper(*at)) [[unlikely]]
            at = skip_gap(at, ahead_.end());
        return true;
    }
    bool take(token::Open, const char*& at) {
        if (!take_before_token('(', at)) return false;
        sink_.begin_record();
        return true;
    }
    bool take(token::Semicolon, const char*& at) const noexcept { return take_mark(';', at); }
    bool take(token::Comma, const char*& at) noexcept {
        if (*at == ')') return false;
        if (at < reach_) [[likely]]
            return take_before_token(',', at);
        is_out_of_reach_ = true;
        return false;
    }
    bool take(token::Empty, const char*& at) const noexcept { return *at == ')' && take_mark(')', at); }
    bool take(token::Close, const char*& at) const noexcept { return take_mark(')', at); }

    bool take(token::Null, const char*& at) { return *at == '$' && add(Kind::null, at, at + 1); }
    bool take(token::Derived, const char*& at) { return *at == '*' && add(Kind::derived, at, at + 1); }

    bool take(token::Reference, const char*& at) {
        if (*at != '#') return false;
        if (has_usual_digits(at + 1)) [[likely]]
            return add(Kind::instance, at, at + 1 + id_digits_);
        const std::size_t count = count_digits(at + 1);
        return count > 0 && add(Kind::instance, at, at + 1 + count);
    }

    bool take(token::Number, const char*& at) {
        if (!text::is_digit(*at) && *at != '-') return false;
        text::NumberStops stops = ahead_.number_stops(at);
        if (stops.first - stops.sign - 1 >= text::safe_digits) return false;
        if (at[stops.first] != '.') return add(Kind::integer, at, at + stops.first);

        const char* end = at + stops.second;
        if (*end >= '0') [[unlikely]]
            end = has_usual_exponent(end) ? end + 4 : skip_rest_of_real(end);
        return end != nullptr && add(Kind::real, at, end);
    }

    bool take(token::String, const char*& at) {
        if (*at != '\'') return false;
        const char* special = ahead_.skip_plain_text(at + 1);
        if (special[0] == '\'' && special[1] > '\'') [[likely]]
            return add(Kind::string, at, special + 1);
        const char* end = scan_clean_string(at, ahead_.end());
        return end != nullptr && add(Kind::string, at, end);
    }

    bool take(token::Enumeration, const char*& at) {
        if (*at != '.' || !text::is_upper(at[1])) return false;
        const char* point = ahead_.skip_capitals(at + 1);
        return *point == '.' && add(Kind::enumeration, at, point + 1);
    }

    bool take(token::Binary, const char*& at) {
        if (*at != '"') return false;
        const char* end = scan_clean_binary(at);
        return end != nullptr && add(Kind::binary, at, end);
    }

    bool take(token::ListOpen, const char*& at) const noexcept {
        if (*at != '(') return false;
        const char* first = at + 1;
        if (starts_gap(*first)) [[unlikely]]
            first = skip_gap(first, ahead_.end());
        if (*first == '(' && is_worth_packing(at, ahead_.end(), shortest_packed_)) [[unlikely]]
            return false;
        at = first;
        return true;
    }
    bool take(token::TypedOpen, const char*& at) noexcept {
        if (!text::is_upper(*at)) return false;
        const char* next = ahead_.skip_capitals(at);
        // A name as short as NAN or INF could be a number in the tolerant set.
        if (next - at <= 3 || !take_before_token('(', next)) return false;
        at = next;
        return true;
    }

    auto open(token::ListOpen, const char* at) { return sink_.open_list(offset_of(at)); }
    auto open(token::TypedOpen, const char* at) { return sink_.open_typed(offset_of(at)); }
    void close(token::ListOpen, typename Sink::Mark mark) { sink_.close_list(mark); }
    void close(token::TypedOpen, typename Sink::Mark mark) { sink_.close_typed(mark); }

    /// Complex instances, external values and all that is wrong.
    template <class RareToken>
    static constexpr bool take(RareToken, const char*&) noexcept {
        return false;
    }

private:
    /// Up to 15; for more it gives 0.
    static std::size_t count_digits(const char* at) noexcept { return text::leading_digits(at) % text::vector_bytes; }

    /// Most ids are as long as the last one. Guessing so lets the processor go on before it has found the end.
    bool has_usual_digits(const char* at) const noexcept {
        const std::uint32_t digits = text::digits(at);
        return ((digits + 1) & ~digits) == usual_stop_;
    }

    /// Such as the `E-14` of a coordinate that should have been zero.
    static bool has_usual_exponent(const char* at) noexcept {
        return at[0] == 'E' && at[1] == '-' && text::is_digit(at[2]) && text::is_digit(at[3]) && !text::is_digit(at[4]);
    }

    /// More digits, or an exponent. One of three digits might overflow, which is for the tolerant set to say.
    IFCSTEP_COLD static const char* skip_rest_of_real(const char* at) noexcept {
        while (text::is_digit(*at)) ++at;
        if (*at != 'E') return at;
        const bool shrinks = at[1] == '-';
        at += shrinks || at[1] == '+' ? 2 : 1;
        const std::size_t count = count_digits(at);
        return count > 0 && (count <= 2 || shrinks) ? at + count : nullptr;
    }

    IFCSTEP_COLD static bool is_worth_packing(const char* at, const char* end, std::size_t shortest) noexcept {
        return text::shape_of_long_list(at, end, shortest).has_value();
    }

    IFCSTEP_COLD static const char* scan_clean_string(const char* at, const char* limit) noexcept {
        text::Warnings warnings;
        const char* end = text::scan_string(at, limit, warnings);
        return warnings.empty() ? end : nullptr;
    }

    IFCSTEP_COLD static const char* scan_clean_binary(const char* at) noexcept {
        text::Warnings warnings;
        const char* end = text::scan_binary(at, warnings);
        return warnings.empty() ? end : nullptr;
    }

    std::size_t offset_of(const char* at) const noexcept { return static_cast<std::size_t>(at - record_); }

    bool add(Kind kind, const char*& at, const char* end) {
        sink_.add(kind, offset_of(at));
        at = end;
        return true;
    }

    bool take_mark(char mark, const char*& at) const noexcept {
        const char* next = at;
        if (*next != mark) [[unlikely]] {
            next = skip_gap(next, ahead_.end());
            if (*next != mark) return false;
        }
        at = next + 1;
        return true;
    }

    bool take_before_token(char mark, const char*& at) const noexcept {
        if (!take_mark(mark, at)) return false;
        if (starts_gap(*at)) [[unlikely]]
            at = skip_gap(at, ahead_.end());
        return true;
    }

    /// Not a reference, or a compiler would keep it in memory.
    Sink sink_;
    text::Lookahead& ahead_;
    const char* reach_;
    std::size_t shortest_packed_;
    bool is_out_of_reach_ = false;
    const char* record_ = nullptr;
    std::size_t id_digits_ = 1;
    std::uint32_t usual_stop_ = 2;
    Id id_ = 0;
};

}  // namespace ifcstep::part21
