#include <ifcstep/file_path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/remove.hpp>
#include <ifcstep/select.hpp>
#include <ifcstep/table.hpp>

#include <algorithm>
#include <iostream>
#include <map>
#include <set>

#include "command.hpp"
#include "edit_report.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

/// What the removals did for the objects that stay. A later step may move one again, or remove it.
class KeptObjects {
public:
    void add(const RemoveReport& report) {
        for (const Reparented& move : report.reparented) parents_[move.object] = move.parent;
        restated_.insert(report.restated.begin(), report.restated.end());
        std::erase_if(parents_, [](const auto& move) { return !move.first.exists() || !move.second.exists(); });
        std::erase_if(restated_, [](Instance product) { return !product.exists(); });
    }

    /// A few by name, and many by their number.
    std::string text() const {
        constexpr std::size_t most_named = 40;
        std::string out;
        const auto add_line = [&](const std::string& line) { out += printable(line) + '\n'; };
        std::map<Instance, std::size_t> counts;
        for (const auto& [object, parent] : parents_) {
            if (parents_.size() <= most_named) {
                add_line("moved " + to_display_text(object) + " up to " + to_display_text(parent));
            } else {
                ++counts[parent];
            }
        }
        for (const auto& [parent, count] : counts) {
            add_line("moved " + std::to_string(count) + (count == 1 ? " object" : " objects") + " up to " +
                     to_display_text(parent));
        }
        if (restated_.size() > most_named) {
            add_line("kept " + std::to_string(restated_.size()) + " products where they are, with new placements");
        } else {
            for (const Instance product : restated_)
                add_line("kept " + to_display_text(product) + " where it is, with a new placement");
        }
        return out;
    }

    void write(JsonWriter& json) const {
        json.key("reparented").begin_array();
        for (const auto& [object, parent] : parents_) {
            json.begin_object().member("id", object.id()).member("parent", parent.id()).end_object();
        }
        json.end_array().key("restated").begin_array();
        for (const Instance product : restated_) json.value(product.id());
        json.end_array();
    }

private:
    std::map<Instance, Instance> parents_;
    std::set<Instance> restated_;
};

class Edit : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.repeated("--set", "SELECTOR.PATH=VALUE", adder(Action::set),
                           "Set an Attribute or a Pset.Property from plain text; $ unsets");
        arguments.repeated("--remove", "SELECTOR", adder(Action::remove), "Remove instances, and what only they used");
        arguments.repeated("--from-csv", "TABLE", adder(Action::from_csv), "Set the cells of a table that differ");
        arguments.option("-o,--output", "OUT", output_, "Where to save");
        arguments.flag("--in-place", in_place_, "Save over FILE");
        arguments.flag("--dry-run", dry_run_, "Report the changes and save nothing");
        arguments.flag("--keep-unused", keep_unused_, "Leave the geometry and properties of what is removed");
        arguments.flag("--with-contents", with_contents_, "Also remove what a removed storey or assembly holds");
        arguments.flag("--json", json_, "Report every change as JSON");
    }

    Exit run(Console& console) override {
        // Asked before the save, which may put another file under that name.
        shares_output_ = output_ && names_standard_output(*output_);
        check_usage();
        Model model = console.open(path_);
        Transaction transaction = model.transaction();
        for (const Step& step : steps_) apply(step, model, console);
        const Changes changes = transaction.changes();
        transaction.commit();

        const bool saves = !dry_run_ && (output_ || !changes.empty());
        if (saves) console.save(model, output_.value_or(path_));
        report(model, changes, console);
        return Exit::done;
    }

private:
    enum class Action { set, remove, from_csv };

    struct Step {
        Action action;
        std::vector<std::string> arguments;
    };

    /// Removals in a row are one step, so that instances which need each other can go together. So are assignments,
    /// which share one list of the model's names.
    std::function<void(const std::string&)> adder(Action action) {
        return [this, action](const std::string& argument) {
            const bool joins = action != Action::from_csv && !steps_.empty() && steps_.back().action == action;
            if (!joins) steps_.push_back({action, {}});
            steps_.back().arguments.push_back(action == Action::from_csv ? one_input(argument) : argument);
        };
    }

    void check_usage() const {
        const auto require = [](bool condition, const char* message) {
            if (!condition) throw Error(ErrorKind::refused, message);
        };
        const auto reads_standard_input = [](const Step& step) {
            return step.action == Action::from_csv && step.arguments.front() == "-";
        };
        require(!steps_.empty(), "say what to do: --set, --remove or --from-csv");
        require(output_ || in_place_ || dry_run_, "say where to save: -o OUT or --in-place");
        require(!with_contents_ || std::ranges::count(steps_, Action::remove, &Step::action) > 0,
                "--with-contents needs --remove");
        require(!(output_ && in_place_), "-o and --in-place exclude each other");
        require(!(in_place_ && path_ == "-"), "standard input cannot be edited in place");
        if (json_ && shares_output_)
            throw Error(ErrorKind::refused, "--json and -o " + printable(*output_) + " cannot share standard output");
        require(std::ranges::count_if(steps_, reads_standard_input) + (path_ == "-" ? 1 : 0) <= 1,
                "standard input can be read only once");
    }

    void apply(const Step& step, Model& model, Console& console) {
        const std::string& argument = step.arguments.front();
        if (step.action == Action::set) {
            for (const Diagnostic& warning : set_by_path(model, step.arguments).warnings) console.warn(warning);
        } else if (step.action == Action::remove) {
            const RemoveOptions options{.with_unused = !keep_unused_,
                                        .with_contents = with_contents_,
                                        .progress = console.progress("removing")};
            kept_.add(remove_instances(model, select(model, step.arguments), options));
        } else {
            const ImportOptions options{.refuse_invalid = true};
            const CsvReport table = argument == "-" ? apply_table(model, std::cin, "<stdin>", options)
                                                    : apply_table_file(model, path_from_utf8(argument), options);
            for (const Diagnostic& warning : table.warnings) console.warn(warning);
            console.log(std::to_string(table.changed_cells) + " cells differ in " + std::to_string(table.rows) +
                        " rows");
        }
    }

    void report(Model& model, const Changes& changes, Console& console) const {
        if (json_) {
            std::string out;
            JsonWriter json(out);
            write_edit_report(json.begin_object(), model, changes);
            kept_.write(json);
            json.end_object();
            return console.print(out + '\n');
        }
        if (console.is_quiet()) return;
        const std::string text = kept_.text() + edit_report(model, changes);
        if (!shares_output_) return console.print(text);
        for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
            console.tell(rest.substr(0, rest.find('\n')));
        }
    }

    std::string path_;
    std::vector<Step> steps_;
    std::optional<std::string> output_;
    bool shares_output_ = false;
    bool in_place_ = false;
    bool dry_run_ = false;
    bool keep_unused_ = false;
    bool with_contents_ = false;
    bool json_ = false;
    KeptObjects kept_;
};

const Registration<Edit> edit_command("edit", "Set values and remove instances, keeping every other byte");

}  // namespace
}  // namespace ifcstep::cli
