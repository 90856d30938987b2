// What `repr` shows: the values that Python sees, in the form of Part 21 but with the schema's capitals and with
// text unescaped.

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "values.hpp"

namespace ifcstep::python {
namespace {

/// A model of one instance that holds the input, so that the library spells it.
class Scratch {
public:
    explicit Scratch(const Input& input) : value_(model_.create("VALUE", {input}, Check::syntax)[std::size_t{0}]) {}

    const Value& value() const noexcept { return value_; }

private:
    Model model_{"VALUES"};
    Value value_;
};

/// Whether a text can be shown as it is: it may break lines, but not steer a terminal.
bool is_harmless(std::string text) {
    std::erase_if(text, [](char each) { return each == '\n' || each == '\r' || each == '\t'; });
    return printable(text) == text;
}

class Speller {
public:
    explicit Speller(const Schema* schema) noexcept : schema_(schema) {}

    void instance(Instance instance) {
        text += '#' + std::to_string(instance.id()) + '=';
        if (!instance.is_complex()) return record(entity_name(instance), instance.values(), attribute_count(instance));
        text += '(';
        for (const Part& part : instance.parts()) record(part.type_name, part.values, part.values.size());
        text += ')';
    }

    void value(const Value& value) {
        switch (value.kind()) {
            case Kind::real: return real(value.as_real());
            case Kind::string: return string(value.as_string(), false);
            case Kind::enumeration: text.append(".").append(value.as_enumeration()).append("."); return;
            case Kind::instance: text += dangles(value) ? "$" : '#' + std::to_string(value.as_id()); return;
            case Kind::list: return members(value.as_list());
            case Kind::typed:
                text.append(type_name_in(schema_, value.as_typed().type_name)).append("(");
                this->value(value.as_typed().value);
                text += ')';
                return;
            case Kind::null: text += '$'; return;
            default: text += value.raw();
        }
    }

    std::string text;

private:
    static bool dangles(const Value& value) { return value.is_instance() && !value.if_instance(); }

    void members(const List& list) {
        const char* separator = "";
        text += '(';
        for (const Value member : list) {
            if (dangles(member)) continue;
            text += std::exchange(separator, ",");
            // IfcOpenShell escapes the texts in a list, and only those.
            member.is_string() ? string(member.as_string(), true) : value(member);
        }
        text += ')';
    }

    void record(std::string_view name, const List& values, std::size_t count) {
        text.append(name).append("(");
        for (std::size_t position = 0; position < std::max(count, values.size()); ++position) {
            if (position > 0) text += ',';
            value(position < values.size() ? values[position] : Value());
        }
        text += ')';
    }

    void string(const std::string& content, bool escaped) {
        if (escaped || !is_harmless(content)) {
            text += Scratch(content).value().raw();
        } else {
            text += '\'' + content + '\'';
        }
    }

    void real(double number) {
        std::array<char, 32> buffer{};
        std::string digits(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr);
        std::ranges::replace(digits, 'e', 'E');
        if (std::isfinite(number) && digits.find('.') == std::string::npos) {
            digits.insert(std::min(digits.find('E'), digits.size()), ".");
        }
        text += digits;
    }

    const Schema* schema_;
};

nb::object spell_entity(const Handle& entity) {
    const Instance instance = entity.instance;
    Speller speller(entity.document().model().find_schema());
    if (!instance.exists()) return to_str("<removed entity #" + std::to_string(instance.id()) + '>');
    speller.instance(instance);
    return to_str(speller.text);
}

/// A reference cannot be written outside its model, so a value that holds some is spelled in Python.
nb::object spell_plain_value(const Document& document, nb::handle object, bool as_in_file) {
    const Scratch scratch(Encoder(document).input(object));
    const Value& value = scratch.value();
    if (as_in_file) return to_str(value.raw());
    Speller speller(document.model().find_schema());
    speller.value(value);
    return to_str(speller.text);
}

}  // namespace

void bind_spelling(nb::module_& module) {
    module.def("spell_entity", &spell_entity);
    module.def("spell_plain_value", &spell_plain_value, needed, or_none, needed);
}

}  // namespace ifcstep::python
