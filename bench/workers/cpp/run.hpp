#pragma once

#include <ifcstep/json.hpp>
#include <ifcstep/read.hpp>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include "system.hpp"

namespace ifcstep::bench {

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
    std::vector<std::uint64_t> answer;

    template <class Work>
    auto step(std::string_view name, const Work& work) {
        const auto start = std::chrono::steady_clock::now();
        auto result = work();
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        steps_.emplace_back(name, taken.count());
        return result;
    }

    Model open(ReadOptions options = {}) {
        options.threads = threads;
        Model model = step("open", [&] { return read(path, options); });
        instances_ = model.size();
        return model;
    }

    void report(std::size_t items = 0) const { report(items, cli::peak_memory_bytes() - bytes_at_start_); }

    void report(std::size_t items, std::uint64_t peak_bytes) const {
        std::string line;
        JsonWriter json(line);
        json.begin_object().key("steps").begin_object();
        for (const auto& [name, seconds] : steps_) json.key(name).value(seconds);
        json.end_object().member("instances", instances_).member("items", items).member("peak_bytes", peak_bytes);
        json.member("answer", answer).end_object();
        std::cout << line << '\n';
    }

private:
    std::vector<std::pair<std::string, double>> steps_;
    std::optional<std::size_t> instances_;
    std::uint64_t bytes_at_start_ = cli::peak_memory_bytes();
};

}  // namespace ifcstep::bench
