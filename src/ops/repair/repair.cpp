// A repair is made in rounds. Each finds the faults, plans a fix for those that have one, and reads the changed text as
// a new model. It ends when a round plans nothing, which is why a second repair has nothing to do.

#include <ifcstep/repair.hpp>

#include <algorithm>
#include <limits>
#include <utility>

#include "base/job.hpp"
#include "base/progress_share.hpp"
#include "ops/repair/prediction.hpp"
#include "ops/repair/report.hpp"
#include "ops/repair/table.hpp"
#include "ops/validate/examine.hpp"

namespace ifcstep::repairing {
namespace {

using validation::Examination;

/// Real files take four at most. The bound only guards against two repairs that undo each other.
constexpr int most_rounds = 32;

Examination examine_whole(const Model& model, unsigned threads, const Progress& progress,
                          const ifc::Marks<bool>* records_to_check = nullptr) {
    return validation::examine(
        model, {.threads = threads, .max_findings = std::numeric_limits<std::size_t>::max(), .progress = progress},
        {.skips_lines = true, .records_to_check = records_to_check});
}

bool has_reader_errors(const Model& model) {
    return std::ranges::count(model.diagnostic_counts(), Severity::error, &DiagnosticCount::severity) > 0;
}

/// That a schema is not built in is no fault of the file.
bool has_errors(const Examination& found) { return found.total() > found.count_of("no-schema"); }

/// A plan refers to the text as it was read.
bool differs_from_its_text(const Model& model) {
    const detail::RecordTable& records = detail::Access::store(model).records;
    return std::ranges::any_of(records.revisions(), &detail::Revision::is_edited) ||
           std::ranges::any_of(records.header(), &detail::Revision::is_edited);
}

ifc::Marks<bool> marks_for(const Model& model, const std::vector<Id>& ids) {
    ifc::Marks<bool> marks;
    for (const Id id : ids) {
        if (const std::optional<Instance> instance = model.find(id)) marks.set(*instance, true);
    }
    return marks;
}

/// The number of steps is not known, so each takes a share of what is left.
class ProgressShares {
public:
    explicit ProgressShares(const Progress& whole)
        : never_falling_([&whole, reached = std::uint64_t{0}](std::uint64_t done, std::uint64_t) mutable {
              reached = std::max(reached, done);
              return !whole || whole(reached, total);
          }) {}

    Progress next() {
        const std::uint64_t first = std::exchange(end_, end_ + (total - end_) / 5);
        return io::share_of(never_falling_, first, end_, total);
    }
    void finish() const { io::tell_progress(never_falling_, total, total); }

private:
    static constexpr std::uint64_t total = 1'000'000;

    Progress never_falling_;
    std::uint64_t end_ = 0;
};

class Rounds {
public:
    Rounds(const Model& input, const RepairOptions& options)
        : input_(input), options_(options), selection_(options), progress_(options.progress) {
        if (differs_from_its_text(input)) latest_ = input.clone();
    }

    RepairResult run() && {
        const bool is_wanted =
            options_.with_warnings || selection_.is_explicit() || has_reader_errors(model()) || has_errors(found());
        for (int round = 0; is_wanted && round < most_rounds && make_round();) ++round;
        report_what_is_left(model(), found(), options_.rules, progress_.next(), report_);
        RepairResult result{latest_ ? std::move(*latest_) : input_.clone(), std::move(report_)};
        progress_.finish();
        return result;
    }

private:
    const Model& model() const noexcept { return latest_ ? *latest_ : input_; }

    const Examination& found() {
        if (!found_) {
            found_ = examine_whole(model(), detail::Access::store(input_).threads, progress_.next(),
                                   records_to_check_ ? &*records_to_check_ : nullptr);
        }
        return *found_;
    }

    bool make_round() {
        Plan plan(model(), Plan::Purpose::repair);
        const Progress planning = progress_.next();
        plan_text_repairs(plan, selection_, planning);
        const bool repairs_text = !plan.empty();
        if (!repairs_text) plan_repairs(plan, found(), selection_, planning);
        if (plan.empty()) return false;
        found_.reset();
        const std::vector<Id> concerned = plan.concerned_ids();
        latest_ = std::move(plan).apply(report_, progress_.next());
        // No other record can have a fault now, since a plan changes no entity and leaves no reference dangling.
        records_to_check_.reset();
        if (!repairs_text) records_to_check_ = marks_for(*latest_, concerned);
        return true;
    }

    const Model& input_;
    const RepairOptions& options_;
    Selection selection_;
    ProgressShares progress_;
    std::optional<Model> latest_;
    /// Of `model()`.
    std::optional<Examination> found_;
    /// Nothing for all.
    std::optional<ifc::Marks<bool>> records_to_check_;
    RepairReport report_;
};

}  // namespace

bool would_change(const Model& model, const Examination& found, const ValidateOptions& options) {
    if (has_reader_errors(model) && !detail::Access::store(model).source.layout.damage.empty()) return true;
    if (!has_reader_errors(model) && !has_errors(found)) return false;
    const Progress waiting = [&](std::uint64_t, std::uint64_t) {
        return !options.progress || options.progress(model.index_limit(), model.index_limit());
    };
    const auto has_fix = [&](const Examination& findings) {
        Plan plan(model, Plan::Purpose::prediction);
        plan_repairs(plan, findings, Selection(), waiting);
        return !plan.empty();
    };
    if (!options.rules && has_fix(found)) return true;
    if (options.rules || !found.is_whole()) {
        const Examination whole = examine_whole(model, options.threads, waiting);
        if (!has_reader_errors(model) && !has_errors(whole)) return false;
        if (has_fix(whole)) return true;
    }
    Plan plan(model, Plan::Purpose::prediction);
    plan_text_repairs(plan, Selection(), waiting);
    return !plan.empty();
}

}  // namespace ifcstep::repairing

namespace ifcstep {

RepairResult repair(const Model& model, const RepairOptions& options) {
    return io::within_memory([&] { return repairing::Rounds(model, options).run(); });
}

}  // namespace ifcstep
