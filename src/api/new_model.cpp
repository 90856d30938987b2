// Models that come from no file. Each is made as text and read, so that it is like any other.

#include <ifcstep/model.hpp>
#include <ifcstep/read.hpp>

#include <algorithm>
#include <cstdio>

#include "base/clock.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "base/text/unicode.hpp"
#include "io/write/splice.hpp"
#include "io/write/subset_links.hpp"
#include "part21/tokens/strings.hpp"
#include "schema/releases.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

std::string time_stamp_now() {
    const io::UtcTime now = io::utc_now();
    std::array<char, 80> stamp{};
    std::snprintf(stamp.data(), stamp.size(), "%04d-%02u-%02uT%02u:%02u:%02uZ", now.year, now.month, now.day, now.hour,
                  now.minute, now.second);
    return stamp.data();
}

/// What there is to say of the text was said of its source, or is of our own making.
Model parse_own_text(std::string_view text, ReadOptions options) {
    options.limits.diagnostics = 0;
    Model model = parse(text, options);
    detail::Access::store(model).diagnostic_counts.clear();
    return model;
}

Model empty_model(std::string_view schema_name, std::shared_ptr<const Schema> schema) {
    if (schema_name.empty() || !text::is_utf8(schema_name))
        throw Error(ErrorKind::refused, "a new model needs a schema's name");
    std::string name;
    text::append_string(name, text::to_upper(schema_name));
    const std::string text =
        text::concat("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','", time_stamp_now(),
                     "',(''),(''),'ifcstep " IFCSTEP_VERSION "','','');\nFILE_SCHEMA((", name,
                     "));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n");
    return parse_own_text(text, {.schema = std::move(schema), .file_name = "<new model>"});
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
    std::vector<Instance> kept(instances.begin(), instances.end());
    for (const Instance instance : kept) {
        if (detail::Access::store(instance) != store_.get() || instance.index() >= index_limit()) {
            throw Error(ErrorKind::refused, "a subset takes only instances of its model");
        }
    }
    std::sort(kept.begin(), kept.end());
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());

    const std::string_view line_end = io::line_end_of(store_->source.text);
    std::string text;
    const auto add_line = [&](std::string_view line) {
        text.append(line).append(line.ends_with(';') ? "" : ";").append(line_end);
    };
    for (const std::string_view marker : {"ISO-10303-21", "HEADER"}) add_line(marker);
    for (const Instance record : header().records()) add_line(record.raw());
    add_line("ENDSEC");
    const auto add_section = [&](std::string_view name, const std::vector<std::string>& lines) {
        if (lines.empty()) return;
        add_line(name);
        for (const std::string& line : lines) add_line(line);
        add_line("ENDSEC");
    };
    const io::LinkLines links = io::links_for(*store_, kept);
    add_section("ANCHOR", links.anchors);
    add_section("REFERENCE", links.references);
    add_line("DATA");
    for (const Instance instance : kept) add_line(instance.raw());
    for (const std::string_view marker : {"ENDSEC", "END-ISO-10303-21"}) add_line(marker);

    Model part = parse_own_text(
        text,
        {.threads = store_->threads, .limits = {.nesting_depth = store_->nesting_limit}, .file_name = file_name()});
    part.store_->schema_choice = store_->schema_choice;
    return part;
}

}  // namespace ifcstep
