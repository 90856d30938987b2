#include <ifcstep/model.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>
#include <utility>

#include "base/sorting.hpp"
#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "ifc/editing.hpp"
#include "query/selector/evaluation.hpp"
#include "query/selector/words.hpp"

namespace ifcstep {
namespace {

std::string with_caret(const Diagnostic& diagnostic) {
    if (diagnostic.excerpt.empty()) return diagnostic.message;
    return text::concat(diagnostic.message, "\n  ", diagnostic.excerpt, "\n  ", std::string(diagnostic.caret, ' '),
                        '^');
}

[[noreturn]] void fail_to_find(Diagnostic cause) {
    cause.severity = Severity::error;
    throw QueryError(ErrorKind::not_found, std::move(cause));
}

Selection within(const Model& model, std::vector<Instance> instances, const SelectOptions& options) {
    if (options.among) {
        ifc::require_in(model, *options.among);
        std::vector<Instance> among(options.among->begin(), options.among->end());
        sort_and_drop_repeats(among);
        std::erase_if(instances, [&](Instance each) { return !std::ranges::binary_search(among, each); });
    }
    return {std::move(instances), {}};
}

/// What a selector names if it is one word, in spite of its looks: a malformed GlobalId, or an entity such as `!MINE`.
std::vector<Instance> named_by_odd_word(const Model& model, std::string_view selector) {
    try {
        return query::instances_named(model, selector);
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::not_found) throw;
        return {};
    }
}

/// The query comes first, since the search for a GlobalId may have to index the whole model.
Selection select_by_query(const Model& model, std::string_view selector, const SelectOptions& options) {
    try {
        Selection selection = Query(selector).run(model, {.among = options.among, .progress = options.progress});
        if (selection.warnings.empty()) return selection;
        std::vector<Instance> named = named_by_odd_word(model, selector);
        return named.empty() ? std::move(selection) : within(model, std::move(named), options);
    } catch (const QueryError&) {
        std::vector<Instance> named = named_by_odd_word(model, selector);
        if (named.empty()) throw;
        return within(model, std::move(named), options);
    }
}

void require_match(const Selection& selection, std::string_view query) {
    if (!selection.instances.empty()) return;
    if (!selection.warnings.empty()) fail_to_find(selection.warnings.front());
    throw Error(ErrorKind::not_found, "nothing matches the query " + printable(text::shortened(query, 200)));
}

template <class Selectors>
std::vector<Instance> select_without_doubt(const Model& model, Selectors selectors) {
    Selection selection;
    try {
        selection = select(model, selectors, {.require_match = true});
    } catch (const QueryError& error) {
        fail_to_find(error.diagnostic());
    }
    if (!selection.warnings.empty()) fail_to_find(selection.warnings.front());
    return std::move(selection.instances);
}

}  // namespace

QueryError::QueryError(ErrorKind kind, Diagnostic diagnostic)
    : Error(kind, with_caret(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Query::Query(std::string_view text) : syntax_(query::parse_query(text)) {}

const std::string& Query::text() const noexcept { return syntax_->text; }

Selection Query::run(const Model& model, const SelectOptions& options) const {
    SelectOptions ordered = options;
    std::vector<Instance> among;
    if (options.among) {
        ifc::require_in(model, *options.among);
        among.assign(options.among->begin(), options.among->end());
        sort_and_drop_repeats(among);
        ordered.among = among;
    }
    Selection selection = query::evaluate(*syntax_, model, ordered);
    if (options.require_match) require_match(selection, text());
    return selection;
}

Selection select(const Model& model, std::string_view selector, const SelectOptions& options) {
    if (selector.find_first_of(",+=<>!*.\" \t\r\n") != std::string_view::npos) {
        Selection selection = select_by_query(model, selector, options);
        if (options.require_match) require_match(selection, selector);
        return selection;
    }
    Selection selection = within(model, query::instances_named(model, selector), options);
    if (options.require_match && options.among) require_match(selection, selector);
    if (options.require_match && selection.instances.empty())
        throw Error(ErrorKind::not_found, "the model has no " + printable(selector));
    return selection;
}

Selection select(const Model& model, std::span<const std::string> selectors, const SelectOptions& options) {
    Selection all;
    for (const std::string& selector : selectors) {
        const Selection some = select(model, std::string_view(selector), options);
        all.instances.insert(all.instances.end(), some.instances.begin(), some.instances.end());
        all.warnings.insert(all.warnings.end(), some.warnings.begin(), some.warnings.end());
    }
    sort_and_drop_repeats(all.instances);
    return all;
}

std::vector<Instance> select(const Model& model, std::string_view selector) {
    return select_without_doubt(model, selector);
}

std::vector<Instance> select(const Model& model, std::span<const std::string> selectors) {
    return select_without_doubt(model, selectors);
}

}  // namespace ifcstep
