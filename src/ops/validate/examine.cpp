#include "ops/validate/examine.hpp"

#include <atomic>

#include "base/os/threads.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ops/validate/header_check.hpp"
#include "ops/validate/instance_check.hpp"
#include "ops/validate/unique_check.hpp"
#include "schema/releases.hpp"
#include "store/records/stretches.hpp"

namespace ifcstep::validation {

struct RulesAccess {
    static const express::Program* program(const Rules& rules) noexcept { return rules.program_.get(); }
};

namespace {

std::size_t count_declared_rules(const Schema& schema) {
    const detail::SchemaFacts& facts = detail::facts_of(schema);
    std::size_t count = 0;
    for (const detail::TypeFacts& type : facts.types) count += type.rules.size();
    for (const detail::EntityFacts& entity : facts.entities) count += entity.rules.size() + entity.uniques.size();
    for (const detail::GlobalRuleFacts& global : facts.global_rules) count += global.rules.size();
    return count;
}

/// Whether the file asks for this schema, or for a release that is nearest to it.
bool is_declared_by(const Model& model, const Schema& schema) {
    for (const std::string& declared : model.header().schemas()) {
        const std::optional<detail::Release> release = detail::nearest_release(declared);
        if (text::equals_ignoring_case(detail::bare_schema_name(declared), schema.name()) ||
            (release && release->name == schema.name()))
            return true;
    }
    return false;
}

/// One validation. Its tasks are the rules that span the model, which take longest, and then each stretch of instances.
class Run {
public:
    /// A model without a schema comes with an empty one.
    Run(const Model& model, const Schema& schema, const express::Program* program, const ValidateOptions& options,
        const Shortcuts& shortcuts)
        : model_(model),
          options_(options),
          has_schema_(!schema.name().empty()),
          population_(model, schema, program, options.threads),
          standard_(population_, program),
          uniques_(unique_rules(schema, program)),
          wide_tasks_(uniques_.size() + (program != nullptr ? program->global_rules.size() : 0)),
          kept_(detail::count_stretches(population_.store())),
          evaluators_(os::thread_count(options.threads)),
          are_lines_seen_to_(shortcuts.skips_lines) {
        standard_.records_to_check = shortcuts.records_to_check;
    }

    Examination result() {
        std::vector<Findings> findings(wide_tasks_ + kept_.size());
        run_tasks(findings, 0);
        // Once it is settled where each endless rule is given up, the findings no longer depend on timing.
        while (standard_.abandoned.take_news()) run_tasks(findings, wide_tasks_);
        Examination found = merge(header_findings(), std::move(findings), options_.max_findings);

        found.checked_rules = uniques_.size() + (standard_.program != nullptr ? standard_.program->rule_count
                                                                              : standard_.domains.rule_count());
        for (const std::vector<KnownRule>& rules : standard_.known) found.checked_rules += rules.size();
        found.unchecked_rules = count_declared_rules(population_.schema()) - found.checked_rules;
        return found;
    }

private:
    Findings header_findings() const {
        Findings findings(options_.max_findings);
        check_header(population_, findings);
        if (!has_schema_) {
            const std::string_view cause =
                model_.schema_name().empty() ? "the model names no schema" : "the schema is not built in";
            findings.add(
                schema_declaration(model_), "no-schema",
                text::concat(cause, ", so without an EXPRESS file only the header and the references are checked"));
        } else if (standard_.program != nullptr && !is_declared_by(model_, population_.schema())) {
            findings.add(schema_declaration(model_), "other-schema",
                         text::concat("the model is checked against ", population_.schema().name(),
                                      ", which it does not declare"));
        }
        return findings;
    }

    void run_tasks(std::vector<Findings>& findings, std::size_t first) {
        for (std::atomic<std::size_t>& kept : kept_) kept = 0;
        os::for_each_task(findings.size() - first, options_.threads, [&](std::size_t offset, unsigned worker) {
            const std::size_t task = first + offset;
            if (worker == 0)
                tell_progress((task - std::min(task, wide_tasks_)) * detail::stretch_length(population_.store()));
            std::unique_ptr<Evaluator>& evaluator = evaluators_[worker];
            if (!evaluator) evaluator = std::make_unique<Evaluator>(population_, standard_.program);
            evaluator->forget();
            findings[task] =
                task < wide_tasks_ ? check_wide_rule(task, *evaluator) : check_stretch(task - wide_tasks_, *evaluator);
        });
        tell_progress(model_.index_limit());
    }

    Findings check_wide_rule(std::size_t task, Evaluator& evaluator) {
        Findings findings(options_.max_findings);
        if (task < uniques_.size()) {
            check_unique(uniques_[task], evaluator, findings);
        } else {
            RuleCheck(evaluator, standard_.abandoned, findings)
                .check_global(standard_.program->global_rules[task - uniques_.size()]);
        }
        return findings;
    }

    Findings check_stretch(std::size_t stretch, Evaluator& evaluator) {
        std::size_t room = options_.max_findings;
        for (std::size_t earlier = 0; earlier < stretch; ++earlier) room -= std::min<std::size_t>(room, kept_[earlier]);
        Findings findings(room);
        InstanceCheck check(standard_, evaluator, findings);
        check.check_stretch(stretch);
        kept_[stretch] = findings.kept();
        // The findings will need their lines, which one thread counts while the others go on.
        if (findings.kept() > 0 && !are_lines_seen_to_.exchange(true)) population_.store().lines();
        return findings;
    }

    void tell_progress(std::size_t done) const {
        if (options_.progress && !options_.progress(done, model_.index_limit()))
            throw Error(ErrorKind::cancelled, "the validation was cancelled");
    }

    const Model& model_;
    const ValidateOptions& options_;
    bool has_schema_;
    Population population_;
    Standard standard_;
    std::vector<UniqueRule> uniques_;
    std::size_t wide_tasks_;
    /// How many findings each finished stretch has kept, so that later ones keep no more than there is room for.
    std::vector<std::atomic<std::size_t>> kept_;
    std::vector<std::unique_ptr<Evaluator>> evaluators_;
    std::atomic<bool> are_lines_seen_to_;
};

}  // namespace

Examination examine(const Model& model, const ValidateOptions& options, const Shortcuts& shortcuts) {
    const express::Program* program = options.rules ? RulesAccess::program(*options.rules) : nullptr;
    const Schema* schema = program != nullptr ? program->schema.get() : model.find_schema();
    static const std::unique_ptr<const Schema> empty = detail::build_schema({});
    return Run(model, schema != nullptr ? *schema : *empty, program, options, shortcuts).result();
}

}  // namespace ifcstep::validation
