#include <ifcstep/file_path.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/stream.hpp>

#include <iostream>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

class Dump : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.flag("--stream", streams_, "Print as it reads, in constant memory");
    }

    Exit run(Console& console) override {
        if (streams_) {
            print_while_reading(console);
        } else {
            print_whole(console);
        }
        return Exit::done;
    }

private:
    void print_while_reading(Console& console) const {
        std::string line;
        const auto print = [&](Instance instance) {
            line.clear();
            append_json(line, instance);
            console.print(line += '\n');
        };
        const ReadOptions options = console.read_options(path_);
        const StreamSummary summary =
            path_ == "-" ? stream(std::cin, print, options) : stream(path_from_utf8(path_), print, options);
        console.summarize(summary.diagnostic_counts);
    }

    void print_whole(Console& console) const {
        const Model model = console.open(path_);
        try {
            write_json_lines(std::cout, model);
        } catch (const Error&) {
            // The console has better words for an output that has failed.
            console.flush();
            throw;
        }
    }

    std::string path_;
    bool streams_ = false;
};

const Registration<Dump> dump_command("dump", "Print every instance as a line of JSON");

}  // namespace
}  // namespace ifcstep::cli
