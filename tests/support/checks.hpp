#pragma once

#include <doctest/doctest.h>

#include <ifcstep/error.hpp>

#include <ostream>
#include <string>
#include <string_view>

namespace ifcstep::test {

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// Requires that `action` throws an `Error` of this kind, and gives its message.
template <class Action>
std::string failure(ErrorKind kind, const Action& action) {
    try {
        action();
    } catch (const Error& error) {
        CHECK_MESSAGE(error.kind() == kind, std::string(error.what()));
        return error.what();
    }
    FAIL("nothing was thrown");
    return {};
}

}  // namespace ifcstep::test
