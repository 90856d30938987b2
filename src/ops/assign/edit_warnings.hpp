#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/concat.hpp"

namespace ifcstep::ops {

/// Where a value came from: a table's row or an object's position, and a position among the reader's addresses.
struct Origin {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// Keeps the first warning of each kind and counts the rest, since a table may have a million alike.
class EditWarnings {
public:
    struct Warning {
        std::string_view rule;
        /// Tells the kinds of one rule apart.
        std::size_t variant = 0;
        Origin origin;
        std::string first_message;
        std::size_t count = 1;

        std::string message() const {
            return count == 1 ? first_message : text::concat(first_message, " (", count, " such values)");
        }
    };

    /// `describe` is called only for the first of its kind.
    template <class Describe>
    void add(std::string_view rule, std::size_t variant, Origin origin, const Describe& describe) {
        for (Warning& warning : all_) {
            if (warning.rule != rule || warning.variant != variant) continue;
            ++warning.count;
            return;
        }
        all_.push_back({rule, variant, origin, describe()});
    }

    const std::vector<Warning>& all() const noexcept { return all_; }

private:
    std::vector<Warning> all_;
};

}  // namespace ifcstep::ops
