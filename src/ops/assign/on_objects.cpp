// `PATH=VALUE` for objects that were selected before.

#include <ifcstep/guid.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/path.hpp>
#include <ifcstep/plain_text.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/plain/numbers.hpp"
#include "query/path_syntax.hpp"

namespace ifcstep {
namespace {

/// Otherwise `IfcWall.Name=North` would make a property set IfcWall.
void refuse_leading_selector(std::span<const Instance> objects, const std::string& path) {
    const std::string_view first = std::string_view(path).substr(0, path.find('.'));
    const Model& model = objects.front().model();
    const bool is_entity = model.find_schema() != nullptr && model.schema().find_entity(first) != nullptr;
    const bool is_selector = is_entity || formats::id_from(first) || (guid::is_valid(first) && model.find(first));
    if (!is_selector || first == path || resolve_paths(model, objects, {&path, 1}).warnings.empty()) return;
    throw Error(
        ErrorKind::refused,
        printable(text::concat(path, " begins with a selector, but the objects are selected already; leave out ", first,
                               ", or put the name of a new set in quotes")));
}

}  // namespace

SetReport set_by_path(std::span<const Instance> objects, std::span<const std::string> assignments) {
    SetReport report;
    if (objects.empty()) return report;
    objects.front().model().transaction([&] {
        for (const std::string_view whole : assignments) {
            const std::size_t equals = query::find_unquoted(whole, '=');
            const std::string path(text::trimmed(whole.substr(0, equals)));
            if (equals == std::string_view::npos || path.empty())
                throw Error(ErrorKind::syntax, text::concat('\'', printable(whole), "' is not PATH=VALUE"));
            refuse_leading_selector(objects, path);
            const SetReport one = set_by_path(objects, path, whole.substr(equals + 1));
            report.changed_values += one.changed_values;
            report.warnings.insert(report.warnings.end(), one.warnings.begin(), one.warnings.end());
        }
    });
    return report;
}

}  // namespace ifcstep
