#include "ops/ids/read/messages.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "base/text/suggest.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using formats::XmlElement;
using formats::XmlPlace;
using text::concat;

std::string hint(std::string_view wrong, Names names) {
    std::string nearest = detail::suggestion(wrong, {names.begin(), names.size()});
    if (!nearest.empty() || names.size() == 0) return nearest;
    return concat("; expected ", enumerate(std::vector<std::string>(names.begin(), names.end()), "or"));
}

std::string tag_of(const XmlElement& element) { return concat('<', text::shortened(element.name), '>'); }

Diagnostic Messages::diagnostic(Severity severity, XmlPlace place, std::string_view rule,
                                const std::string& message) const {
    return {severity, std::string(rule), printable(message), file_, place.line, place.column};
}

void Messages::fail(XmlPlace place, std::string_view rule, const std::string& message, ErrorKind kind) const {
    throw ReadError(kind, diagnostic(Severity::error, place, rule, message));
}

void Messages::warn(XmlPlace place, std::string_view rule, const std::string& message) {
    if (is_full()) {
        ++left_out_;
    } else {
        warnings_.push_back(diagnostic(Severity::warning, place, rule, message));
    }
}

std::vector<Diagnostic> Messages::take_warnings() {
    std::stable_sort(warnings_.begin(), warnings_.end(), [](const Diagnostic& left, const Diagnostic& right) {
        return std::pair(left.line, left.column) < std::pair(right.line, right.column);
    });
    if (left_out_ > 0)
        warnings_.push_back(
            diagnostic(Severity::warning, {}, structure_rule, concat("and ", left_out_, " more warnings")));
    return std::move(warnings_);
}

void Messages::allow_children(const XmlElement& element, Names names) const {
    for (const XmlElement& child : element.children) {
        if (std::ranges::find(names, child.name) != names.end()) continue;
        fail(child.place, structure_rule,
             concat(tag_of(child), " cannot stand in ", tag_of(element), hint(child.name, names)));
    }
    if (const std::string_view stray = text::trimmed(element.text); !stray.empty()) {
        fail(element.place, structure_rule,
             concat("the text ", in_quotes(stray), " cannot stand directly in ", tag_of(element), hint({}, names)));
    }
}

void Messages::allow_attributes(const XmlElement& element, Names names) {
    for (const formats::XmlAttribute& attribute : element.attributes) {
        if (!attribute.space.empty() || std::ranges::find(names, attribute.name) != names.end()) continue;
        const std::string message = concat(tag_of(element), " has no attribute ", text::shortened(attribute.name));
        const std::string nearest = detail::suggestion(attribute.name, {names.begin(), names.size()});
        if (!nearest.empty()) fail(element.place, structure_rule, message + nearest);
        warn(element.place, structure_rule, message + "; it is ignored");
    }
}

const XmlElement* Messages::only_child(const XmlElement& element, std::string_view name) const {
    const XmlElement* first = element.child(name);
    for (const XmlElement& child : element.children) {
        if (child.name == name && &child != first)
            fail(child.place, structure_rule, concat(tag_of(element), " may have only one ", tag_of(child)));
    }
    return first;
}

const XmlElement& Messages::needed_child(const XmlElement& element, std::string_view name) const {
    const XmlElement* child = only_child(element, name);
    if (child == nullptr) fail(element.place, structure_rule, concat(tag_of(element), " lacks <", name, '>'));
    return *child;
}

}  // namespace ifcstep::ids
