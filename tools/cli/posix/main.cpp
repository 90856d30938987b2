#include <algorithm>
#include <csignal>
#include <ios>

#include "program.hpp"

int main(int count, char** words) {
    std::ios::sync_with_stdio(false);
    // A write past the limit on file size then fails, where it would kill the process.
    std::signal(SIGXFSZ, SIG_IGN);
    // A reader that has seen enough ends the command quietly, even where the parent ignores this signal.
    std::signal(SIGPIPE, SIG_DFL);
    return ifcstep::cli::run_program({words + std::min(count, 1), words + count});
}
