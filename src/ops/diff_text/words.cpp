#include "ops/diff_text/words.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/print.hpp>

#include <initializer_list>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::describing {
namespace {

std::string quoted_values(Instance instance, std::initializer_list<std::string_view> attributes) {
    std::string words;
    for (const std::string_view attribute : attributes) {
        const Value value = ifc::value_at(instance, attribute);
        if (!value.is_string() && !value.is_enumeration()) continue;
        if (!words.empty()) words += ' ';
        words += value.is_string() ? in_quotes(value.as_string()) : to_part21(value);
    }
    return words;
}

}  // namespace

std::uint64_t hash_of_text(std::string_view text) noexcept {
    constexpr std::size_t word_bytes = sizeof(std::uint64_t);
    std::uint64_t hash = text.size();
    for (std::size_t first = 0; first < text.size(); first += word_bytes) {
        std::uint64_t word = 0;
        for (const char c : text.substr(first, word_bytes)) word = word << 8U | static_cast<unsigned char>(c);
        hash = detail::mix(hash, word);
    }
    return hash;
}

std::string digest_text(std::uint64_t digest) {
    constexpr int half_digits = 6;
    std::string digits;
    const std::uint64_t bits = detail::mix(digest, 0);
    text::append_hex(digits, static_cast<std::uint32_t>(bits >> 32U), half_digits);
    text::append_hex(digits, static_cast<std::uint32_t>(bits), half_digits);
    return text::to_lower(digits);
}

std::string in_quotes(std::string_view text) {
    std::string escaped = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') escaped += '\\';
        if (c == '\n') {
            escaped += "\\n";
        } else {
            escaped += c;
        }
    }
    escaped += '"';
    return printable(escaped);
}

std::string quoted_name_of(Instance instance) {
    if (instance.is_a("IfcRepresentationContext"))
        return quoted_values(instance, {"ContextType", "ContextIdentifier", "TargetView"});
    if (instance.is_a("IfcRepresentation"))
        return quoted_values(instance, {"RepresentationIdentifier", "RepresentationType"});
    if (instance.is_a("IfcExternalReference"))
        return quoted_values(instance, {"Identification", "ItemReference", "Name"});
    return quoted_values(instance, {"Name", "LayerSetName", "ProfileName"});
}

std::string entity_and_name(Instance instance) {
    const std::string name = quoted_name_of(instance);
    return text::concat(ifc::entity_name_of(instance), name.empty() ? "" : " ", name);
}

}  // namespace ifcstep::describing
