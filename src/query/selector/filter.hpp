#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "ifc/marks.hpp"
#include "query/selector/comparison.hpp"

namespace ifcstep::query {

/// Makes one comparison for one object after another. It serves one thread.
class Filter {
public:
    virtual ~Filter() = default;
    virtual Findings test(Instance object) = 0;
};

/// The findings of what many objects share, so that each is compared once.
class SharedFindings {
public:
    template <class Compare>
    Findings of(Instance shared, const Compare& compare_anew) {
        if (const Findings known = marks_[shared]; known != 0) return static_cast<Findings>(known & ~is_known);
        const Findings findings = compare_anew();
        marks_.set(shared, findings | is_known);
        return findings;
    }

private:
    static constexpr Findings is_known = 128;

    ifc::Marks<Findings> marks_;
};

struct Filtered {
    /// In their order.
    std::vector<Instance> passed;
    /// Of all the objects.
    Findings findings = 0;
};

/// Runs on the model's threads, each of which calls `make_filter` once.
Filtered apply_filter(const Comparison& comparison, std::span<const Instance> objects,
                      const std::function<std::unique_ptr<Filter>()>& make_filter, const Progress& progress);

}  // namespace ifcstep::query
