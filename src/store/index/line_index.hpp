#pragma once

#include <string_view>
#include <vector>

#include "base/text/lines.hpp"

namespace ifcstep::detail {

/// Finds the line and column of any offset in constant time, by counting on from the last checkpoint.
class LineIndex {
public:
    LineIndex(std::string_view text, unsigned threads);

    void place(Diagnostic& diagnostic, std::size_t offset) const {
        text::LineCounter counter = checkpoints_[offset / checkpoint_bytes];
        counter.advance(text_.substr(offset - offset % checkpoint_bytes, offset % checkpoint_bytes));
        counter.place(diagnostic, text_, offset);
    }

private:
    static constexpr std::size_t checkpoint_bytes = 4096;

    std::string_view text_;
    std::vector<text::LineCounter> checkpoints_;
};

}  // namespace ifcstep::detail
