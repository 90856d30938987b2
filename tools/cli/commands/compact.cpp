#include <ifcstep/compact.hpp>

#include "model_output.hpp"

namespace ifcstep::cli {
namespace {

class Compact : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.flag("--keep-equal", keep_equal_, "Unite nothing; only drop what is unused");
        arguments.flag("--keep-unused", keep_unused_, "Drop nothing that is unused; only unite what is equal");
        output_.declare(arguments, path_);
    }

    Exit run(Console& console) override {
        require_usage(!keep_equal_ || !keep_unused_, "--keep-equal and --keep-unused together leave nothing to do");
        output_.check();
        const CompactResult result = compact(
            console.open(path_),
            {.unite_equal = !keep_equal_, .drop_unused = !keep_unused_, .progress = console.progress("compacting")});
        return output_.finish(console, result.model, result.report, !result.report.entities.empty());
    }

private:
    std::string path_;
    bool keep_equal_ = false;
    bool keep_unused_ = false;
    ModelOutput output_;
};

const Registration<Compact> compact_command("compact", "Unite equal instances and drop unused ones");

}  // namespace
}  // namespace ifcstep::cli
