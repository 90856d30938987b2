#pragma once

// What the statements of edition 3's ANCHOR and REFERENCE sections define and use.

#include <ifcstep/id.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::part21 {

/// `<door>=(#1,<#frame>){note:#2};` or `#12=<other.ifc#door>;`
struct Link {
    /// The value, or one of an anchor's tags.
    struct Part {
        /// The parts' texts in a row are the statement without its semicolon.
        std::string_view text;
        /// Of `#12` and `@12`, which share one pool of numbers.
        std::vector<Id> numbers;
        /// Of `<#frame>`, which means an anchor of the same file.
        std::vector<std::string> local_anchors;
    };

    /// What an anchor defines.
    std::string name;
    /// What a reference defines.
    std::optional<Id> number;
    /// The value comes first.
    std::vector<Part> parts;
};

/// Of a statement that `scan_link` has accepted.
Link parse_link(std::string_view statement);

/// Of `#12` or `@12`; nothing if something else stands at `at`, or beyond 64 bits.
std::optional<Id> occurrence_number(const char* at);

}  // namespace ifcstep::part21
