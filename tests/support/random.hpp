#pragma once

#include <ifcstep/input.hpp>

#include <random>
#include <span>
#include <string>

namespace ifcstep::test {

/// The same on every platform, which the standard's distributions are not.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    std::size_t below(std::size_t limit) { return engine_() % limit; }
    template <class Range>
    const auto& pick(const Range& range) {
        return range[below(range.size())];
    }

    double finite_real();
    /// Valid UTF-8, rich in what must be escaped.
    std::string text();
    /// Of any kind; references go to `targets`.
    Input value(std::span<const Instance> targets, int depth = 0);

private:
    std::mt19937_64 engine_;
};

/// What `append_json` must print once this is stored.
std::string json_of(const Input& input);

}  // namespace ifcstep::test
