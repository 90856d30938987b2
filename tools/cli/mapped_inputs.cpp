#include "mapped_inputs.hpp"

#include <ifcstep/file_path.hpp>
#include <ifcstep/mapping.hpp>

#include <array>
#include <atomic>
#include <memory>

#include "system.hpp"

namespace ifcstep::cli {
namespace {

// Watches begin and end while the command has no other thread, so only a handler on this one can come between.
std::array<std::unique_ptr<FileWatch>, 64> watches;
std::atomic<std::size_t> watch_count = 0;

}  // namespace

bool watch_input(const std::string& path) {
    if (watch_count == watches.size()) return false;
    watches[watch_count] = std::make_unique<FileWatch>(path_from_utf8(path));
    ++watch_count;
    exit_when_input_changes();
    return true;
}

void unwatch_last_input() noexcept { watches[--watch_count].reset(); }

void unwatch_all_inputs() noexcept {
    while (watch_count != 0) unwatch_last_input();
}

const char* find_changed_input() noexcept {
    for (std::size_t watch = 0; watch < watch_count; ++watch) {
        if (watches[watch]->has_changed()) return watches[watch]->message();
    }
    return nullptr;
}

}  // namespace ifcstep::cli
