#pragma once

#include <deque>
#include <memory>
#include <string>

#include "part21/grammar/statement.hpp"

namespace ifcstep::io {

/// A diagnostic before it has words and a line, which most of a million never need.
struct Note {
    const char* at;
    Id id;
    bool has_id;
    text::Fault fault;
    /// In place of the fault's usual message.
    std::unique_ptr<std::string> message;
};

inline Note make_note(text::Fault fault, const char* at, std::optional<Id> id = {}) {
    return {at, id.value_or(0), id.has_value(), fault, nullptr};
}

/// In file order.
class Notes {
public:
    void add(text::Fault fault, const char* at, std::optional<Id> id = {}) { add(make_note(fault, at, id)); }
    void add_worded(text::Fault fault, const char* at, std::string message) {
        add({at, 0, false, fault, std::make_unique<std::string>(std::move(message))});
    }
    void add_warnings(const part21::Statement& statement) {
        statement.warnings.for_each([&](text::Fault fault, const char* at) { add(fault, at, statement.id); });
    }
    void add_all(Notes&& later) {
        for (; !later.empty(); later.pop()) add(std::move(later.notes_.front()));
    }

    bool empty() const noexcept { return notes_.empty(); }
    bool has_had_error() const noexcept { return has_had_error_; }
    const Note& next() const noexcept { return notes_.front(); }
    void pop() noexcept { notes_.pop_front(); }

private:
    /// Only the few notes of one statement come out of order.
    void add(Note note) {
        has_had_error_ = has_had_error_ || severity_of(note.fault) == Severity::error;
        auto place = notes_.end();
        while (place != notes_.begin() && std::prev(place)->at > note.at) --place;
        notes_.insert(place, std::move(note));
    }

    std::deque<Note> notes_;
    bool has_had_error_ = false;
};

}  // namespace ifcstep::io
