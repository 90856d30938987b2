#include <ifcstep/path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ops/assign/path_checks.hpp"
#include "ops/assign/text_edits.hpp"
#include "query/columns.hpp"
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

/// Gives one path one value in many objects.
class Assigner {
public:
    /// With the model's `names` it does what `set_by_path` promises, and without them what `set_from_text` does.
    Assigner(std::span<const Instance> objects, std::string_view path, query::Catalog* names, NumberUnit unit)
        : objects_(objects),
          model_(objects.front().model()),
          path_(path),
          names_(names),
          unit_(unit),
          resolver_(names != nullptr ? query::Resolver(model_, objects, *names) : query::Resolver(model_, objects)),
          resolution_(resolver_.resolve(path)),
          reader_(model_, {resolution_.address}),
          patterns_(1) {}

    void assign(std::string_view text, SetReport& report) {
        check_path();
        for (const Instance object : objects_) consider(object, text);
        if (owners_.empty())
            throw Error(ErrorKind::not_found, describe_dead_end(objects_.front(), resolution_.address));
        if (names_ != nullptr && !edits_.empty() && text != "$") {
            if (const auto doubt = doubt_about(resolver_, path_, resolution_))
                report.warnings.push_back(query::path_warning(*doubt));
        }

        EditContext context{model_, reader_, patterns_, names_};
        context.unit = unit_;
        if (names_ != nullptr) context.invalid = InvalidValues::refuse;
        apply_text_edits(edits_, context, warnings_);
        if (names_ != nullptr && !resolution_.is_found()) names_->add(std::vector(owners_.begin(), owners_.end()));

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
        if (names_ != nullptr && is_wildcard_path(path_) && !resolution_.is_found()) {
            throw Error(ErrorKind::refused, printable(text::concat(path_, " names many values; only one can be set")));
        }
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
        if (text == "$") return consider_unsetting(field);
        if (holds(field, text)) return is_numbered ? void() : check_copies(field);
        edits_.emplace_back(Origin(), field, std::string(text));
    }

    void consider_unsetting(const query::Field& field) {
        if (field.exists || resolution_.address.property() == nullptr) {
            edits_.emplace_back(Origin(), field, std::nullopt);
        } else if (resolution_.fit == query::Resolution::Fit::none && names_ != nullptr) {
            warnings_.add("path", 1, {}, [&] {
                return "there is no such property to unset" + resolver_.suggestion(resolution_.address);
            });
        }
    }

    bool holds(const query::Field& field, std::string_view text) const {
        if (field.value.unwrapped().is_null()) return false;
        return (names_ != nullptr ? reader_.text(0, field) : to_plain_text(field.value)) == text;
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
    query::Catalog* names_;
    NumberUnit unit_;
    query::Resolver resolver_;
    query::Resolution resolution_;
    query::Reader reader_;
    Patterns patterns_;
    std::unordered_set<Instance> owners_;
    std::vector<TextEdit> edits_;
    EditWarnings warnings_;
};

}  // namespace
}  // namespace ops

SetReport set_by_path(std::span<const Instance> objects, std::string_view path, std::string_view text) {
    SetReport report;
    if (objects.empty()) return report;
    ifc::require_in(objects.front().model(), objects);
    query::Catalog names(objects.front().model());
    ops::Assigner(objects, path, &names, ops::NumberUnit::project_or_warning).assign(text, report);
    return report;
}

SetReport set_by_path(Model& model, std::span<const std::string> assignments) {
    SetReport report;
    query::Catalog names(model);
    model.transaction([&] {
        for (const std::string& whole : assignments) {
            const ops::Assignment assignment = ops::parse_assignment(whole);
            const std::vector<Instance> objects = select(model, assignment.selector);
            ops::Assigner(objects, assignment.path, &names, ops::NumberUnit::project_or_own)
                .assign(assignment.text, report);
        }
    });
    return report;
}

void set_from_text(std::span<const Instance> objects, std::string_view field, std::string_view text) {
    if (objects.empty()) return;
    ifc::require_in(objects.front().model(), objects);
    SetReport ignored;
    ops::Assigner(objects, field, nullptr, ops::NumberUnit::own).assign(text, ignored);
}

void set_from_text(Instance object, std::string_view field, std::string_view text) {
    set_from_text({&object, 1}, field, text);
}

void set_from_text(Model& model, std::string_view assignment) {
    const ops::Assignment parts = ops::parse_assignment(assignment);
    set_from_text(select(model, parts.selector), parts.path, parts.text);
}

}  // namespace ifcstep
