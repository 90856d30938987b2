#include <ifcstep/diff.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/print.hpp>

#include <array>
#include <iomanip>
#include <numbers>
#include <sstream>

#include "captions.hpp"
#include "command.hpp"

namespace ifcstep::cli {
namespace {

std::optional<std::string> global_id_of(Instance instance) {
    return instance.find("GlobalId").value_or(Value()).if_string();
}

std::string difference_text(const Difference& difference) {
    if (difference.before_unit.empty() && difference.after_unit.empty()) {
        return difference.name + ": " + change_caption(difference.before, difference.after);
    }
    const auto with_unit = [](const std::optional<Value>& value, const std::string& unit) {
        return to_display_text(value.value_or(Value())) + (unit.empty() ? "" : ' ' + unit);
    };
    return difference.name + ": " + with_unit(difference.before, difference.before_unit) + " -> " +
           with_unit(difference.after, difference.after_unit);
}

/// "moved by (3000, 0, 0) mm and turned by 90 degrees, with 2 products placed relative to it"
std::string movement_text(const Movement& movement) {
    const auto& [x, y, z] = movement.shift;
    const bool has_turned = movement.angle != 0;
    std::ostringstream text;
    if (movement.shift != std::array<double, 3>{} || !has_turned) {
        text << std::setprecision(10) << "moved by (" << x << ", " << y << ", " << z << ") " << movement.unit
             << (has_turned ? " and " : "");
    }
    if (has_turned)
        text << std::setprecision(6) << "turned by " << movement.angle * 180 / std::numbers::pi << " degrees";
    if (const std::size_t count = movement.followers.size(); count > 0) {
        text << ", with " << count << (count == 1 ? " product" : " products") << " placed relative to it";
    }
    return text.str();
}

class DiffText {
public:
    DiffText(const Diff& found, Console& console) : found_(found), console_(console) {}

    void print() {
        for (const ChangedInstance& change : found_.changed) print_change("changed", change);
        for (const Instance instance : found_.added) print_heading("added", instance);
        for (const Instance instance : found_.removed) print_heading("removed", instance);
        for (const ChangedInstance& change : found_.affected) print_change("affected", change);
        if (found_.empty()) return;
        print_line(0, tally(found_.changed.size(), found_.added.size(), found_.removed.size()) + ", matched by " +
                          std::string(to_string(found_.matching)));
    }

private:
    void print_line(std::size_t level, const std::string& text) {
        console_.print(std::string(4 * level, ' ') + printable(text) + '\n');
    }

    void print_heading(const std::string& verb, Instance instance) {
        const std::string key = found_.matching == Matching::global_id ? global_id_of(instance).value_or("") : "";
        print_line(0, verb + ' ' + to_display_text(instance) + (key.empty() ? "" : ' ' + key));
    }

    void print_change(const std::string& verb, const ChangedInstance& change) {
        print_heading(verb, change.after);
        if (change.before.type_name() != change.after.type_name()) {
            print_line(1, "entity: " + std::string(entity_label(change.before)) + " -> " +
                              std::string(entity_label(change.after)));
        }
        for (const Difference& difference : change.differences) {
            print_line(1, difference_text(difference));
            if (difference.movement) print_line(2, movement_text(*difference.movement));
            for (const Difference& detail : difference.details) {
                print_line(2,
                           difference_text(detail) + (detail.holder ? ", in " + to_display_text(*detail.holder) : ""));
            }
            if (difference.has_more_details) print_line(2, "and more");
        }
    }

    const Diff& found_;
    Console& console_;
};

/// A key for what is absent or empty is left out, but for the three lists that are always there.
class DiffJson {
public:
    DiffJson(const Diff& found, Console& console) : found_(found), console_(console) {}

    void print() {
        json_.begin_object().member("matching", to_string(found_.matching));
        print_list("changed", found_.changed);
        print_list("added", found_.added);
        print_list("removed", found_.removed);
        if (!found_.affected.empty()) print_list("affected", found_.affected);
        json_.end_object();
        console_.print(out_ + '\n');
    }

private:
    template <class Item>
    void print_list(JsonWriter::Key key, const std::vector<Item>& items) {
        json_.new_line().key(key).begin_array();
        for (const Item& item : items) {
            json_.new_line();
            write(item);
            console_.print(out_);
            out_.clear();
        }
        json_.end_array();
    }

    template <class Item>
    void write_list(JsonWriter::Key key, const std::vector<Item>& items) {
        json_.key(key).begin_array();
        for (const Item& item : items) write(item);
        json_.end_array();
    }

    void begin_instance(Instance instance) {
        json_.begin_object().member("id", instance.id()).member("type", instance.type_name());
        if (const std::optional<std::string> global_id = global_id_of(instance)) json_.member("GlobalId", *global_id);
    }

    void write(Instance instance) {
        begin_instance(instance);
        json_.end_object();
    }

    void write(const ChangedInstance& change) {
        begin_instance(change.after);
        json_.key("was");
        write(change.before);
        write_list("differences", change.differences);
        json_.end_object();
    }

    void write(const Difference& difference) {
        json_.begin_object().member("name", difference.name);
        if (difference.before) json_.member("before", *difference.before);
        if (difference.after) json_.member("after", *difference.after);
        if (!difference.before_unit.empty()) json_.member("before_unit", difference.before_unit);
        if (!difference.after_unit.empty()) json_.member("after_unit", difference.after_unit);
        if (difference.holder) json_.member("holder", difference.holder->id());
        if (!difference.details.empty()) write_list("details", difference.details);
        if (difference.has_more_details) json_.member("has_more_details", true);
        if (const std::optional<Movement>& movement = difference.movement) {
            json_.key("movement").begin_object().member("shift", movement->shift).member("unit", movement->unit);
            json_.member("angle", movement->angle);
            write_list("followers", movement->followers);
            json_.end_object();
        }
        json_.end_object();
    }

    const Diff& found_;
    Console& console_;
    std::string out_;
    JsonWriter json_{out_};
};

class Compare : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("A", before_path_, "The older model");
        arguments.input("B", after_path_, "The newer model");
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
        options.progress = console.progress("comparing");
        const Diff found = diff(before, after, options);
        json_ ? DiffJson(found, console).print() : DiffText(found, console).print();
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
