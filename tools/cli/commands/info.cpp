#include <ifcstep/json.hpp>

#include <algorithm>

#include "captions.hpp"
#include "command.hpp"

namespace ifcstep::cli {
namespace {

std::uint64_t diagnostics_of(const Model& model, Severity severity) {
    std::uint64_t total = 0;
    for (const DiagnosticCount& count : model.diagnostic_counts())
        total += count.severity == severity ? count.count : 0;
    return total;
}

std::string info_as_json(const Model& model) {
    std::string out;
    JsonWriter json(out);
    json.begin_object().member("file", model.file_name()).member("schema", model.schema_name());
    json.member("instances", model.size());
    json.member("warnings", diagnostics_of(model, Severity::warning));
    json.member("errors", diagnostics_of(model, Severity::error));
    json.key("header").begin_object();
    for (const HeaderField& field : fields_of(model.header())) write_field(json.key(field.key), field);
    json.end_object().key("types").begin_object();
    for (const TypeCount& type : model.type_counts()) json.key(type.type_name).value(type.count);
    json.end_object().end_object();
    return out + '\n';
}

std::string info_as_text(const Model& model) {
    std::string text;
    const auto add_line = [&](std::string label, std::string_view value) {
        std::replace(label.begin(), label.end(), '_', ' ');
        label.resize(22, ' ');
        if (!value.empty()) text += label + printable(value) + '\n';
    };
    add_line("file", model.file_name());
    add_line("schema", model.schema_name());
    for (const HeaderField& field : fields_of(model.header())) {
        if (field.key == "schemas") continue;
        for (const std::string& value : field.texts) add_line(std::string(field.key), value);
    }
    const std::string total = std::to_string(model.size());
    add_line("instances", total);

    std::vector<TypeCount> types = model.type_counts();
    std::stable_sort(types.begin(), types.end(),
                     [](const TypeCount& a, const TypeCount& b) { return a.count > b.count; });
    for (const TypeCount& type : types) {
        const std::string count = std::to_string(type.count);
        text.append(2 + total.size() - count.size(), ' ')
            .append(count)
            .append("  ")
            .append(type.type_name)
            .append("\n");
    }
    return text;
}

class Info : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.flag("--json", json_, "Print one JSON object");
    }

    Exit run(Console& console) override {
        const Model model = console.open(path_);
        console.print(json_ ? info_as_json(model) : info_as_text(model));
        return Exit::done;
    }

private:
    std::string path_;
    bool json_ = false;
};

const Registration<Info> info_command("info", "Check a whole model, and print its header and counts");

}  // namespace
}  // namespace ifcstep::cli
