#include <ifcstep/file_path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/reclass.hpp>
#include <ifcstep/remove.hpp>
#include <ifcstep/select.hpp>
#include <ifcstep/table.hpp>

#include <algorithm>
#include <iostream>

#include "command.hpp"
#include "edit/edit_report.hpp"
#include "edit/step_reports.hpp"
#include "model_output.hpp"

namespace ifcstep::cli {
namespace {

void require_selector(const std::string& assignment) {
    const std::size_t mark = assignment.find_first_of(".=");
    require_usage(mark == std::string::npos || assignment[mark] == '.',
                  "--set " + printable(assignment) + " needs a --select before it, or the form SELECTOR.PATH=VALUE");
}

class Edit : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.repeated("--select", "QUERY", adder(Action::select),
                           "Choose the objects for each --set and --reclass after it");
        arguments.repeated("--set", "PATH=VALUE", adder(Action::set),
                           "Set an Attribute or a Pset.Property from plain text; $ unsets. "
                           "Without --select, write SELECTOR.PATH=VALUE");
        arguments.repeated("--reclass", "ENTITY", adder(Action::reclass),
                           "Change the entity of the selected objects, keeping ids and relationships");
        arguments.repeated("--remove", "QUERY", adder(Action::remove), "Remove instances, and what only they used");
        arguments.repeated("--header", "FIELD=VALUE", adder(Action::header),
                           "Set a field of the header, such as name, author or description");
        arguments.repeated("--from-table,--from-csv", "CSV_OR_XLSX", adder(Action::from_table),
                           "Set the cells of a table that differ");
        arguments.option("--sheet", "NAME", sheet_, "Which sheet of a workbook to read");
        output_.declare(arguments, path_);
        arguments.flag("--keep-unused", keep_unused_, "Leave the geometry and properties of what is removed");
        arguments.flag("--with-contents", with_contents_, "Also remove what a removed storey or assembly holds");
    }

    Exit run(Console& console) override {
        check_usage();
        check_steps();
        Model model = console.open(path_);
        Transaction transaction = model.transaction();
        for (const Step& step : steps_) apply(step, model, console);
        Changes changes = transaction.changes();
        transaction.commit();

        output_.save(console, model, !changes.empty());
        report(model, std::move(changes), console);
        return Exit::done;
    }

private:
    enum class Action { select, set, reclass, remove, header, from_table };

    struct Step {
        Action action;
        std::vector<std::string> arguments;
    };

    /// Removals in a row are one step, so that instances which need each other can go together. So are assignments,
    /// which share one list of the model's names.
    std::function<void(const std::string&)> adder(Action action) {
        return [this, action](const std::string& argument) {
            const bool can_join = action == Action::set || action == Action::remove;
            if (!can_join || steps_.empty() || steps_.back().action != action) steps_.push_back({action, {}});
            steps_.back().arguments.push_back(action == Action::from_table ? one_input(argument) : argument);
        };
    }

    void check_usage() {
        const auto reads_standard_input = [](const Step& step) {
            return step.action == Action::from_table && step.arguments.front() == "-";
        };
        require_usage(!steps_.empty(), "say what to do: --set, --reclass, --remove, --header or --from-table");
        output_.check();
        require_usage(!with_contents_ || std::ranges::count(steps_, Action::remove, &Step::action) > 0,
                      "--with-contents needs --remove");
        require_usage(!sheet_ || std::ranges::count(steps_, Action::from_table, &Step::action) > 0,
                      "--sheet needs --from-table");
        require_usage(std::ranges::count_if(steps_, reads_standard_input) + (path_ == "-" ? 1 : 0) <= 1,
                      "standard input can be read only once");
    }

