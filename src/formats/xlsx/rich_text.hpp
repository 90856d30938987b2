#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/xlsx/escapes.hpp"

namespace ifcstep::formats {

/// Follows the elements within a shared or an inline string, and joins its runs. It leaves out the phonetic ones.
class RichText {
public:
    /// Whether an element that it was told of is still open.
    bool is_open() const noexcept { return depth_ > 0; }

    void start(std::string_view name) noexcept {
        ++depth_;
        if (phonetic_depth_ == 0 && name == "rPh") phonetic_depth_ = depth_;
        is_in_run_ = phonetic_depth_ == 0 && name == "t";
    }
    void append_text(std::string& out, std::string_view content) const {
        if (is_in_run_) append_xlsx_unescaped(out, content);
    }
    void end() noexcept {
        if (depth_-- == phonetic_depth_) phonetic_depth_ = 0;
        is_in_run_ = false;
    }

private:
    std::size_t depth_ = 0;
    std::size_t phonetic_depth_ = 0;
    bool is_in_run_ = false;
};

}  // namespace ifcstep::formats
