#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "base/byte_source.hpp"

namespace ifcstep::io {

/// A text with a hole, which reads as NUL bytes. It does not own the text.
class SparseBytes final : public RandomAccessBytes {
public:
    SparseBytes(std::string_view text, std::size_t hole_at, std::uint64_t hole_size)
        : before_(text.substr(0, hole_at)), after_(text.substr(hole_at)), hole_end_(hole_at + hole_size) {}

    std::optional<std::uint64_t> size() const override { return hole_end_ + after_.size(); }

    std::size_t read_at(std::uint64_t offset, char* out, std::size_t count) const override {
        if (offset >= hole_end_ + after_.size()) return 0;
        std::size_t done = offset < before_.size() ? before_.copy(out, count, offset) : 0;
        if (offset + done < hole_end_) {
            const std::size_t zeros = std::min<std::uint64_t>(count - done, hole_end_ - offset - done);
            std::memset(out + done, 0, zeros);
            done += zeros;
        }
        return done == count ? done : done + after_.copy(out + done, count - done, offset + done - hole_end_);
    }

private:
    std::string_view before_;
    std::string_view after_;
    std::uint64_t hole_end_;
};

}  // namespace ifcstep::io
