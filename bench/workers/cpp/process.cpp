#include "process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <csignal>
#include <stdexcept>

namespace ifcstep::bench {

std::uint64_t run_command(std::vector<std::string> words) {
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (std::string& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);

    const pid_t child = fork();
    if (child == 0) {
#ifdef __linux__
        // A command that outlived its worker's timeout would slow down whatever is timed next.
        prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
        const int nowhere = open("/dev/null", O_WRONLY);
        if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0) execv(argv.front(), argv.data());
        _exit(127);
    }
    int status = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &status, 0, &usage) != child) throw std::runtime_error("cannot run the command");
    if (!WIFEXITED(status)) throw std::runtime_error("killed by signal " + std::to_string(WTERMSIG(status)));
    if (WEXITSTATUS(status) > 1) throw std::runtime_error("exit status " + std::to_string(WEXITSTATUS(status)));
    return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
}

void refuse_huge_pages() {
#ifdef __linux__
    if (prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) != 0) throw std::runtime_error("cannot turn huge pages off");
#endif
}

}  // namespace ifcstep::bench
