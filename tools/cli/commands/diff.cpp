#include <ifcstep/diff.hpp>
#include <ifcstep/json.hpp>

#include "captions.hpp"
#include "command.hpp"
#include "edit_report.hpp"

namespace ifcstep::cli {
namespace {

std::optional<std::string> global_id_of(Instance instance) {
    return instance.find("GlobalId").value_or(Value()).if_string();
}

std::string diff_heading(std::string_view verb, Instance instance, Matching matching) {
    const std::string key = matching == Matching::global_id ? global_id_of(instance).value_or("") : "";
    return printable(std::string(verb) + ' ' + instance_caption(instance) + (key.empty() ? "" : ' ' + key)) + '\n';
}

void print_diff_text(const Diff& found, Console& console) {
    for (const auto& [before, after, differences] : found.changed) {
        console.print(diff_heading("changed", after, found.matching));
        if (before.type_name() != after.type_name()) {
            console.print(printable("    entity: " + std::string(entity_label(before)) + " -> " +
                                    std::string(entity_label(after))) +
                          '\n');
        }
        for (const Difference& difference : differences) {
            console.print(
                printable("    " + difference.name + ": " + change_caption(difference.before, difference.after)) +
                '\n');
        }
    }
    for (const Instance instance : found.added) console.print(diff_heading("added", instance, found.matching));
    for (const Instance instance : found.removed) console.print(diff_heading("removed", instance, found.matching));
    if (found.empty()) return;
    console.print(tally(found.changed.size(), found.added.size(), found.removed.size()) + ", matched by " +
                  std::string(to_string(found.matching)) + '\n');
}

/// The object is left open.
std::string identity_json(Instance instance) {
    std::string out = "{\"id\":" + std::to_string(instance.id()) + ",\"type\":";
    append_json_string(out, instance.type_name());
    if (const std::optional<std::string> global_id = global_id_of(instance)) {
        append_json_string(out += ",\"GlobalId\":", *global_id);
    }
    return out;
}

std::string changed_instance_json(const ChangedInstance& change) {
    std::string out = identity_json(change.after) + ",\"was\":" + identity_json(change.before) + "},\"differences\":[";
    for (const Difference& difference : change.differences) {
        append_json_string(out += out.back() == '[' ? "{\"name\":" : ",{\"name\":", difference.name);
        if (difference.before) append_json(out += ",\"before\":", *difference.before);
        if (difference.after) append_json(out += ",\"after\":", *difference.after);
        out += '}';
    }
    return out + "]}";
}

void print_diff_json(const Diff& found, Console& console) {
    const auto print_array = [&](const std::string& key, const auto& items, const auto& to_json) {
        console.print(",\n\"" + key + "\":[");
        for (const auto& item : items) console.print((&item == items.data() ? "\n" : ",\n") + to_json(item));
        console.print("]");
    };
    const auto instance_json = [](Instance instance) { return identity_json(instance) + '}'; };
    console.print("{\"matching\":\"" + std::string(to_string(found.matching)) + '"');
    print_array("changed", found.changed, changed_instance_json);
    print_array("added", found.added, instance_json);
    print_array("removed", found.removed, instance_json);
    console.print("}\n");
}

class Compare : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("A", before_path_, "The older model");
        arguments.positional("B", after_path_, "The newer model");
        arguments.flag("--by-id", by_id_, "Match every instance by id");
        arguments.flag("--by-global-id", by_global_id_, "Match objects by GlobalId; the default for renumbered files");
        arguments.flag("--json", json_, "Print JSON");
    }

    Exit run(Console& console) override {
        if (by_id_ && by_global_id_) throw Error(ErrorKind::refused, "--by-id and --by-global-id exclude each other");
        if (before_path_ == "-" && after_path_ == "-")
            throw Error(ErrorKind::refused, "standard input can be read only once");
        DiffOptions options;
        if (by_id_ || by_global_id_) options.matching = by_id_ ? Matching::id : Matching::global_id;

        const Model before = console.open(before_path_);
        const Model after = console.open(after_path_);
        const Diff found = diff(before, after, options);
        json_ ? print_diff_json(found, console) : print_diff_text(found, console);
        if (before.schema_name() != after.schema_name()) {
            console.tell("the schemas differ: " + printable(before.schema_name()) + " and " +
                         printable(after.schema_name()));
        }
        if (found.empty() && !json_)
            console.tell("no differences, matched by " + std::string(to_string(found.matching)));
        return found.empty() ? Exit::done : Exit::findings;
    }

private:
    std::string before_path_;
    std::string after_path_;
    bool by_id_ = false;
    bool by_global_id_ = false;
    bool json_ = false;
};

const Registration<Compare> diff_command("diff", "List what was changed, added and removed between two models");

}  // namespace
}  // namespace ifcstep::cli
