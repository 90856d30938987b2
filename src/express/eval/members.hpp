#pragma once

#include "express/compile/program.hpp"
#include "express/eval/layout.hpp"

namespace ifcstep::validation {

/// Where the instances of one layout get an attribute from.
struct Member {
    enum class Source : unsigned char { not_looked_up, nowhere, slot, derivation, inverse };

    Source source = Source::not_looked_up;
    std::size_t slot = 0;
    const express::Routine* routine = nullptr;
    const Inverse* inverse = nullptr;
};

/// Without a program, derived attributes are nowhere.
Member find_member(const Layout& layout, const express::Selector& selector, const express::Program* program);

}  // namespace ifcstep::validation
