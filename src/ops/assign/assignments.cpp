#include <ifcstep/path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ops/assign/matched_paths.hpp"
#include "ops/assign/path_checks.hpp"
#include "ops/assign/text_edits.hpp"
#include "query/columns.hpp"
#include "query/values.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace ops {
namespace {

struct Assignment {
    std::string_view selector;
    std::string_view path;
    std::string_view text;
};

Assignment parse_assignment(std::string_view whole) {
    const std::size_t equals = query::find_unquoted(whole, '=');
    const std::size_t dot = whole.find('.');
    if (equals == std::string_view::npos || dot >= equals) {
        throw Error(
            ErrorKind::syntax,
            text::concat('\'', whole, "' is neither SELECTOR.Attribute=VALUE nor SELECTOR.Pset.Property=VALUE"));
    }
    return {whole.substr(0, dot), text::trimmed(whole.substr(dot + 1, equals - dot - 1)), whole.substr(equals + 1)};
}

/// What `set_by_path` promises, or without `is_checked` what `set_from_text` does.
struct AssignOptions {
    bool is_checked = true;
    /// The model's. Without them, names are looked up among the objects alone.
    query::Catalog* names = nullptr;
    NumberUnit unit = NumberUnit::project_or_warning;
};

/// Gives one path one value in many objects.
class Assigner {
public:
    /// All must outlive it. `resolution` is what the resolver made of `path`, and the objects have that address.
    Assigner(std::span<const Instance> objects, std::string_view path, query::Resolver& resolver,
             const query::Resolution& resolution, const AssignOptions& options)
        : objects_(objects),
          model_(objects.front().model()),
          path_(path),
          options_(options),
          resolver_(resolver),
          resolution_(resolution),
          reader_(model_, {resolution.address}),
          patterns_(1) {}

    void assign(std::string_view text, SetReport& report) {
        check_path();
        for (const Instance object : objects_) consider(object, text);
        if (owners_.empty())
            throw Error(ErrorKind::not_found, describe_dead_end(objects_.front(), resolution_.address));
        if (options_.is_checked && !edits_.empty() && text != "$") {
            if (const auto doubt = doubt_about(resolver_, path_, resolution_))
                report.warnings.push_back(query::path_warning(*doubt));
        }

        EditContext context{model_, reader_, patterns_, options_.names};
        context.unit = options_.unit;
        if (options_.is_checked) context.invalid = InvalidValues::refuse;
        apply_text_edits(edits_, context, warnings_);
        if (options_.names != nullptr && !resolution_.is_found())
            options_.names->add(std::vector(owners_.begin(), owners_.end()));

        report.changed_values += edits_.size();
        for (const EditWarnings::Warning& warning : warnings_.all()) {
            report.warnings.push_back(
                query::path_warning(text::concat(resolution_.address.text, ": ", warning.message())));
            report.warnings.back().rule = warning.rule;
        }
    }

private:
    void check_path() {
        const query::Address& address = resolution_.address;
        if (const auto cause = why_read_only(address)) throw Error(ErrorKind::refused, printable(*cause));
        if (options_.is_checked && is_wildcard_path(path_) && !resolution_.is_found()) {
            throw Error(ErrorKind::refused, printable(text::concat(path_, " names many values; only one can be set")));
        }
        const query::AttributeName* word = resolution_.is_found() ? nullptr : address.attribute();
        if (word != nullptr && address.steps.empty() &&
            resolver_.suggestion(address) != resolver_.nearest_attribute(word->name))
            throw Error(ErrorKind::not_found, printable(query::describe_missing(resolver_, address)));
    }

    void consider(Instance object, std::string_view text) {
        const query::Address& address = resolution_.address;
        reader_.load(object);
        const query::Field field = reader_.field(0);
        const bool is_numbered = address.property() != nullptr && address.property()->ordinal != 0;
        if (!field.owner || (is_numbered && field.property == nullptr)) {
            return warnings_.add("path", 0, {},
                                 [&] { return describe_dead_end(object, address) + ", so it is skipped"; });
        }
        if (!owners_.insert(*field.owner).second) return;
        patterns_.consider(0, field);
        const bool is_unset = address.keyword() != nullptr && query::is_blank(reader_.read(0, field));
        if (is_unset && (text.empty() || text == "$")) return;
        if (text == "$") return consider_unsetting(field);
        if (holds(field, text)) return is_numbered ? void() : check_copies(field);
        edits_.emplace_back(Origin(), field, std::string(text));
    }

    void consider_unsetting(const query::Field& field) {
        if (field.exists || resolution_.address.property() == nullptr) {
            edits_.emplace_back(Origin(), field, std::nullopt);
        } else if (resolution_.fit == query::Resolution::Fit::none && options_.is_checked) {
            warnings_.add("path", 1, {}, [&] {
                return "there is no such property to unset" + resolver_.suggestion(resolution_.address);
            });
        }
    }

