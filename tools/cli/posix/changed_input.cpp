#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <string_view>
#include <utility>

#include "mapped_inputs.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

[[noreturn]] void exit_with(std::string_view message) noexcept {
    // Several threads may fault at once.
    static std::atomic_flag is_exiting;
    while (is_exiting.test_and_set()) pause();
    for (const std::string_view part : {std::string_view("ifcstep: error: "), message, std::string_view("\n")}) {
        if (write(STDERR_FILENO, part.data(), part.size()) < 0) break;
    }
    _exit(2);
}

void look_for_change(int signal) {
    const int earlier_error = errno;
    if (const char* message = find_changed_input()) exit_with(message);
    if (signal == SIGBUS) exit_with("cannot read the mapped file; is its drive still there?");
    errno = earlier_error;
    if (signal == SIGVTALRM) return;
    // This fault is ours, so it ends the process as it would have.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

}  // namespace

bool maps_by_default() noexcept { return true; }

// Reading past a cut causes SIGBUS. Other text than was checked can cause any fault, or a loop, which the timer ends.
void exit_when_input_changes() noexcept {
    static bool has_begun = false;
    if (std::exchange(has_begun, true)) return;
    struct sigaction action {};
    action.sa_handler = look_for_change;
    action.sa_flags = SA_RESTART;
    sigfillset(&action.sa_mask);
    for (const int signal : {SIGBUS, SIGSEGV, SIGILL, SIGFPE, SIGTRAP, SIGABRT, SIGVTALRM})
        sigaction(signal, &action, nullptr);
    constexpr timeval interval{.tv_sec = 0, .tv_usec = 200'000};
    const itimerval timer{interval, interval};
    setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

}  // namespace ifcstep::cli
