#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

#include "base/job.hpp"

namespace ifcstep::io {

/// Takes bytes, a few megabytes at most at a time, or throws.
using Sink = std::function<void(std::string_view)>;

/// Gives all of something to a sink.
using Writing = std::function<void(const Sink&)>;

/// Flushes the stream at the end, and throws an `Error` as soon as it fails.
void write_to_stream(std::ostream& out, const Writing& write);

/// Gathers small pieces, passes large ones on without a copy, and tells of progress.
class Output {
public:
    Output(const Sink& sink, const Progress& progress, std::uint64_t expected_bytes) noexcept
        : sink_(sink), progress_(progress), expected_bytes_(expected_bytes) {}

    Output& operator<<(std::string_view bytes) {
        const bool is_large = bytes.size() > gathered_bytes / 4;
        if (is_large || gathered_.size() + bytes.size() > gathered_bytes) flush();
        if (is_large) {
            pass_on(bytes);
        } else {
            gathered_ += bytes;
        }
        return *this;
    }

    void finish() {
        flush();
        tell_progress(progress_, expected_bytes_, expected_bytes_);
    }

private:
    static constexpr std::size_t gathered_bytes = std::size_t{256} << 10U;
    static constexpr std::size_t passed_bytes = std::size_t{8} << 20U;

    void flush() {
        pass_on(gathered_);
        gathered_.clear();
    }

    void pass_on(std::string_view bytes) {
        for (std::size_t done = 0; done < bytes.size(); done += passed_bytes) {
            tell_progress(progress_, std::min(written_ + done, expected_bytes_), expected_bytes_);
            sink_(bytes.substr(done, passed_bytes));
        }
        written_ += bytes.size();
    }

    const Sink& sink_;
    const Progress& progress_;
    std::uint64_t expected_bytes_;
    std::uint64_t written_ = 0;
    std::string gathered_;
};

}  // namespace ifcstep::io
