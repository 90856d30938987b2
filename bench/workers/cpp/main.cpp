// The worker for ifcstep itself, and for the bytes alone. harness/measure.py describes what a worker does.

#include <ifcstep/json.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/read.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "bytes.hpp"
#include "system.hpp"
#include "visit.hpp"

namespace ifcstep::bench {
namespace {

constexpr std::string_view new_name = "Renamed by the benchmark";

/// One job's arguments, and its clock.
class Run {
public:
    explicit Run(const std::vector<std::string>& words)
        : path(words.at(0)),
          threads(std::max(static_cast<unsigned>(std::stoul(words.at(1))), 1U)),
          arguments(words.begin() + 2, words.end()) {}

    const std::filesystem::path path;
    const unsigned threads;
    const std::vector<std::string> arguments;

    template <class Work>
    auto step(std::string_view name, const Work& work) {
        const auto start = std::chrono::steady_clock::now();
        auto result = work();
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        steps_.emplace_back(name, taken.count());
        return result;
    }

    Model open() {
        Model model = step("open", [&] { return read(path, {.threads = threads}); });
        instances_ = model.size();
        return model;
    }

    void report(std::size_t items = 0) const {
        const std::uint64_t peak_bytes = cli::peak_memory_bytes() - bytes_at_start_;
        std::string line;
        JsonWriter json(line);
        json.begin_object().key("steps").begin_object();
        for (const auto& [name, seconds] : steps_) json.key(name).value(seconds);
        json.end_object().member("instances", instances_).member("items", items).member("peak_bytes", peak_bytes);
        json.end_object();
        std::cout << line << '\n';
    }

private:
    std::vector<std::pair<std::string, double>> steps_;
    std::optional<std::size_t> instances_;
    std::uint64_t bytes_at_start_ = cli::peak_memory_bytes();
};

void only_read(Run& run) {
    run.step("open", [&] { return read_bytes(run.path, run.threads); });
    run.report();
}

void only_copy(Run& run) {
    const std::string_view bytes = run.step("open", [&] { return read_bytes(run.path, run.threads); });
    run.step("save", [&] {
        write_bytes(run.arguments.at(1), bytes);
        return true;
    });
    run.report();
}

void only_open(Run& run) {
    run.open();
    run.report();
}

void decode(Run& run) {
    const Model model = run.open();
    run.report(run.step("decode", [&] { return cli::visit_every_value(model, run.threads); }).values);
}

/// Makes a property's text, numbers and items ready for use, as the rivals do.
void convert(const Value& wrapped, std::string& buffer) {
    const Value value = wrapped.unwrapped();
    if (value.is_string()) value.as_string(buffer);
    if (value.is_real() || value.is_integer()) value.as_real();
    if (value.is_enumeration()) value.as_enumeration();
    for (const Value member : value.if_list().value_or(List())) convert(member, buffer);
}

std::size_t decode_properties(const Model& model) {
    std::size_t count = 0;
    std::string buffer;
    for (const Instance product : model.by_type("IfcProduct")) {
        for (const PropertySet& set : property_sets(product)) {
            for (const Property& property : set.properties) convert(property.value, buffer);
            count += set.properties.size();
        }
    }
    return count;
}

void all_properties(Run& run) {
    const Model model = run.open();
    run.report(run.step("properties", [&] { return decode_properties(model); }));
}

void edit_and_save(Run& run) {
    std::vector<Id> ids;
    std::ifstream targets(run.arguments.at(0));
    for (std::string id, global_id; targets >> id >> global_id;) ids.push_back(std::stoull(id));

    const Model model = run.open();
    run.step("edit", [&] {
        for (const Id id : ids) model.by_id(id).set("Name", new_name);
        return true;
    });
    run.step("save", [&] {
        model.write(run.arguments.at(1));
        return true;
    });
    run.report(ids.size());
}

void remove_half(Run& run) {
    Model model = run.open();
    const std::size_t before = model.size();
    run.step("remove", [&] {
        const std::vector<Instance> products = model.by_type("IfcProduct");
        std::vector<Instance> half;
        for (std::size_t n = 1; n < products.size(); n += 2) half.push_back(products[n]);
        return model.remove(half, {.with_unused = true});
    });
    run.report(before - model.size());
}

void validate_fully(Run& run) {
    const Model model = run.open();
    const Validation validation = run.step("validate", [&] {
        const Rules rules = Rules::load(Rules::find(run.arguments.at(0), model.schema_name()));
        return validate(model, {.rules = rules, .threads = run.threads});
    });
    run.report(validation.errors);
}

/// Not a race: lists the objects that every contender will rename, spread evenly over the file. They are
/// products; where those are too few, anything with a GlobalId.
void choose_targets(Run& run) {
    const Model model = run.open();
    const std::size_t wanted = std::stoul(run.arguments.at(1));
    std::vector<Instance> objects = model.by_type("IfcProduct");
    if (objects.size() < wanted) objects = model.by_type("IfcRoot");
    const std::size_t count = std::min(wanted, objects.size());
    std::ofstream targets(run.arguments.at(0));
    for (std::size_t n = 0; n < count; ++n) {
        const Instance object = objects[n * objects.size() / count];
        targets << object.id() << ' ' << object["GlobalId"].as_string() << '\n';
    }
    if (!targets.flush()) throw std::runtime_error("cannot write " + run.arguments.at(0));
    run.report(count);
}

/// Not a race: counts the new names in a file that a contender saved.
void count_renamed(Run& run) {
    const Model model = run.open();
    std::size_t count = 0;
    for (const Instance object : model.by_type("IfcRoot")) count += object["Name"].if_string() == new_name ? 1U : 0U;
    run.report(count);
}

void run_job(const std::vector<std::string>& words) {
    const std::map<std::string, void (*)(Run&)> jobs{{"read", only_read},         {"copy", only_copy},
                                                     {"open", only_open},         {"decode", decode},
                                                     {"save", edit_and_save},     {"properties", all_properties},
                                                     {"remove", remove_half},     {"validate", validate_fully},
                                                     {"targets", choose_targets}, {"renamed", count_renamed}};
    if (words.size() < 3 || !jobs.contains(words[0]))
        throw std::invalid_argument("usage: ifcstep_bench JOB MODEL THREADS [ARGUMENT...]; bench/run calls it");
    Run run({words.begin() + 1, words.end()});
    jobs.at(words[0])(run);
}

}  // namespace
}  // namespace ifcstep::bench

int main(int argc, char** argv) {
    try {
        ifcstep::bench::run_job({argv + 1, argv + argc});
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
