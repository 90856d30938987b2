#include "store/print/part21.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/schema.hpp>

#include <cmath>
#include <utility>

#include "base/text/numbers.hpp"
#include "store/print/printer.hpp"
#include "store/values/tokens.hpp"

namespace ifcstep {
namespace {

/// Whether a text can be shown as it is: it may break lines, but not steer a terminal.
bool is_harmless(std::string text) {
    std::erase_if(text, [](char each) { return each == '\n' || each == '\r' || each == '\t'; });
    return printable(text) == text;
}

/// For inputs, and for the options, which `detail::Printer` does not know.
class Part21Printer {
public:
    Part21Printer(std::string& out, const Part21Options& options) : out_(out), options_(options) {}

    void instance(Instance instance) {
        part21::append_token(out_, {.kind = Kind::instance, .id = instance.id()});
        out_ += '=';
        if (instance.is_complex()) {
            out_ += '(';
            for (const Part& part : instance.parts()) record(part.type_name, part.values, 0);
            out_ += ')';
            return;
        }
        const Entity* entity = options_.capitals ? options_.capitals->find_entity(instance.type_name()) : nullptr;
        const Entity* declared = options_.readable ? instance.find_declaration() : nullptr;
        record(entity ? entity->name() : instance.type_name(), instance.values(),
               declared ? declared->attributes().size() : 0);
    }

    void record(std::string_view name, const List& values, std::size_t fewest) {
        out_.append(name) += '(';
        for (std::size_t position = 0; position < std::max(fewest, values.size()); ++position) {
            if (position > 0) out_ += ',';
            value(position < values.size() ? values[position] : Value());
        }
        out_ += ')';
    }

    template <class Any>
    void value(const Any& any, bool is_member = false) {
        if (any.kind() == Kind::list) return list(detail::members_of(any));
        const part21::Token token = is_hidden(any) ? part21::Token() : detail::token_of(any, buffer_);
        if (token.kind != Kind::typed) {
            return options_.readable ? readable_token(token, is_member) : part21::append_token(out_, token);
        }
        const Type* type = options_.capitals ? options_.capitals->find_type(token.text) : nullptr;
        out_.append(type ? type->name() : token.text) += '(';
        value(detail::inside(any));
        out_ += ')';
    }

private:
    template <class Any>
    bool is_hidden(const Any& any) const {
        return options_.readable && any.kind() == Kind::instance && !detail::target_of(any);
    }

    template <class Members>
    void list(const Members& members) {
        bool is_first = true;
        out_ += '(';
        for (const auto& member : members) {
            if (is_hidden(member)) continue;
            if (!std::exchange(is_first, false)) out_ += ',';
            value(member, true);
        }
        out_ += ')';
    }

    void readable_token(const part21::Token& token, bool is_member) {
        if (token.kind == Kind::real) {
            const std::size_t start = out_.size();
            text::append_number(out_, token.real);
            if (std::isfinite(token.real)) part21::respell_real(out_, start);
        } else if (token.kind == Kind::string && !is_member && is_harmless(std::string(token.text))) {
            out_.append("'").append(token.text).append("'");
        } else {
            part21::append_token(out_, token);
        }
    }

    std::string& out_;
    Part21Options options_;
    std::string buffer_;
};

}  // namespace

void detail::Part21Notation::append_token(std::string& out, const Value& value, std::string& buffer) {
    part21::append_token(out, token_of(value, buffer));
}

void detail::append_part21(std::string& out, const Value& value) { Printer<Part21Notation>(out).value(value); }
void detail::append_part21(std::string& out, const List& values) { Printer<Part21Notation>(out).list(values); }

std::string to_part21(const Value& value, const Part21Options& options) {
    std::string out;
    Part21Printer(out, options).value(value);
    return out;
}

std::string to_part21(const Input& value, const Part21Options& options) {
    std::string out;
    Part21Printer(out, options).value(value);
    return out;
}

std::string to_part21(Instance instance, const Part21Options& options) {
    std::string out;
    Part21Printer(out, options).instance(instance);
    return out;
}

}  // namespace ifcstep
