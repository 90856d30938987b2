#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>

namespace ifcstep::splitting {

/// Gives out the names of IFC files for one folder. They are safe and distinct on Linux, macOS and Windows alike, so
/// that the folder can be copied anywhere.
class FileNames {
public:
    /// `title` is any text. `Attic` gives `Attic.ifc`, and then `Attic (2).ifc`. Amortized linear in the title.
    std::string take(std::string_view title);

private:
    /// For each name that is taken, without case and accents: the last number that was tried after it.
    std::unordered_map<std::string, std::size_t> taken_;
};

}  // namespace ifcstep::splitting
