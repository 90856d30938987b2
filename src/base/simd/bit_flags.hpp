#pragma once

namespace ifcstep::text {

/// A flag for each of some bytes, in a plain word.
template <class Word>
struct BitFlags {
    Word set;

    BitFlags operator|(BitFlags other) const noexcept { return {set | other.set}; }
    BitFlags without(BitFlags other) const noexcept { return {set & ~other.set}; }
    /// The first byte's flag is the lowest bit.
    Word bits() const noexcept { return set; }
};

}  // namespace ifcstep::text
