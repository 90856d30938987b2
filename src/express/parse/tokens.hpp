#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace ifcstep::express {

enum class TokenKind { end, word, integer, real, string, binary, symbol };

struct Token {
    TokenKind kind = TokenKind::end;
    std::string_view text{};
};

/// The tokens of ISO 10303-11, one at a time and without remarks. Every fault is a `SchemaFault`.
class Tokens {
public:
    /// Bounds the depth of the parser's recursion, and so of every tree that it makes.
    class Nesting {
    public:
        explicit Nesting(Tokens& tokens);
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --tokens_.depth_; }

    private:
        Tokens& tokens_;
    };

    explicit Tokens(std::string_view text);

    const Token& peek() const noexcept { return next_; }
    Token peek_second() const;
    Token take();

    /// `spelling` is a keyword in upper case, or a symbol.
    bool at(std::string_view spelling) const noexcept;
    bool at_any(std::initializer_list<std::string_view> spellings) const noexcept;
    bool accept(std::string_view spelling);
    void expect(std::string_view spelling);

    /// Whether a word that is not reserved comes next.
    bool at_name() const noexcept;
    std::string_view name(std::string_view what = "a name");

    /// The text from `first` to the end of the last token taken.
    std::string_view since(std::string_view first) const noexcept;

    [[noreturn]] void fail(std::string_view expected) const;

private:
    std::string_view rest_;
    Token next_;
    const char* taken_end_;
    unsigned depth_ = 0;
};

/// The value of a string token, in UTF-8.
std::string string_value(std::string_view token);

/// `text` on one line, without remarks.
std::string one_line(std::string_view text);

}  // namespace ifcstep::express
