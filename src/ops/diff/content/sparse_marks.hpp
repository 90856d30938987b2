#pragma once

#include <cstdint>
#include <vector>

#include "ifc/marks.hpp"

namespace ifcstep::ops::diffing {

/// `ifc::Marks` for large marks, of which the unset ones take four bytes each. What a comparison reads is often
/// scattered over all pages of a model.
template <class Mark>
class SparseMarks {
public:
    Mark operator[](Instance instance) const {
        const std::uint32_t place = places_[instance];
        return place != 0 ? marks_[place - 1] : Mark{};
    }

    void set(Instance instance, const Mark& mark) {
        if (const std::uint32_t place = places_[instance]; place != 0) {
            marks_[place - 1] = mark;
            return;
        }
        marks_.push_back(mark);
        places_.set(instance, static_cast<std::uint32_t>(marks_.size()));
    }

private:
    /// From 1.
    ifc::Marks<std::uint32_t> places_;
    std::vector<Mark> marks_;
};

}  // namespace ifcstep::ops::diffing
