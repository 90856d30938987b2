// Models that come from no file. Each is made as text and read, so that it is like any other.

#include <ifcstep/model.hpp>
#include <ifcstep/read.hpp>

#include <algorithm>

#include "base/clock.hpp"
#include "base/sorting.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "base/text/unicode.hpp"
#include "io/write/subset.hpp"
#include "part21/tokens/strings.hpp"
#include "schema/releases.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

Model empty_model(std::string_view schema_name, std::shared_ptr<const Schema> schema) {
    if (schema_name.empty() || !text::is_utf8(schema_name))
        throw Error(ErrorKind::refused, "a new model needs a schema's name");
    std::string name;
    text::append_string(name, text::to_upper(schema_name));
    const std::string text =
        text::concat("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','", io::time_stamp_now(),
                     "',(''),(''),'ifcstep " IFCSTEP_VERSION "','','');\nFILE_SCHEMA((", name,
                     "));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n");
    return io::read_own_text(io::bytes_of_text(text), {.schema = std::move(schema), .file_name = "<new model>"});
}

std::string_view checked_schema_name(std::string_view name) {
    const std::optional<detail::Release> release = detail::nearest_release(name);
    if (!text::starts_ignoring_case(name, "IFC") || (release && release->exact)) return name;
    const std::string hint =
        release ? text::concat("; did you mean ", release->name, '?') : detail::suggestion(name, detail::release_names);
    throw Error(ErrorKind::not_found, text::concat(detail::shortened(name), " is no release of IFC", hint));
}

}  // namespace

Model::Model(std::string_view schema_name) : Model(empty_model(checked_schema_name(schema_name), nullptr)) {}

Model::Model(std::shared_ptr<const Schema> schema) {
    const std::string_view name = schema ? schema->name() : "";
    *this = empty_model(name, std::move(schema));
}

Model Model::subset(std::span<const Instance> instances) const {
    std::vector<detail::ShortSlot> slots;
    slots.reserve(instances.size());
    for (const Instance instance : instances) {
        if (detail::Access::store(instance) != store_.get() || instance.index() >= index_limit()) {
            throw Error(ErrorKind::refused, "a subset takes only instances of its model");
        }
        if (!instance.exists()) detail::fail_on_missing(instance);
        slots.push_back(static_cast<detail::ShortSlot>(instance.index()));
    }
    sort_and_drop_repeats(slots);

    const io::LinkLines links = io::links_for(*store_, slots);
    return io::SubsetText(*store_, std::move(slots), links).read();
}

}  // namespace ifcstep
