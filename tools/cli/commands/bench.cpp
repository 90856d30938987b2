#include <ifcstep/file_path.hpp>
#include <ifcstep/json.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <iterator>
#include <random>

#include "command.hpp"
#include "system.hpp"
#include "visit.hpp"

namespace ifcstep::cli {
namespace {

struct Phase {
    const char* name;
    /// Of each run, sorted once all are done.
    std::vector<double> seconds{};

    template <class Work>
    auto time(const Work& work) {
        const auto start = std::chrono::steady_clock::now();
        auto result = work();
        seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        return result;
    }

    double median() const { return (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2; }
};

struct Measurement {
    std::string file;
    /// Of the plain text, also where the file is an archive.
    std::uintmax_t bytes = 0;
    std::size_t instances = 0;
    Visited visited{};
    std::uint64_t peak_bytes = 0;
    std::array<Phase, 3> phases{Phase{"load"}, Phase{"visit"}, Phase{"save"}};

    double megabytes_per_second(const Phase& phase) const { return static_cast<double>(bytes) / 1e6 / phase.median(); }
};

class ScratchFile {
public:
    ScratchFile() = default;
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile() {
        std::error_code never_written;
        std::filesystem::remove(path_, never_written);
    }

    const std::filesystem::path& path() const noexcept { return path_; }

private:
    std::filesystem::path path_ =
        std::filesystem::temp_directory_path() / ("ifcstep-bench-" + std::to_string(std::random_device()()) + ".ifc");
};

Measurement measure(Console& console, const std::string& path, std::uint64_t runs) {
    const std::string piped = path == "-" ? std::string(std::istreambuf_iterator<char>(std::cin), {}) : "";
    ReadOptions options = console.read_options(path);
    const auto load = [&] { return path == "-" ? parse(piped, options) : read(path_from_utf8(path), options); };
    // This first reading prints the messages and fills the page cache, and is not counted.
    reset_peak_memory();
    console.summarize(load().diagnostic_counts());
    options.progress = {};
    options.on_diagnostic = {};

    Measurement measurement;
    measurement.file = options.file_name;
    auto& [loading, visiting, saving] = measurement.phases;
    for (std::uint64_t run = 0; run < runs; ++run) {
        const ScratchFile saved;
        const Model model = loading.time(load);
        measurement.instances = model.size();
        measurement.visited = visiting.time([&] { return visit_every_value(model, options.threads); });
        measurement.bytes = saving.time([&] {
            model.write(saved.path());
            return std::filesystem::file_size(saved.path());
        });
    }
    measurement.peak_bytes = peak_memory_bytes();
    for (Phase& phase : measurement.phases) std::sort(phase.seconds.begin(), phase.seconds.end());
    return measurement;
}

void write_measurement(JsonWriter& json, const Measurement& measurement) {
    json.begin_object().member("file", measurement.file).member("bytes", measurement.bytes);
    json.member("instances", measurement.instances).member("values", measurement.visited.values);
    json.member("checksum", std::to_string(measurement.visited.checksum)).member("peak_bytes", measurement.peak_bytes);
    for (const Phase& phase : measurement.phases) {
        json.key(phase.name).begin_object().member("median_seconds", phase.median());
        json.member("min_seconds", phase.seconds.front()).member("max_seconds", phase.seconds.back());
        json.member("megabytes_per_second", measurement.megabytes_per_second(phase)).end_object();
    }
    json.end_object();
}

std::string measurement_table(const Measurement& measurement) {
    std::array<char, 160> line{};
    const auto bytes = static_cast<double>(measurement.bytes);
    const auto peak = static_cast<double>(measurement.peak_bytes);
    std::snprintf(line.data(), line.size(), ": %.1f MB, %zu instances, peak memory %.1f MB (%.2f times the text)\n",
                  bytes / 1e6, measurement.instances, peak / 1e6, peak / bytes);
    std::string table =
        printable(measurement.file) + line.data() + "         median ms     fastest     slowest      MB/s\n";
    for (const Phase& phase : measurement.phases) {
        std::snprintf(line.data(), line.size(), "  %-6s%10.2f%12.2f%12.2f%10.0f\n", phase.name, phase.median() * 1e3,
                      phase.seconds.front() * 1e3, phase.seconds.back() * 1e3, measurement.megabytes_per_second(phase));
        table += line.data();
    }
    return table;
}

class Bench : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.inputs("FILE", paths_, "The models");
        arguments.option("--runs", "N", runs_, "How often to time each step; 5 by default");
        arguments.flag("--json", json_, "Print one JSON object");
    }

    Exit run(Console& console) override {
        if (runs_ == 0) throw std::invalid_argument("--runs must be at least 1");
        std::string report;
        JsonWriter json(report);
        json.begin_object().member("runs", runs_).key("files").begin_array();
        for (const std::string& path : paths_) {
            const Measurement measurement = measure(console, path, runs_);
            write_measurement(json, measurement);
            if (!json_) console.print(measurement_table(measurement));
            console.flush();
        }
        json.end_array().end_object();
        if (json_) console.print(report + '\n');
        return Exit::done;
    }

private:
    std::vector<std::string> paths_;
    std::uint64_t runs_ = 5;
    bool json_ = false;
};

const Registration<Bench> bench_command("bench", "Time loading, decoding every value and saving");

}  // namespace
}  // namespace ifcstep::cli
