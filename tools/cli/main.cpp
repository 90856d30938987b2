#include <ios>

#include "command.hpp"
#include "system.hpp"

int main(int count, char** words) {
    using namespace ifcstep::cli;
    std::ios::sync_with_stdio(false);
    survive_large_writes();
    Console console;
    try {
        const std::unique_ptr<Command> command = parse_command_line(count, words, console);
        const Exit exit = command ? command->run(console) : Exit::done;
        console.flush();
        return static_cast<int>(exit == Exit::done && console.recovered_damage() ? Exit::findings : exit);
    } catch (const std::exception& failure) {
        console.report_failure(failure);
        return static_cast<int>(Exit::failed);
    }
}
