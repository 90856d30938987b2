#pragma once

#include <ifcstep/diagnostic.hpp>

#include <deque>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "schema/facts.hpp"

namespace ifcstep::express {

/// An EXPRESS text. Tokens, trees and facts are views of it.
struct Source {
    std::string file{};
    std::string text{};
    /// Labels for the rules that the text leaves without one.
    std::deque<std::string> labels{};
};

/// Throws an `Error` if the file cannot be read.
std::shared_ptr<Source> read_source(const std::filesystem::path& file);
std::shared_ptr<Source> copy_source(std::string_view text);

/// A fault with its line, column and excerpt.
Diagnostic locate(const Source& source, const detail::SchemaFault& fault);

/// Runs `work`, and turns a `SchemaFault` into a `ReadError`.
template <class Work>
auto locating_faults(const Source& source, const Work& work) {
    try {
        return work();
    } catch (const detail::SchemaFault& fault) {
        throw ReadError(fault.kind(), locate(source, fault));
    }
}

}  // namespace ifcstep::express
