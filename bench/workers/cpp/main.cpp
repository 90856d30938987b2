// The worker for ifcstep itself, and for the bytes alone. harness/measure.py describes what a worker does.

#include <ifcstep/properties.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "arrays.hpp"
#include "bytes.hpp"
#include "inputs.hpp"
#include "process.hpp"
#include "questions.hpp"
#include "run.hpp"
#include "visit.hpp"

namespace ifcstep::bench {
namespace {

constexpr std::string_view new_name = "Renamed by the benchmark";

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

void only_map(Run& run) {
    run.open({.map_file = true});
    run.report();
}

template <void (*job)(Run&)>
void with_small_pages(Run& run) {
    refuse_huge_pages();
    job(run);
}

void whole_command(Run& run) {
    std::vector<std::string> words = run.arguments;
    words.insert(words.end(), {"--threads", std::to_string(run.threads)});
    run.report(0, run.step("command", [&] { return run_command(words); }));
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

std::size_t rename_and_save(Run& run, const Model& model) {
    std::vector<Id> ids;
    std::ifstream targets(run.arguments.at(0));
    for (std::string id, global_id; targets >> id >> global_id;) ids.push_back(std::stoull(id));

    run.step("edit", [&] {
        for (const Id id : ids) model.by_id(id).set("Name", new_name);
        return true;
    });
    run.step("save", [&] {
        model.write(run.arguments.at(1));
        return true;
    });
    return ids.size();
}

void edit_and_save(Run& run) { run.report(rename_and_save(run, run.open())); }

/// The harness sets the cap.
void work_under_cap(Run& run) {
    const Model model = run.open({.map_file = true});
    run.step("properties", [&] { return decode_properties(model); });
    run.report(rename_and_save(run, model));
}

void remove_half(Run& run) {
    Model model = run.open();
    const std::size_t before = model.size();
    run.step("remove", [&] {
        const std::vector<Instance> elements = model.by_type("IfcElement");
        std::vector<Instance> half;
        for (std::size_t n = 1; n < elements.size(); n += 2) half.push_back(elements[n]);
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
    const std::map<std::string, void (*)(Run&)> jobs{{"read", only_read},
                                                     {"copy", only_copy},
                                                     {"open", only_open},
                                                     {"decode", decode},
                                                     {"save", edit_and_save},
                                                     {"properties", all_properties},
                                                     {"remove", remove_half},
                                                     {"validate", validate_fully},
                                                     {"targets", choose_targets},
                                                     {"renamed", count_renamed},
                                                     {"map", only_map},
                                                     {"open-small-pages", with_small_pages<only_open>},
                                                     {"map-small-pages", with_small_pages<only_map>},
                                                     {"command", whole_command},
                                                     {"arrays", move_arrays},
                                                     {"check", check_delivery},
                                                     {"query", run_query},
                                                     {"choose-query", choose_query},
                                                     {"make-ours", make_ours},
                                                     {"make-theirs", make_theirs},
                                                     {"make-other-project", make_other_project},
                                                     {"make-other-units", make_other_units},
                                                     {"make-faulty", make_faulty},
                                                     {"capped", work_under_cap}};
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
