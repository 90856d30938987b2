// Values for people: in a table's cell, in a report, and in a message.

#include "store/print/display.hpp"

#include <ifcstep/print.hpp>
#include <ifcstep/schema.hpp>

#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "formats/plain/lists.hpp"

namespace ifcstep {
namespace {

class DisplayPrinter {
public:
    /// Without options it prints plain text, which is complete and can be read back.
    explicit DisplayPrinter(const DisplayOptions* options) : options_(options) {}

    std::string print(const Value& value, bool is_member = false) const {
        const Value inner = value.unwrapped();
        switch (inner.kind()) {
            case Kind::null: return options_ || is_member ? "$" : "";
            case Kind::string: return string(inner.as_string(), is_member);
            case Kind::enumeration: return std::string(enumerator(inner.as_enumeration()));
            case Kind::instance: return reference(inner);
            case Kind::list: return list(inner.as_list(), is_member);
            default: return options_ ? std::string(inner.raw()) : plain_token(inner);
        }
    }

private:
    static std::string plain_token(const Value& value) {
        if (value.is_real()) return text::real_text(value.as_real());
        if (value.kind() == Kind::external) return std::string(value.raw());
        return value.is_binary() ? value.as_binary() : to_part21(value);
    }

    std::string string(const std::string& content, bool is_member) const {
        if (options_) return text::concat('"', content, '"');
        return is_member ? formats::quoted_if_needed(content) : content;
    }

    std::string_view enumerator(std::string_view item) const {
        if (item == "T") return "true";
        if (item == "F") return "false";
        return item == "U" && !options_ ? "unknown" : item;
    }

    std::string reference(const Value& value) const {
        if (!options_) return to_part21(value);
        if (const std::optional<Instance> target = value.if_instance()) return to_display_text(*target);
        const auto name = options_->name_missing ? options_->name_missing(value.as_id()) : std::nullopt;
        return name.value_or(to_part21(value) + " (not in the model)");
    }

    std::string list(const List& members, bool is_member) const {
        const std::size_t shown = options_ ? std::min(members.size(), options_->max_members) : members.size();
        std::string out;
        for (std::size_t i = 0; i < shown; ++i) out.append(i > 0 ? ", " : "").append(print(members[i], true));
        if (shown < members.size()) out += text::concat(shown > 0 ? ", and " : "", members.size() - shown, " more");
        return options_ || is_member || members.empty() ? text::concat('(', out, ')') : out;
    }

    const DisplayOptions* options_;
};

}  // namespace

std::string to_plain_text(const Value& value) { return DisplayPrinter(nullptr).print(value); }

std::string to_display_text(const Value& value, const DisplayOptions& options) {
    return DisplayPrinter(&options).print(value);
}

std::string to_display_text(Instance instance) {
    const Entity* entity = instance.is_complex() ? nullptr : instance.find_declaration();
    const std::optional<std::string> name = instance.find("Name").value_or(Value()).if_string();
    return text::concat('#', instance.id(), ' ', entity ? entity->name() : instance.type_name(),
                        name ? text::concat(" \"", *name, '"') : "");
}

template <detail::ValueOrInput Any>
std::string detail::describe_value(const Any& value) {
    std::string buffer;
    const part21::Token token = token_of(value, buffer);
    switch (token.kind) {
        case Kind::list: return "a list";
        case Kind::string: return text::concat("the string '", shortened(token.text), '\'');
        case Kind::typed: return "a value typed as " + shortened(token.text);
        case Kind::instance: return target_of(value) ? describe(*target_of(value)) : to_part21(value);
        case Kind::null:
        case Kind::derived:
        case Kind::enumeration: return shortened(to_part21(value));
        default: return text::concat("the ", to_string(token.kind), ' ', shortened(to_part21(value)));
    }
}

template std::string detail::describe_value(const Value&);
template std::string detail::describe_value(const Input&);

}  // namespace ifcstep
