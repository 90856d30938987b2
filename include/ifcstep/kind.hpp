#pragma once

#include <cstdint>

namespace ifcstep {

/// What a file holds in one place.
enum class Kind : std::uint8_t {
    null,         ///< `$`
    derived,      ///< `*`
    integer,      ///< `12`
    real,         ///< `12.`
    string,       ///< `'text'`
    enumeration,  ///< `.ITEM.`, booleans among them
    binary,       ///< `"0FF"`
    instance,     ///< `#12`
    list,         ///< `(1,2)`
    typed,        ///< `IFCLABEL('text')`
    external,     ///< `@12`, `@NAME` or `#NAME`: in edition 3, something defined outside the file
};

}  // namespace ifcstep
