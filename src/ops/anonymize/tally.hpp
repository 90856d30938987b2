#pragma once

#include <ifcstep/anonymize.hpp>

#include <array>
#include <atomic>
#include <mutex>
#include <optional>
#include <string_view>

#include "ops/anonymize/survey.hpp"

namespace ifcstep::anonymizing {

/// What was replaced, and what was kept although it looks personal. Any thread may add to it.
class Tally {
public:
    /// `value` stands for a text that lost only a part.
    void count(Field field) noexcept;
    void add_kept(Id holder, std::string_view text, std::string_view resemblance);

    AnonymizeReport report(const Model& model, const AnonymizeOptions& options, const Survey& survey,
                           bool has_dropped_damage) const;

private:
    struct Kept {
        /// The lowest id of those with this text.
        Id holder = 0;
        std::string_view resemblance;
    };

    void report_kept(const Model& model, AnonymizeReport& report) const;

    /// Threads that shared one row would slow each other.
    std::array<std::array<std::atomic<std::size_t>, field_count>, 61> counts_{};
    std::mutex mutex_;
    TextMap<Kept> kept_;
};

}  // namespace ifcstep::anonymizing