    /// A selection that nothing uses was meant for a step before it, or to narrow a removal.
    void check_steps() const {
        const Step* selection = nullptr;
        bool is_used = true;
        const auto require_use = [&] {
            if (is_used) return;
            throw Error(ErrorKind::refused, "no --set or --reclass follows --select " +
                                                printable(selection->arguments.front()) +
                                                "; it holds for those after it, and --remove takes its own query");
        };
        for (const Step& step : steps_) {
            if (step.action == Action::select) {
                require_use();
                selection = &step;
            }
            require_usage(step.action != Action::reclass || selection != nullptr,
                          "--reclass needs a --select before it");
            require_usage(step.action != Action::header || step.arguments.front().find('=') != std::string::npos,
                          "--header takes FIELD=VALUE, not " + printable(step.arguments.front()));
            if (step.action == Action::set && selection == nullptr)
                std::ranges::for_each(step.arguments, require_selector);
            is_used = step.action == Action::set || step.action == Action::reclass ||
                      (is_used && step.action != Action::select);
        }
        require_use();
    }

    void apply(const Step& step, Model& model, Console& console) {
        const std::string& argument = step.arguments.front();
        const auto warn = [&](const std::vector<Diagnostic>& warnings) {
            for (const Diagnostic& warning : warnings) console.warn(warning);
        };
        switch (step.action) {
            case Action::select: selected_ = console.select(model, step.arguments, Match::required); return;
            case Action::set:
                return warn((selected_ ? set_by_path(selection(), step.arguments) : set_by_path(model, step.arguments))
                                .warnings);
            case Action::reclass: {
                const ReclassReport report =
                    reclass(model, selection(), argument, {.progress = console.progress("reclassing")});
                reclassed_.add(report);
                return warn(report.warnings);
            }
            case Action::remove:
                // This `select` refuses a query that may hold a mistake.
                return kept_.add(remove_instances(model, select(model, step.arguments),
                                                  {.with_unused = !keep_unused_,
                                                   .with_contents = with_contents_,
                                                   .progress = console.progress("removing")}));
            case Action::header: {
                const std::size_t equals = argument.find('=');
                return model.header().set_from_text(argument.substr(0, equals), argument.substr(equals + 1));
            }
            case Action::from_table: return warn(apply_cells(argument, model, console));
        }
    }

    /// Without those that a step has removed meanwhile.
    std::span<const Instance> selection() {
        std::erase_if(*selected_, [](Instance object) { return !object.exists(); });
        require_usage(!selected_->empty(), "all that was selected has been removed");
        return *selected_;
    }

    std::vector<Diagnostic> apply_cells(const std::string& path, Model& model, Console& console) const {
        const ImportOptions options{
            .refuse_invalid = true, .sheet = sheet_.value_or(""), .progress = console.progress("reading the table")};
        CsvReport table = path == "-" ? apply_table(model, std::cin, "<stdin>", options)
                                      : apply_table_file(model, path_from_utf8(path), options);
        console.log(std::to_string(table.changed_cells) + " cells differ in " + std::to_string(table.rows) + " rows");
        return std::move(table.warnings);
    }

    void report(Model& model, Changes changes, Console& console) const {
        if (output_.wants_json()) {
            std::string out;
            JsonWriter json(out);
            write_edit_report(json.begin_object(), model, std::move(changes));
            kept_.write(json);
            reclassed_.write(json);
            json.end_object();
            return console.print(out + '\n');
        }
        if (console.is_quiet()) return;
        output_.print(console, kept_.text() + reclassed_.text() + edit_report(model, std::move(changes)));
    }

    std::string path_;
    std::vector<Step> steps_;
    std::optional<std::string> sheet_;
    ModelOutput output_;
    bool keep_unused_ = false;
    bool with_contents_ = false;
    std::optional<std::vector<Instance>> selected_;
    KeptObjects kept_;
    ReclassedObjects reclassed_;
};

const Registration<Edit> edit_command("edit",
                                      "Set values, change entities and remove instances, keeping every other byte");

}  // namespace
}  // namespace ifcstep::cli
