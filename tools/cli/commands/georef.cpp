#include <ifcstep/georef.hpp>
#include <ifcstep/json_writer.hpp>

#include <algorithm>
#include <cmath>
#include <locale>
#include <numbers>
#include <optional>
#include <span>
#include <sstream>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

/// Not every standard library has `from_chars` for reals.
std::optional<double> parse_coordinate(std::string word) {
    word.erase(0, word.find_first_not_of(" +"));
    if (word.find_first_not_of("0123456789.eE+-") != std::string::npos) return std::nullopt;
    std::istringstream in(word);
    in.imbue(std::locale::classic());
    double number = 0;
    return in >> number && in.eof() ? std::optional(number) : std::nullopt;
}

Coordinates parse_coordinates(const std::string& option, const std::string& given) {
    Coordinates point{};
    std::size_t start = 0;
    for (double& coordinate : point) {
        const std::size_t end = std::min(given.find(',', start), given.size());
        const std::optional<double> number = parse_coordinate(given.substr(start, end - start));
        if (!number || (end == given.size()) != (&coordinate == &point.back()))
            throw Error(ErrorKind::syntax,
                        option + " takes three numbers with commas between, not '" + printable(given) + "'");
        coordinate = *number;
        start = end + 1;
    }
    return point;
}

std::string coordinates_text(std::span<const double> numbers) {
    std::ostringstream out;
    out.imbue(std::locale::classic());
    // Fifteen digits hide the noise of rounding, and still give a northing to a hundredth of a micrometre.
    out.precision(15);
    for (const double& number : numbers) out << (&number == numbers.data() ? "" : ",") << number + 0.;
    return out.str();
}

/// Named facts, as one JSON object or as lines for people. Those that are unset or empty are left out.
class GeorefReport {
public:
    explicit GeorefReport(bool as_json) : as_json_(as_json) {
        if (as_json_) json_.begin_object();
    }

    void add(std::string_view name, std::string_view text) {
        if (!text.empty()) add(name, text, printable(text));
    }
    void add(std::string_view name, std::optional<double> number) {
        if (number) add(name, *number, coordinates_text({&*number, 1}));
    }
    void add(std::string_view name, std::span<const double> numbers) { add(name, numbers, coordinates_text(numbers)); }
    void add(std::string_view name, Instance instance) { add(name, instance.id(), std::to_string(instance.id())); }

    template <class Fact>
    void add(std::string_view name, const Fact& fact, std::string_view for_people) {
        constexpr std::size_t name_width = 18;
        if (as_json_) {
            json_.key(name).value(fact);
        } else {
            out_.append(name).append(name_width - name.size(), ' ').append(for_people) += '\n';
        }
    }

    void add_sites(const std::vector<SitePosition>& sites) {
        if (sites.empty()) return;
        if (as_json_) json_.key("sites").begin_array();
        for (const SitePosition& position : sites) {
            if (as_json_) json_.begin_object();
            add(as_json_ ? "id" : "site", position.site);
            add("latitude", position.latitude);
            add("longitude", position.longitude);
            add("elevation", position.elevation);
            if (as_json_) json_.end_object();
        }
        if (as_json_) json_.end_array();
    }

    std::string finish() {
        if (as_json_) json_.end_object();
        return as_json_ ? out_ + '\n' : out_;
    }

private:
    bool as_json_;
    std::string out_;
    JsonWriter json_{out_};
};

void describe_position(GeorefReport& report, const Georeference& position) {
    const ReferenceSystem& system = position.system;
    report.add("kind", to_string(position.kind));
    report.add("id", position.source);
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
        arguments.input("FILE", path_, "The model");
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
        const std::vector<SitePosition> sites = site_positions(model);
        if (!position && point) {
            throw Error(ErrorKind::not_found,
                        printable(model.file_name()) + " is not georeferenced" +
                            (sites.empty() ? "" : "; its site's latitude and longitude cannot convert points"));
        }
        if (position) {
            for (const Diagnostic& warning : position->warnings) console.warn(warning);
            if (point) point = local_ ? position->to_map(*point) : position->to_local(*point);
        }
        console.print(report_on(position, sites, point));
        return Exit::done;
    }

private:
    std::string report_on(const std::optional<Georeference>& position, const std::vector<SitePosition>& sites,
                          const std::optional<Coordinates>& point) const {
        if (point && !as_json_) return coordinates_text(*point) + '\n';
        GeorefReport report(as_json_);
        report.add("georeferenced", position.has_value(), position ? "true" : "false");
        if (position) describe_position(report, *position);
        report.add_sites(sites);
        if (point) report.add("point", *point);
        return report.finish();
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
