#include <ifcstep/ids.hpp>

#include <algorithm>
#include <memory>
#include <utility>

#include "base/in_order.hpp"
#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "ops/ids/check/judge.hpp"
#include "ops/ids/check/none_applicable.hpp"
#include "ops/ids/check/tally.hpp"
#include "store/records/names.hpp"

namespace ifcstep::ids {
namespace {

/// Each instance is visited once for all specifications, so that its relationships and sets are looked up once.
class Checker {
public:
    Checker(const Model& model, const detail::IdsDocument& document, const IdsOptions& options)
        : model_(model),
          store_(detail::Access::store(model)),
          document_(document),
          options_(options),
          threads_(os::thread_count(options.threads != 0 ? options.threads : store_.threads)),
          units_(model),
          workers_(threads_) {}

    IdsResult run() {
        find_candidates();
        judge_candidates();
        IdsResult result{document_.file, document_.info};
        result.specifications.resize(document_.specifications.size());
        for (std::size_t number = 0; number < result.specifications.size(); ++number)
            sum_up(number, result.specifications[number]);
        explain_findings();
        return result;
    }

private:
    static constexpr std::size_t piece_size = 256;

    /// The instances of one entity, and the specifications that may apply to them.
    struct Candidates {
        std::vector<detail::ShortSlot> slots;
        std::vector<std::size_t> specifications;
    };

    struct Piece {
        const Candidates* candidates = nullptr;
        std::span<const detail::ShortSlot> slots;
    };

    struct Worker {
        explicit Worker(const Checker& checker)
            : counter(checker.store_, checker.units_, Mode::counting),
              explainer(checker.store_, checker.units_, Mode::explaining) {
            const detail::IdsDocument& document = checker.document_;
            tallies.reserve(document.facets.size());
            for (std::size_t number = 0; number < document.facets.size(); ++number)
                tallies.emplace_back(document.facets[number], document.specifications[number], checker.options_);
        }

        Judge counter;
        Judge explainer;
        std::vector<Tally> tallies;
    };

    /// A finding that is still to be filled in.
    struct Question {
        std::size_t slot = 0;
        /// Null in a prohibited specification.
        const Facet* facet = nullptr;
        bool is_failure = false;
        IdsFinding* finding = nullptr;
    };

    Worker& worker(unsigned number) {
        if (!workers_[number]) workers_[number] = std::make_unique<Worker>(*this);
        return *workers_[number];
    }

    void find_candidates() {
        for (detail::Symbol symbol = 0; symbol < store_.counts().size(); ++symbol) {
            if (store_.counts()[symbol] == 0) continue;
            Candidates candidates;
            for (std::size_t number = 0; number < document_.facets.size(); ++number) {
                if (worker(0).counter.may_match(document_.facets[number].applicability.front(), symbol))
                    candidates.specifications.push_back(number);
            }
            if (candidates.specifications.empty()) continue;
            candidates.slots.reserve(store_.counts()[symbol]);
            store_.types().for_each(symbol, [&](detail::ShortSlot slot) {
                if (store_.records.holds(slot)) candidates.slots.push_back(slot);
            });
            total_ += candidates.slots.size();
            candidates_.push_back(std::move(candidates));
        }
    }

    void judge_candidates() {
        std::vector<Piece> pieces;
        for (const Candidates& candidates : candidates_) {
            const std::span slots(candidates.slots);
            for (std::size_t first = 0; first < slots.size(); first += piece_size)
                pieces.push_back({&candidates, slots.subspan(first, std::min(piece_size, slots.size() - first))});
        }
        const auto judge_piece = [&](std::size_t task, unsigned number) {
            Worker& own = worker(number);
            for (const detail::ShortSlot slot : pieces[task].slots) {
                Subject subject(detail::Access::instance(store_, slot));
                for (const std::size_t specification : pieces[task].candidates->specifications)
                    count(subject, specification, own);
            }
        };
        std::uint64_t done = 0;
        io::tell_progress(options_.progress, done, total_);
        io::run_in_order(
            pieces.size(), io::pieces_held(pieces.size(), threads_), threads_, judge_piece,
            [&](std::size_t task) { io::tell_progress(options_.progress, done += pieces[task].slots.size(), total_); });
    }

