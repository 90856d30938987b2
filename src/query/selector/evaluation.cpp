#include "query/selector/evaluation.hpp"

#include <algorithm>
#include <utility>

#include "base/job.hpp"
#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"
#include "query/selector/doubts.hpp"
#include "query/selector/path_filters.hpp"
#include "query/selector/relation_filters.hpp"
#include "query/selector/words.hpp"

namespace ifcstep::query {
namespace {

/// Adding or removing costs no more than the instances concerned, so a query may list any number of GlobalIds.
class InstanceSet {
public:
    void add(std::span<const Instance> instances) {
        for (const Instance instance : instances) {
            if (states_[instance] == State::unlisted) listed_.push_back(instance);
            states_.set(instance, State::member);
        }
    }

    void remove(std::span<const Instance> instances) {
        for (const Instance instance : instances) {
            if (states_[instance] == State::member) states_.set(instance, State::removed);
        }
    }

    /// In file order. It leaves the set empty.
    std::vector<Instance> take() {
        std::erase_if(listed_, [&](Instance instance) {
            const bool is_removed = states_[instance] == State::removed;
            states_.set(instance, State::unlisted);
            return is_removed;
        });
        if (!std::ranges::is_sorted(listed_)) std::ranges::sort(listed_);
        return std::exchange(listed_, {});
    }

private:
    enum class State : std::uint8_t { unlisted, member, removed };

    ifc::Marks<State> states_;
    std::vector<Instance> listed_;
};

class Evaluation {
public:
    Evaluation(const QuerySyntax& syntax, const Model& model, const SelectOptions& options)
        : syntax_(syntax), model_(model), options_(options), names_(model), warnings_(syntax.warnings) {}

    Selection run() {
        InstanceSet all;
        for (const Chain& chain : syntax_.chains) {
            if (chain.front().comparison) add_default_set();
            for (const Term& term : chain) term.comparison ? narrow(term) : add_or_remove(term);
            all.add(chain_.take());
        }
        return {all.take(), std::move(warnings_)};
    }

private:
    void add_default_set() {
        if (options_.among) return chain_.add(*options_.among);
        const Schema* schema = model_.find_schema();
        if (schema == nullptr || schema->find_entity("IfcProduct") == nullptr)
            return chain_.add(std::vector<Instance>(model_.begin(), model_.end()));
        chain_.add(model_.by_type("IfcProduct"));
        chain_.add(ifc::all_of_entity(model_, "IfcTypeProduct"));
    }

    void add_or_remove(const Term& term) {
        std::vector<Instance> named;
        try {
            named = instances_named(model_, term.source);
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::not_found) throw;
            report(doubt_about_member(model_, term.source, error.what()));
        }
        if (named.size() > 1) io::tell_progress(options_.progress, 0, named.size());
        if (options_.among)
            std::erase_if(named, [&](Instance each) { return !std::ranges::binary_search(*options_.among, each); });
        term.removes ? chain_.remove(named) : chain_.add(named);
    }

    void narrow(const Term& term) {
        const std::vector<Instance> objects = chain_.take();
        Comparison comparison = *term.comparison;
        comparison.subject = subject_of(term, objects);
        const Filtered filtered = comparison.subject == Subject::path ? filter_by_path(term, objects)
                                                                      : filter_by_relation(comparison, objects);
        chain_.add(filtered.passed);
    }

    /// `Material` is the attribute of a layer, but for a wall it means what `material` does.
    Subject subject_of(const Term& term, std::span<const Instance> objects) const {
        const std::string& word = term.comparison->path;
        const Subject meant = subject_named(text::to_lower(word));
        if (meant == subject_named(word)) return term.comparison->subject;
        return Resolver(model_, objects).has_attribute(word) ? Subject::path : meant;
    }

    Filtered filter_by_relation(const Comparison& comparison, std::span<const Instance> objects) {
        const auto make_filter = [&] { return make_relation_filter(comparison); };
        Filtered filtered = apply_filter(comparison, objects, make_filter, options_.progress);
        if (needs_explaining(objects, filtered)) report(doubt_about_relative(model_, comparison));
        return filtered;
    }

    Filtered filter_by_path(const Term& term, std::span<const Instance> objects) {
        const Comparison& comparison = *term.comparison;
        std::optional<Address> address;
        Filtered filtered;
        const auto filter_by = [&](Address meant) {
            if (address == meant) return;
            address = std::move(meant);
            const auto make_filter = [&] { return make_path_filter(model_, comparison, *address); };
            filtered = apply_filter(comparison, objects, make_filter, options_.progress);
        };
        // Exact names beat any other reading of a path. If an object has them, the model's names need not be listed.
        if (!comparison.names.empty() && find_keyword(comparison.names.front()) == nullptr)
            filter_by({.target = PropertyName{comparison.names}});
        if ((filtered.findings & found::holder) == 0) filter_by(resolve(term, objects));
        if (needs_explaining(objects, filtered)) {
            std::optional<Doubt> doubt = doubt_about_relative(model_, comparison, *address);
            if (!doubt) doubt = doubt_about_entity(model_, comparison, *address);
            report(doubt ? doubt : doubt_about_values(comparison, filtered.findings));
        }
        return filtered;
    }

    bool needs_explaining(std::span<const Instance> objects, const Filtered& filtered) const {
        return (filtered.findings & found::match) == 0 && !objects.empty() && has_room_for_warning();
    }

    Address resolve(const Term& term, std::span<const Instance> objects) {
        Resolver resolver(model_, objects, names_);
        Resolution resolution;
        try {
            resolution = resolver.resolve(term.comparison->path);
        } catch (const Error& error) {
            fail_in_query(error.kind(), syntax_.text, {term.source, error.what()});
        }
        if (!resolution.is_found() && has_room_for_warning())
            report(doubt_about_path(resolver, term, resolution, !objects.empty()));
        return std::move(resolution.address);
    }

    bool has_room_for_warning() const { return warnings_.size() < query_warning_limit; }

    void report(const std::optional<Doubt>& doubt) {
        if (!doubt) return;
        if (doubt->is_error) fail_in_query(ErrorKind::not_found, syntax_.text, doubt->mistake);
        if (has_room_for_warning())
            warnings_.push_back(query_diagnostic(Severity::warning, syntax_.text, doubt->mistake));
    }

    const QuerySyntax& syntax_;
    const Model& model_;
    const SelectOptions& options_;
    Catalog names_;
    InstanceSet chain_;
    std::vector<Diagnostic> warnings_;
};

}  // namespace

Selection evaluate(const QuerySyntax& syntax, const Model& model, const SelectOptions& options) {
    return Evaluation(syntax, model, options).run();
}

}  // namespace ifcstep::query
