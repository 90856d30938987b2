#include "program.hpp"

#include "command.hpp"

namespace ifcstep::cli {

int run_program(const std::vector<std::string>& words) {
    Console console;
    try {
        const std::unique_ptr<Command> command = parse_command_line(words, console);
        const Exit exit = command ? command->run(console) : Exit::done;
        console.flush();
        return static_cast<int>(exit == Exit::done && console.recovered_damage() ? Exit::findings : exit);
    } catch (const std::exception& failure) {
        console.report_failure(failure);
        return static_cast<int>(Exit::failed);
    }
}

}  // namespace ifcstep::cli