    void count(Subject& subject, std::size_t specification, Worker& own) const {
        const Facets& facets = document_.facets[specification];
        Tally& tally = own.tallies[specification];
        for (std::size_t number = 0; number < facets.applicability.size(); ++number) {
            if (own.counter.judge(facets.applicability[number], subject).outcome != Outcome::match) return;
            ++tally.remaining[number];
        }
        bool has_failed = false;
        for (std::size_t number = 0; number < tally.failures.size(); ++number) {
            const Facet* facet = requirement(specification, number);
            const bool is_met = facet && satisfies(own.counter.judge(*facet, subject).outcome, facet->cardinality);
            (is_met ? tally.passes : tally.failures)[number].add(subject.instance().index());
            has_failed = has_failed || !is_met;
        }
        if (has_failed) ++tally.failed;
    }

    /// Null for the one of a prohibited specification.
    const Facet* requirement(std::size_t specification, std::size_t number) const {
        const std::vector<Facet>& facets = document_.facets[specification].requirements;
        return facets.empty() ? nullptr : &facets[number];
    }

    void sum_up(std::size_t specification, IdsSpecificationResult& result) {
        Tally& tally = worker(0).tallies[specification];
        for (const std::unique_ptr<Worker>& other : std::span(workers_).subspan(1))
            if (other) tally.add(other->tallies[specification]);

        result.specification = document_.specifications[specification];
        result.applicable = tally.remaining.back();
        result.failed = tally.failed;
        result.passed = result.applicable - result.failed;
        result.ok = result.failed == 0 &&
                    (result.applicable > 0 || result.specification.cardinality != IdsCardinality::required);
        if (result.applicable == 0)
            result.reason =
                why_none_is_applicable(model_, document_.facets[specification].applicability, tally.remaining);

        result.requirements.resize(tally.failures.size());
        for (std::size_t number = 0; number < tally.failures.size(); ++number) {
            IdsRequirementResult& outcome = result.requirements[number];
            outcome.passed = tally.passes[number].count();
            outcome.failed = tally.failures[number].count();
            ask(tally.failures[number], {.facet = requirement(specification, number), .is_failure = true},
                outcome.failures);
            ask(tally.passes[number], {.facet = requirement(specification, number)}, outcome.passes);
        }
    }

    void ask(const Sample& sample, Question question, std::vector<IdsFinding>& findings) {
        const std::vector<std::size_t> slots = sample.first();
        findings.resize(slots.size());
        for (std::size_t position = 0; position < slots.size(); ++position) {
            question.slot = slots[position];
            question.finding = &findings[position];
            questions_.push_back(question);
        }
    }

    void explain_findings() {
        std::ranges::stable_sort(questions_, {}, &Question::slot);
        const auto explain_piece = [&](std::size_t task, unsigned number) {
            const std::span rest = std::span(questions_).subspan(task * piece_size);
            explain(rest.first(std::min(piece_size, rest.size())), worker(number).explainer);
        };
        const std::size_t pieces = (questions_.size() + piece_size - 1) / piece_size;
        io::run_in_order(pieces, io::pieces_held(pieces, threads_), threads_, explain_piece,
                         [&](std::size_t) { io::tell_progress(options_.progress, total_, total_); });
    }

    void explain(std::span<const Question> questions, Judge& judge) const {
        std::optional<Subject> subject;
        IdsFinding identity;
        for (const Question& question : questions) {
            if (!subject || subject->instance().index() != question.slot) {
                subject.emplace(detail::Access::instance(store_, question.slot));
                identity = identify(subject->instance());
            }
            Evidence evidence = question.facet != nullptr ? *judge.judge(*question.facet, *subject).evidence
                                                          : Evidence{{}, "it is in the model"};
            *question.finding = identity;
            question.finding->found = std::move(evidence.found);
            if (question.is_failure) question.finding->reason = std::move(evidence.reason);
        }
    }

    IdsFinding identify(Instance instance) const {
        return {instance.id(), attribute_text_of(instance, "GlobalId"), std::string(entity_name_of(instance)),
                attribute_text_of(instance, "Name"), model_.locate({}, instance).line};
    }

    const Model& model_;
    const detail::Store& store_;
    const detail::IdsDocument& document_;
    const IdsOptions& options_;
    unsigned threads_;
    ifc::ProjectUnits units_;
    std::vector<std::unique_ptr<Worker>> workers_;
    std::vector<Candidates> candidates_;
    std::uint64_t total_ = 0;
    std::vector<Question> questions_;
};

}  // namespace
}  // namespace ifcstep::ids

namespace ifcstep {

IdsResult check_ids(const Model& model, const Ids& ids, const IdsOptions& options) {
    if (model.find_schema() == nullptr) detail::fail_without_schema(detail::Access::store(model));
    return io::within_memory([&] { return ids::Checker(model, *ids.document_, options).run(); });
}

}  // namespace ifcstep
