#pragma once

// Numbers as people and spreadsheets write them: `1234.5`, `1234,5`, `1,234.5`, `1 234,5`, `1.2E+03`.

#include <ifcstep/id.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::formats {

/// Between two marks of thousands.
inline constexpr std::size_t digits_in_group = 3;

struct Number {
    double real = 0;
    /// Set for a whole number that 64 bits hold exactly, `12.0` included.
    std::optional<std::int64_t> integer;
};

/// The one or two things that a text may mean. Both are set only for the likes of `1,234`.
struct NumberReadings {
    std::optional<Number> with_decimal_point;
    std::optional<Number> with_decimal_comma;

    explicit NumberReadings(std::string_view text);

    bool is_ambiguous() const noexcept;
    const std::optional<Number>& with(char decimal_mark) const noexcept {
        return decimal_mark == ',' ? with_decimal_comma : with_decimal_point;
    }
};

/// Settles what `1,234` and `1.234` mean, from the other numbers of the same table.
class NumberStyle {
public:
    /// The mark to assume while no number shows one.
    explicit NumberStyle(char usual_decimal_mark = '.') : usual_(usual_decimal_mark) {}

    void learn_from(std::string_view number);
    void learn_decimal_mark(char mark) noexcept { uses_of(mark).decimal = true; }

    bool is_decimal_mark(char mark) const noexcept;
    char usual_decimal_mark() const noexcept { return usual_; }
    /// Nothing for what is no finite number. Throws an `Error` for one that stays ambiguous.
    std::optional<Number> read(std::string_view text) const;

private:
    struct Uses {
        bool decimal = false;
        bool thousands = false;
    };

    Uses& uses_of(char mark) noexcept { return mark == ',' ? comma_ : point_; }
    const Uses& uses_of(char mark) const noexcept { return mark == ',' ? comma_ : point_; }

    char usual_;
    Uses point_;
    Uses comma_;
};

/// Of `12` or `#12`.
std::optional<Id> id_from(std::string_view text);

constexpr char other_mark(char mark) noexcept { return mark == ',' ? '.' : ','; }
/// The last comma or point in a number; a point if it has neither.
char last_mark(std::string_view number) noexcept;

/// `real` rounded to this many significant digits.
double rounded(double real, int digits);

/// What `text::real_text` makes of a real's token, where that is just the token without its final zeros. Else empty.
std::string_view shortened_real(std::string_view token) noexcept;

}  // namespace ifcstep::formats
