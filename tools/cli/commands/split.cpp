#include <ifcstep/file_path.hpp>
#include <ifcstep/split.hpp>

#include <array>
#include <csignal>
#include <cstddef>
#include <cstdint>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

/// While it lives, a request to end the command is only noticed, so that drafts can be removed. Then it takes effect.
class DeferredInterruption {
public:
    DeferredInterruption() {
        for (std::size_t index = 0; index < signals.size(); ++index) {
            handlers_[index] = std::signal(signals[index], [](int number) { received_ = number; });
            if (handlers_[index] == SIG_IGN) std::signal(signals[index], SIG_IGN);
        }
    }
    DeferredInterruption(const DeferredInterruption&) = delete;
    DeferredInterruption& operator=(const DeferredInterruption&) = delete;
    ~DeferredInterruption() {
        for (std::size_t index = 0; index < signals.size(); ++index) std::signal(signals[index], handlers_[index]);
        if (is_requested()) std::raise(received_);
    }

    static bool is_requested() noexcept { return received_ != 0; }

private:
    static constexpr std::array signals{SIGINT, SIGTERM};
    static inline volatile std::sig_atomic_t received_ = 0;
    std::array<void (*)(int), signals.size()> handlers_{};
};

class Split : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.option("--by", "PATH", by_, "storey, building or any other path: a part for each value");
        arguments.option("-o,--output", "FOLDER", folder_, "Where to save the parts");
        arguments.flag("--dry-run", dry_run_, "Report the parts and save nothing");
        arguments.flag("--json", json_, "Report as JSON");
    }

    Exit run(Console& console) override {
        require_usage(by_.has_value(), "say how to split: --by storey, --by building or --by PATH");
        require_usage(folder_ || dry_run_, "say where to save: -o FOLDER");
        require_usage(folder_ != "-", "the parts cannot go to standard output: -o takes a folder");
        const Model model = console.open(path_);
        const SplitPlan plan = split(model, *by_, {.progress = console.progress("splitting")});
        const SplitReport report = folder_ ? plan.write(path_from_utf8(*folder_), {.dry_run = true}) : plan.report();
        console.refuse_if_strict(report);
        if (!dry_run_) save(console, plan);

        if (json_) {
            std::string out;
            append_json(out, report);
            console.print(out += '\n');
        } else if (!console.is_quiet()) {
            console.print(to_string(report));
        }
        return Exit::done;
    }

private:
    void save(Console& console, const SplitPlan& plan) const {
        const Progress bar = console.progress("saving");
        const auto progress = [&](std::uint64_t done, std::uint64_t total) {
            return !DeferredInterruption::is_requested() && (!bar || bar(done, total));
        };
        const DeferredInterruption deferred;
        plan.write(path_from_utf8(*folder_), {.progress = progress});
    }

    std::string path_;
    std::optional<std::string> by_;
    std::optional<std::string> folder_;
    bool dry_run_ = false;
    bool json_ = false;
};

const Registration<Split> split_command("split", "Save a model in parts, such as one for each storey");

}  // namespace
}  // namespace ifcstep::cli
