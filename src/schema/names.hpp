#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>

#include "base/text/ascii.hpp"

namespace ifcstep::detail {

struct NameHash {
    std::size_t operator()(std::string_view name) const noexcept {
        std::size_t hash = 0;
        for (const char c : name) hash = hash * 33 + (static_cast<unsigned char>(c) | 0x20U);
        return hash;
    }
};

struct NameEqual {
    bool operator()(std::string_view left, std::string_view right) const noexcept {
        return left == right || text::equals_ignoring_case(left, right);
    }
};

struct NameLess {
    bool operator()(std::string_view left, std::string_view right) const noexcept {
        return std::lexicographical_compare(left.begin(), left.end(), right.begin(), right.end(),
                                            [](char a, char b) { return text::to_upper(a) < text::to_upper(b); });
    }
};

/// A table of names in which case does not count. It does not own them.
template <class Meaning>
using NameMap = std::unordered_map<std::string_view, Meaning, NameHash, NameEqual>;

}  // namespace ifcstep::detail
