#include "command.hpp"

namespace ifcstep::cli {
namespace {

class Convert : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("IN", in_, "The model");
        arguments.positional("OUT", out_, "Where to write it; .ifczip makes an archive");
        arguments.flag("--normalize", normalize_, "Write strict ASCII, one instance a line, sorted by id");
    }

    Exit run(Console& console) override {
        console.save(console.open(in_), out_, {.normalize = normalize_});
        return Exit::done;
    }

private:
    std::string in_;
    std::string out_;
    bool normalize_ = false;
};

const Registration<Convert> convert_command("convert", "Write a model again: as it is, zipped, unzipped or normalized");

}  // namespace
}  // namespace ifcstep::cli
