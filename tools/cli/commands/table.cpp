#include <ifcstep/file_path.hpp>
#include <ifcstep/path.hpp>
#include <ifcstep/table.hpp>

#include <sstream>
#include <streambuf>
#include <utility>

#include "command.hpp"
#include "system.hpp"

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

class PrintedBytes : public std::streambuf {
public:
    explicit PrintedBytes(Console& console) : console_(console) {}

protected:
    std::streamsize xsputn(const char* bytes, std::streamsize count) override {
        console_.print({bytes, static_cast<std::size_t>(count)});
        return count;
    }

private:
    Console& console_;
};

class Table : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.positional("SELECTOR", selector_, "An entity or a query; each instance that it selects gets a row");
        arguments.repeated(
            "--columns", "A,B,Pset.Property", [this](const std::string& list) { add_columns(list); },
            "Paths such as Name, Pset.Property, Pset.* or type.Name; all values by default");
        arguments.option("-o,--output", "OUT", output_, "Save it as .xlsx or .csv, in place of printing CSV");
        arguments.option("--separator", "CHARACTER", separator_, "',' (the default), ';' or 'tab'");
        arguments.flag("--decimal-comma", options_.decimal_comma, "Write 2,5 for 2.5");
        arguments.flag("--bom", options_.byte_order_mark, "Begin with a byte-order mark, which Excel needs for UTF-8");
    }

    Exit run(Console& console) override {
        if (separator_)
            options_.separator = separator_ == "tab" ? '\t' : separator_->size() == 1 ? separator_->front() : '\0';
        const ReadOptions reading = console.read_options(path_);
        const Model model = console.open(path_, reading);
        const std::vector<Instance> objects = console.select(model, {&selector_, 1}, Match::optional);
        options_.strict = reading.strict;
        if (output_ && output_ != "-") {
            save(console, objects);
        } else if (reading.strict || console.prints_to_terminal()) {
            // A strict run prints nothing if the last row brings a warning.
            print_whole(console, objects);
        } else {
            stream(console, objects);
        }
        return Exit::done;
    }

private:
    void save(Console& console, std::span<const Instance> objects) {
        if (!names_standard_output(*output_)) options_.progress = console.progress("writing");
        for (const Diagnostic& warning : write_table_file(path_from_utf8(*output_), objects, options_).warnings)
            console.warn(warning);
    }

    void print_whole(Console& console, std::span<const Instance> objects) const {
        std::ostringstream out;
        for (const Diagnostic& warning : write_table(out, objects, options_).warnings) console.warn(warning);
        const std::string csv = std::move(out).str();
        console.prints_to_terminal() ? console.print(printable_table(csv)) : console.print(csv);
    }

    void stream(Console& console, std::span<const Instance> objects) const {
        PrintedBytes printed(console);
        std::ostream out(&printed);
        // So that what the console throws comes through.
        out.exceptions(std::ios::badbit);
        for (const Diagnostic& warning : write_table(out, objects, options_).warnings) console.warn(warning);
    }

    void add_columns(std::string_view list) {
        for (std::string& path : split_paths(list)) options_.columns.push_back(std::move(path));
    }

    std::string path_;
    std::string selector_;
    std::optional<std::string> output_;
    std::optional<std::string> separator_;
    TableOptions options_;
};

const Registration<Table> table_command("table", "Print attributes and properties as CSV, or save them for Excel");

}  // namespace
}  // namespace ifcstep::cli
