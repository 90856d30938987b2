#include <ifcstep/table.hpp>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

/// Keeps the line ends and tabs that lay the table out.
std::string printable_table(std::string_view csv) {
    std::string out;
    while (!csv.empty()) {
        const std::size_t end = csv.find_first_of("\n\t");
        out += printable(csv.substr(0, end)) + csv[end];
        csv.remove_prefix(end + 1);
    }
    return out;
}

class Table : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("FILE", path_, "The model");
        arguments.positional("TYPE", entity_, "An entity; each of its instances, subtypes included, gets a row");
        arguments.repeated(
            "--columns", "A,B,Pset.Property", [this](const std::string& list) { add_columns(list); },
            "Attributes, properties or whole sets (Pset.*); all by default");
        arguments.option("--separator", "CHARACTER", separator_, "',' (the default), ';' or 'tab'");
        arguments.flag("--decimal-comma", options_.decimal_comma, "Write 2,5 for 2.5");
        arguments.flag("--bom", options_.byte_order_mark, "Begin with a byte-order mark, which Excel needs for UTF-8");
    }

    Exit run(Console& console) override {
        if (separator_)
            options_.separator = separator_ == "tab" ? '\t' : separator_->size() == 1 ? separator_->front() : '\0';
        const Model model = console.open(path_);
        const std::string csv = to_csv(model.by_type(entity_), options_);
        console.prints_to_terminal() ? console.print(printable_table(csv)) : console.print(csv);
        return Exit::done;
    }

private:
    /// A comma between double quotes belongs to the name.
    void add_columns(std::string_view list) {
        std::string name;
        bool in_quotes = false;
        for (const char c : std::string(list) + ',') {
            if (c == '"') {
                in_quotes = !in_quotes;
            } else if (c == ',' && !in_quotes) {
                if (!name.empty()) options_.columns.push_back(name);
                name.clear();
            } else if (c != ' ' || in_quotes || !name.empty()) {
                name += c;
            }
        }
        if (in_quotes) throw Error(ErrorKind::syntax, "a quote in --columns is never closed");
    }

    std::string path_;
    std::string entity_;
    std::optional<std::string> separator_;
    TableOptions options_;
};

const Registration<Table> table_command("table", "Print attributes and properties as CSV, for a spreadsheet");

}  // namespace
}  // namespace ifcstep::cli
