#include "base/text/words.hpp"

#include <fast_float/fast_float.h>

#include <cmath>

namespace ifcstep::text {

template <>
std::optional<double> as_number<double>(std::string_view word) noexcept {
    double number = 0;
    const auto [end, failure] = fast_float::from_chars(word.data(), word.data() + word.size(), number);
    if (failure != std::errc() || end != word.data() + word.size()) return std::nullopt;
    // Older versions of fast_float round what is out of range to zero or infinity, and report nothing.
    const bool is_out_of_range =
        (number == 0 || std::isinf(number)) && word.find_first_of("123456789") < word.find_first_of("eE");
    return is_out_of_range ? std::nullopt : std::optional(number);
}

}  // namespace ifcstep::text
