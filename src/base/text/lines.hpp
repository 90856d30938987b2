#pragma once

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace ifcstep::text {

/// Line and column, counted as text goes by. LF, CR and CRLF each end a line.
class LineCounter {
public:
    void advance(std::string_view text) noexcept;
    /// Of a stretch of text alone, which `before` precedes.
    static LineCounter of_stretch(std::string_view stretch, char before) noexcept;
    /// The same as advancing over that stretch.
    void advance(const LineCounter& stretch) noexcept;

    /// Gives `diagnostic` this place, which is `offset` in `text`, and the line around it.
    void place(Diagnostic& diagnostic, std::string_view text, std::size_t offset) const;

    /// How many bytes `place` looks at on either side.
    static constexpr std::size_t reach = 64;

private:
    std::uint64_t line_ = 1;
    std::uint64_t column_ = 1;
    bool after_carriage_return_ = false;
};

}  // namespace ifcstep::text
