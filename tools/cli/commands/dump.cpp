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
        std::string line;
        const auto print = [&](Instance instance) {
            line.clear();
            append_json(line, instance);
            console.print(line += '\n');
        };
        if (streams_) {
            const ReadOptions options = console.read_options(path_);
            const StreamSummary summary =
                path_ == "-" ? stream(std::cin, print, options) : stream(path_from_utf8(path_), print, options);
            console.summarize(summary.diagnostic_counts);
        } else {
            const Model model = console.open(path_);
            for (const Instance instance : model) print(instance);
        }
        return Exit::done;
    }

private:
    std::string path_;
    bool streams_ = false;
};

const Registration<Dump> dump_command("dump", "Print every instance as a line of JSON");

}  // namespace
}  // namespace ifcstep::cli