    bool holds(const query::Field& field, std::string_view text) const {
        if (!field.has_value()) return false;
        return (options_.is_checked || field.computed != nullptr ? reader_.text(0, field)
                                                                 : to_plain_text(field.value)) == text;
    }

    void check_copies(const query::Field& field) {
        const auto differs = [&](const ifc::ListedProperty* copy) { return !(copy->value == field.property->value); };
        if (std::ranges::none_of(field.copies, differs)) return;
        warnings_.add("path", 2, {}, [&] {
            return text::concat(detail::describe(*field.owner),
                                " has this value already, and another under the same name, "
                                "which stays; [1] after the name means the first");
        });
    }

    std::span<const Instance> objects_;
    Model& model_;
    std::string_view path_;
    const AssignOptions& options_;
    query::Resolver& resolver_;
    const query::Resolution& resolution_;
    query::Reader reader_;
    Patterns patterns_;
    std::unordered_set<Instance> owners_;
    std::vector<TextEdit> edits_;
    EditWarnings warnings_;
};

/// Each once. Throws if there is none.
std::vector<Instance> owners_of(std::span<const Instance> objects, const query::Address& address) {
    std::vector<Instance> owners = query::Navigator(objects.front().model()).reach_from_each(objects, address.steps);
    if (owners.empty()) throw Error(ErrorKind::not_found, describe_dead_end(objects.front(), address));
    return owners;
}

void assign(std::span<const Instance> objects, std::string_view path, std::string_view text,
            const AssignOptions& options, SetReport& report) {
    Model& model = objects.front().model();
    query::Resolver resolver =
        options.names != nullptr ? query::Resolver(model, objects, *options.names) : query::Resolver(model, objects);
    if (!options.is_checked) resolver.take_only_reserved_steps();
    query::Resolution resolution = resolver.resolve(path);
    query::Address& address = resolution.address;
    const bool is_pattern = address.pattern() != nullptr && address.pattern()->names.size() > 1;
    if ((!is_pattern && address.has_one_owner()) || !address.picks.empty() || why_unreachable(address))
        return Assigner(objects, path, resolver, resolution, options).assign(text, report);

    const std::vector<Instance> owners = owners_of(objects, address);
    if (!is_pattern) {
        // As in a list's reader, this step leads nowhere else and keeps the owners marked as shared.
        address.steps = {query::Index{0}};
        return Assigner(owners, path, resolver, resolution, options).assign(text, report);
    }
    const std::vector<MatchedPath> matches = paths_matching(owners, *address.pattern());
    if (matches.empty())
        throw Error(ErrorKind::not_found,
                    printable("none of the instances has a set or property that matches " + address.text));
    model.transaction([&] {
        for (const MatchedPath& match : matches) assign(match.objects, match.path, text, options, report);
    });
}

}  // namespace
}  // namespace ops

SetReport set_by_path(std::span<const Instance> objects, std::string_view path, std::string_view text) {
    SetReport report;
    if (objects.empty()) return report;
    ifc::require_in(objects.front().model(), objects);
    query::Catalog names(objects.front().model());
    ops::assign(objects, path, text, {.names = &names}, report);
    return report;
}

SetReport set_by_path(Instance object, std::string_view path, std::string_view text) {
    SetReport report;
    ifc::require_in(object.model(), {&object, 1});
    ops::assign({&object, 1}, path, text, {}, report);
    return report;
}

SetReport set_by_path(Model& model, std::span<const std::string> assignments) {
    SetReport report;
    query::Catalog names(model);
    model.transaction([&] {
        for (const std::string& whole : assignments) {
            const ops::Assignment assignment = ops::parse_assignment(whole);
            const std::vector<Instance> objects = select(model, assignment.selector);
            ops::assign(objects, assignment.path, assignment.text,
                        {.names = &names, .unit = ops::NumberUnit::project_or_own}, report);
        }
    });
    return report;
}

void set_from_text(std::span<const Instance> objects, std::string_view field, std::string_view text) {
    if (objects.empty()) return;
    ifc::require_in(objects.front().model(), objects);
    SetReport ignored;
    ops::assign(objects, field, text, {.is_checked = false, .unit = ops::NumberUnit::own}, ignored);
}

void set_from_text(Instance object, std::string_view field, std::string_view text) {
    set_from_text({&object, 1}, field, text);
}

void set_from_text(Model& model, std::string_view assignment) {
    const ops::Assignment parts = ops::parse_assignment(assignment);
    set_from_text(select(model, parts.selector), parts.path, parts.text);
}

}  // namespace ifcstep
