#include <ifcstep/diff_text.hpp>
#include <ifcstep/file_path.hpp>

#include <iostream>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

class DiffTextCommand : public Command {
public:
    void declare(Arguments& arguments) override { arguments.input("FILE", path_, "The model"); }

    // Git gives up on a whole log at any status but 0, and would print each warning for every version.
    Exit run(Console& console) override {
        ReadOptions options = console.read_options(path_);
        options.recover = true;
        options.on_diagnostic = nullptr;
        options.progress = nullptr;
        console.print(path_ == "-" ? diff_text(read(std::cin, options)) : diff_text(path_from_utf8(path_), options));
        return Exit::done;
    }

private:
    std::string path_;
};

const Registration<DiffTextCommand> diff_text_command("diff-text", "Print a model as one fact a line, for git diff");

}  // namespace
}  // namespace ifcstep::cli
