#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace ifcstep::validation {

/// Why a rule has no verdict. It becomes a finding, and never leaves the library.
class Unevaluable : public std::runtime_error {
public:
    enum class Cause { data, depth, steps };

    explicit Unevaluable(const std::string& reason, Cause cause = Cause::data)
        : std::runtime_error(reason), cause_(cause) {}

    Cause cause() const noexcept { return cause_; }

private:
    Cause cause_;
};

/// What one evaluation of a rule may still do. Each call, turn of a loop, new member and compared member
/// takes a step, so this bounds both time and memory.
class Budget {
public:
    explicit Budget(std::uint64_t steps = 0) noexcept : left_(steps) {}

    /// What any rule may take on a model whose text is so long.
    static Budget for_model(std::uint64_t bytes) noexcept {
        constexpr std::uint64_t base_steps = 5'000'000;
        return Budget(base_steps + bytes);
    }
    /// For values that a file holds. Unlike those that a rule builds, they are no larger than their text.
    static Budget unlimited() noexcept { return Budget(UINT64_MAX); }

    std::uint64_t left() const noexcept { return left_; }

    void spend(std::uint64_t steps = 1) {
        if (steps > left_) throw Unevaluable("it takes too many steps", Unevaluable::Cause::steps);
        left_ -= steps;
    }

private:
    std::uint64_t left_;
};

}  // namespace ifcstep::validation
