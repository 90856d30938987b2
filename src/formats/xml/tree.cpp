#include "formats/xml/tree.hpp"

#include <algorithm>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"

namespace ifcstep::formats {
namespace {

class XmlTreeBuilder final : public XmlHandler {
public:
    XmlTreeBuilder(io::ByteSource& source, std::string_view file, const XmlTreeLimits& limits)
        : reader_(source, file), limits_(limits) {}

    XmlElement build() {
        for (bool has_more = true; has_more;) {
            has_more = reader_.read_some(*this);
            if (reader_.bytes_read() > limits_.bytes) fail_on_limit(limits_.bytes, " bytes");
        }
        return std::move(root_);
    }

    void start(const XmlTag& tag) override {
        nodes_ += 1 + tag.attribute_count();
        if (nodes_ > limits_.nodes) fail_on_limit(limits_.nodes, " elements and attributes");
        XmlElement& element = open_.empty() ? root_ : open_.back()->children.emplace_back();
        open_.push_back(&element);
        element.space = tag.name().space;
        element.name = tag.name().local;
        element.place = reader_.place();
        element.attributes.reserve(tag.attribute_count());
        for (std::size_t index = 0; index < tag.attribute_count(); ++index) {
            const XmlName name = tag.attribute_name(index);
            element.attributes.push_back(
                {std::string(name.space), std::string(name.local), std::string(tag.attribute_value(index))});
        }
    }

    void text(std::string_view content) override { open_.back()->text += content; }
    void end() override { open_.pop_back(); }

    std::string open_element() const override {
        return text::concat('<', text::shortened(open_.back()->name), "> of line ", open_.back()->place.line);
    }

private:
    [[noreturn]] void fail_on_limit(std::uint64_t most, std::string_view what) const {
        throw ReadError(ErrorKind::limit,
                        reader_.diagnostic(Severity::error, "xml", text::concat("the XML has more than ", most, what)));
    }

    XmlReader reader_;
    XmlTreeLimits limits_;
    XmlElement root_;
    /// Only the last gains children, so none of them moves.
    std::vector<XmlElement*> open_;
    std::size_t nodes_ = 0;
};

}  // namespace

std::optional<std::string_view> XmlElement::attribute(std::string_view local_name) const noexcept {
    for (const XmlAttribute& each : attributes) {
        if (each.space.empty() && each.name == local_name) return each.value;
    }
    return std::nullopt;
}

const XmlElement* XmlElement::child(std::string_view local_name) const noexcept {
    const auto found = std::ranges::find(children, local_name, &XmlElement::name);
    return found == children.end() ? nullptr : &*found;
}

XmlElement read_xml_tree(io::ByteSource& source, std::string_view file, const XmlTreeLimits& limits) {
    return XmlTreeBuilder(source, file, limits).build();
}

}  // namespace ifcstep::formats
