#include "query/columns.hpp"

#include "base/text/concat.hpp"

namespace ifcstep::query {

Columns resolve_columns(Resolver& resolver, std::span<const std::string> texts) {
    Columns columns;
    for (const std::string& text : texts) {
        if (const std::optional<std::vector<Address>> many = resolver.expand(text)) {
            columns.addresses.insert(columns.addresses.end(), many->begin(), many->end());
            if (!many->empty()) continue;
            const std::string hint = resolver.suggestion(resolver.resolve_leniently(text).address);
            columns.warnings.push_back(path_warning(text::concat("none of the instances has a value in ", text, hint)));
            continue;
        }
        Resolution resolution = resolver.resolve(text);
        if (!resolution.is_found()) {
            columns.missing.push_back(columns.addresses.size());
            columns.warnings.push_back(path_warning(describe_missing(resolver, resolution.address)));
        }
        columns.addresses.push_back(std::move(resolution.address));
    }
    return columns;
}

std::string describe_missing(Resolver& resolver, const Address& address) {
    const std::string hint = resolver.suggestion(address);
    if (address.property() != nullptr) return text::concat("the model has no property ", address.text, hint);
    if (address.pattern() != nullptr)
        return text::concat("the model has no set or property that matches ", address.text);
    const bool lacks_set = hint.empty() && address.steps.empty();
    return text::concat("none of the instances has an attribute '", address.text, '\'',
                        lacks_set ? "; a property is written Set.Property" : hint);
}

std::optional<Diagnostic> doubt_about_missing(Resolver& resolver, const Resolution& resolution) {
    const Address& address = resolution.address;
    if (resolution.fit != Resolution::Fit::none) return std::nullopt;
    const AttributeName* attribute = address.attribute();
    if (attribute != nullptr && is_attribute_name(resolver.model().find_schema(), attribute->name)) return std::nullopt;
    const std::string hint = resolver.suggestion(address);
    if (hint.empty() && attribute == nullptr) return std::nullopt;
    return path_warning(text::concat("the object has no '", address.text, '\'', hint));
}

Diagnostic path_warning(std::string_view message) {
    return {.severity = Severity::warning, .rule = "path", .message = printable(message)};
}

}  // namespace ifcstep::query
