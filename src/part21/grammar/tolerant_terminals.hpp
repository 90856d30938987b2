#pragma once

#include <string_view>
#include <vector>

#include "part21/grammar/tokens.hpp"
#include "part21/grammar/tolerant_scanner.hpp"

namespace ifcstep::part21 {

/// An entity's name as it is spelled, and how many of the record's attributes precede its own.
struct SpelledPart {
    std::string_view name;
    std::size_t first_attribute;
};

/// Takes all of Part 21 and every deviation that is tolerated, and says what is wrong with the rest.
/// `pack(at, levels)` tries to take a whole list of numbers that nests no deeper than that.
template <class Sink, class Pack>
class TolerantTerminals {
public:
    TolerantTerminals(Sink& sink, const Pack& pack, TolerantScanner& scanner, const char* record,
                      std::size_t nesting_limit) noexcept
        : sink_(sink), pack_(pack), scanner_(scanner), record_(record), levels_left_(nesting_limit) {}

    const std::vector<SpelledPart>& parts() const noexcept { return parts_; }
    bool is_complex() const noexcept { return is_complex_; }

    bool take(token::InstanceName, const char*& at) { return scanner_.instance_name(at); }
    bool take(token::EntityName, const char*& at) {
        const std::optional<std::string_view> name = scanner_.keyword(at);
        if (name) parts_.push_back({*name, sink_.attribute_count()});
        return name.has_value();
    }

    bool take(token::Equals, const char*& at) { return scanner_.mark('=', at); }
    bool take(token::Open, const char*& at) { return scanner_.mark('(', at); }
    bool take(token::PartsOpen, const char*& at) { return is_complex_ = scanner_.mark('(', at); }
    bool take(token::Empty, const char*& at) { return *at == ')' && scanner_.close(at); }
    bool take(token::Close, const char*& at) { return scanner_.close(at); }
    bool take(token::Comma, const char*& at) { return scanner_.comma(at); }
    bool take(token::Semicolon, const char*& at) { return scanner_.semicolon(at); }

    bool take(token::Null, const char*& at) { return *at == '$' && add(Kind::null, at++); }
    bool take(token::Derived, const char*& at) { return *at == '*' && add(Kind::derived, at++); }
    bool take(token::Reference, const char*& at) { return take_value(Kind::instance, &TolerantScanner::reference, at); }
    bool take(token::String, const char*& at) { return take_value(Kind::string, &TolerantScanner::string, at); }
    bool take(token::Enumeration, const char*& at) {
        return take_value(Kind::enumeration, &TolerantScanner::enumeration, at);
    }
    bool take(token::Binary, const char*& at) { return take_value(Kind::binary, &TolerantScanner::binary, at); }
    bool take(token::External, const char*& at) { return take_value(Kind::external, &TolerantScanner::external, at); }
    bool take(token::Number, const char*& at) {
        const char* start = at;
        const std::optional<Kind> kind = scanner_.number(at);
        return kind && add(*kind, start);
    }

    bool take(token::Omitted, const char*& at) { return *at == ',' && add_missing(text::Fault::omitted_value, at); }
    bool take(token::EmptyTyped, const char*& at) {
        return *at == ')' && add_missing(text::Fault::empty_typed_value, at);
    }

    bool take(token::NumberList, const char*& at) {
        if (*at != '(') return false;
        const auto outcome = pack_(at, levels_left_);
        if (outcome.is_unfinished) return scanner_.run_out_of_text(at);
        if (outcome.list == nullptr) return false;
        sink_.add_packed(*outcome.list, offset_of(at));
        at = outcome.end;
        return true;
    }

    bool take(token::ListOpen, const char*& at) {
        return *at == '(' && !scanner_.has_failed() && may_nest(at) && scanner_.mark('(', at);
    }
    bool take(token::TypedOpen, const char*& at) {
        const char* next = at;
        if (!scanner_.keyword(next) || !scanner_.mark('(', next) || !may_nest(at)) return false;
        at = next;
        return true;
    }

    auto open(token::ListOpen, const char* at) {
        --levels_left_;
        return sink_.open_list(offset_of(at));
    }
    auto open(token::TypedOpen, const char* at) {
        --levels_left_;
        return sink_.open_typed(offset_of(at));
    }
    void close(token::ListOpen, typename Sink::Mark mark) {
        ++levels_left_;
        sink_.close_list(mark);
    }
    void close(token::TypedOpen, typename Sink::Mark mark) {
        ++levels_left_;
        sink_.close_typed(mark);
    }

    template <text::Fault fault>
    bool take(token::Failure<fault>, const char*& at) {
        return scanner_.fail(fault, at);
    }

private:
    std::size_t offset_of(const char* at) const noexcept { return static_cast<std::size_t>(at - record_); }

    bool may_nest(const char* at) { return levels_left_ > 0 || scanner_.fail(text::Fault::too_deep, at); }

    bool add(Kind kind, const char* at) {
        sink_.add(kind, offset_of(at));
        return true;
    }
    bool add_missing(text::Fault fault, const char* at) {
        scanner_.warn(fault, at);
        return add(Kind::null, at);
    }
    bool take_value(Kind kind, bool (TolerantScanner::*scan)(const char*&), const char*& at) {
        const char* start = at;
        return (scanner_.*scan)(at) && add(kind, start);
    }

    Sink& sink_;
    const Pack& pack_;
    TolerantScanner& scanner_;
    const char* record_;
    std::size_t levels_left_;
    std::vector<SpelledPart> parts_;
    bool is_complex_ = false;
};

}  // namespace ifcstep::part21
