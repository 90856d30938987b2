#include "query/selector/filter.hpp"

#include <algorithm>

#include "base/in_order.hpp"
#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "store/records/access.hpp"

namespace ifcstep::query {

Filtered apply_filter(const Comparison& comparison, std::span<const Instance> objects,
                      const std::function<std::unique_ptr<Filter>()>& make_filter, const Progress& progress) {
    constexpr std::size_t run_size = 512;
    Filtered all;
    if (objects.empty()) return all;
    const unsigned threads = os::thread_count(detail::Access::store(objects.front().model()).threads);
    const auto end_of = [&](std::size_t run) { return std::min(objects.size(), (run + 1) * run_size); };
    std::vector<std::unique_ptr<Filter>> filters(threads);
    io::make_in_order<Filtered>((objects.size() + run_size - 1) / run_size, threads,
                                [&](std::size_t run, Filtered& some, unsigned worker) {
                                    if (!filters[worker]) filters[worker] = make_filter();
                                    some.passed.clear();
                                    for (std::size_t next = run * run_size; next < end_of(run); ++next) {
                                        const Findings findings = filters[worker]->test(objects[next]);
                                        some.findings |= findings;
                                        if (passes(comparison, findings)) some.passed.push_back(objects[next]);
                                    }
                                },
                                [&](std::size_t run, const Filtered& some) {
                                    all.passed.insert(all.passed.end(), some.passed.begin(), some.passed.end());
                                    all.findings |= some.findings;
                                    io::tell_progress(progress, end_of(run), objects.size());
                                });
    return all;
}

}  // namespace ifcstep::query
