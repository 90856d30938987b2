#include <ifcstep/json.hpp>

#include <algorithm>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

struct HeaderField {
    std::string_view key;
    std::vector<std::string> texts;
    bool is_list;
};

std::vector<HeaderField> fields_of(const Header& header) {
    return {{"description", header.description(), true},
            {"implementation_level", {header.implementation_level()}, false},
            {"name", {header.name()}, false},
            {"time_stamp", {header.time_stamp()}, false},
            {"authors", header.authors(), true},
            {"organizations", header.organizations(), true},
            {"preprocessor_version", {header.preprocessor_version()}, false},
            {"originating_system", {header.originating_system()}, false},
            {"authorization", {header.authorization()}, false},
            {"schemas", header.schemas(), true}};
}

std::uint64_t diagnostics_of(const Model& model, Severity severity) {
    std::uint64_t total = 0;
    for (const DiagnosticCount& count : model.diagnostic_counts())
        total += count.severity == severity ? count.count : 0;
    return total;
}

/// Starts the next member of an object or an array.
std::string& with_comma(std::string& json) { return json.back() == '{' || json.back() == '[' ? json : json += ','; }

std::string info_as_json(const Model& model) {
    std::string json = R"({"file":)";
    append_json_string(json, model.file_name());
    append_json_string(json += R"(,"schema":)", model.schema_name());
    json += R"(,"instances":)" + std::to_string(model.size());
    json += R"(,"warnings":)" + std::to_string(diagnostics_of(model, Severity::warning));
    json += R"(,"errors":)" + std::to_string(diagnostics_of(model, Severity::error));
    json += R"(,"header":{)";
    for (const HeaderField& field : fields_of(model.header())) {
        append_json_string(with_comma(json), field.key);
        json += field.is_list ? ":[" : ":";
        for (const std::string& text : field.texts) append_json_string(field.is_list ? with_comma(json) : json, text);
        json += field.is_list ? "]" : "";
    }
    json += R"(},"types":{)";
    for (const TypeCount& type : model.type_counts()) {
        append_json_string(with_comma(json), type.type_name);
        json.append(":").append(std::to_string(type.count));
    }
    return json + "}}\n";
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
        arguments.positional("FILE", path_, "The model");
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
