#include <ifcstep/georef.hpp>
#include <ifcstep/json.hpp>

#include <charconv>
#include <cmath>
#include <numbers>
#include <span>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

Coordinates parse_coordinates(const std::string& option, const std::string& given) {
    Coordinates point{};
    const char* next = given.data();
    const char* const end = next + given.size();
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
        while (next != end && (*next == ' ' || *next == '+')) ++next;
        const auto [after, fault] = std::from_chars(next, end, point[axis]);
        const bool is_last = axis + 1 == point.size();
        const bool ends_well = is_last ? after == end : after != end && *after == ',';
        if (fault != std::errc() || !ends_well || !std::isfinite(point[axis]))
            throw Error(ErrorKind::syntax,
                        option + " takes three numbers with commas between, not '" + printable(given) + "'");
        if (!is_last) next = after + 1;
    }
    return point;
}

/// Named facts, as one JSON object or as lines for people.
class GeorefReport {
public:
    explicit GeorefReport(bool as_json) : as_json_(as_json) {}

    void add(std::string_view name, std::string_view text) {
        if (text.empty()) return;
        begin(name);
        if (as_json_) {
            append_json_string(out_, text);
        } else {
            out_ += printable(text);
        }
    }

    void add(std::string_view name, std::optional<double> number) {
        if (!number) return;
        begin(name);
        append_number(*number);
    }

    void add(std::string_view name, std::span<const double> numbers) {
        begin(name);
        if (as_json_) out_ += '[';
        append_numbers(numbers);
        if (as_json_) out_ += ']';
    }

    /// For what reads the same in both forms.
    void add_literal(std::string_view name, std::string_view literal) {
        begin(name);
        out_ += literal;
    }

    void append_numbers(std::span<const double> numbers) {
        for (const double& number : numbers) {
            if (&number != numbers.data()) out_ += ',';
            append_number(number);
        }
    }

    std::string finished() const { return as_json_ ? out_ + "}\n" : out_ + '\n'; }

private:
    void begin(std::string_view name) {
        constexpr std::size_t name_width = 18;
        if (as_json_) {
            out_ += out_.empty() ? '{' : ',';
            append_json_string(out_, name);
            out_ += ':';
        } else {
            if (!out_.empty()) out_ += '\n';
            out_.append(name).append(name_width - name.size(), ' ');
        }
    }

    void append_number(double number) {
        if (as_json_) return append_json_real(out_, number);
        // Fifteen digits hide the noise of rounding, and still give a northing to a hundredth of a micrometre.
        std::array<char, 32> digits{};
        char* const first = digits.data();
        out_.append(first,
                    std::to_chars(first, first + digits.size(), number + 0., std::chars_format::general, 15).ptr);
    }

    bool as_json_;
    std::string out_;
};

void describe_position(GeorefReport& report, const Georeference& position) {
    const ReferenceSystem& system = position.system;
    report.add("kind", to_string(position.kind));
    report.add_literal("id", std::to_string(position.source.id()));
    report.add("system", system.is_geographic ? "geographic" : "projected");
    report.add("name", system.name);
    report.add("description", system.description);
    report.add("geodetic_datum", system.geodetic_datum);
    report.add("vertical_datum", system.vertical_datum);
    report.add("map_projection", system.map_projection);
    report.add("map_zone", system.map_zone);
    report.add("prime_meridian", system.prime_meridian);
    report.add("metres_per_unit", system.metres_per_unit);
    report.add("radians_per_unit", system.radians_per_unit);
    report.add("origin", position.origin);
    report.add("x_axis", position.x_axis);
    report.add("rotation_degrees", position.rotation() * 180 / std::numbers::pi);
    report.add("scale", position.scale.value_or(1));
    report.add("factors", position.factors);
    report.add("well_known_text", system.well_known_text);
}

class Georef final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("FILE", path_, "The model");
        arguments.option("--to-map", "X,Y,Z", local_, "Convert a point of the project, in its unit, to the map");
        arguments.option("--to-local", "E,N,H", map_, "Convert a point of the map, in its unit, to the project");
        arguments.flag("--json", as_json_, "Print one JSON object");
    }

    Exit run(Console& console) override {
        if (local_ && map_) throw Error(ErrorKind::syntax, "give --to-map or --to-local, not both");
        std::optional<Coordinates> point;
        if (local_) point = parse_coordinates("--to-map", *local_);
        if (map_) point = parse_coordinates("--to-local", *map_);

        const Model model = console.open(path_);
        const std::optional<Georeference> position = georeference(model);
        if (!position && point)
            throw Error(ErrorKind::not_found, printable(model.file_name()) + " is not georeferenced");
        if (position) {
            for (const Diagnostic& warning : position->warnings) console.warn(warning);
            if (point) point = local_ ? position->to_map(*point) : position->to_local(*point);
        }
        console.print(report_on(position, point));
        return Exit::done;
    }

private:
    std::string report_on(const std::optional<Georeference>& position, const std::optional<Coordinates>& point) const {
        GeorefReport report(as_json_);
        if (point && !as_json_) {
            report.append_numbers(*point);
            return report.finished();
        }
        report.add_literal("georeferenced", position ? "true" : "false");
        if (position) describe_position(report, *position);
        if (point) report.add("point", *point);
        return report.finished();
    }

    std::string path_;
    std::optional<std::string> local_;
    std::optional<std::string> map_;
    bool as_json_ = false;
};

const Registration<Georef> georef_command("georef",
                                          "Show where a project lies, and convert points to the map and back");

}  // namespace
}  // namespace ifcstep::cli
