#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ifcstep::bench {

/// Runs the ifcstep command, drops what it prints, and gives its peak memory. The harness cannot ask for that itself,
/// since a child's peak starts at its parent's. Throws if the command fails; findings are no failure.
std::uint64_t run_command(std::vector<std::string> words);

/// From now on this process gets no transparent huge pages, as on most systems. Only Linux has them.
void refuse_huge_pages();

}  // namespace ifcstep::bench
