#include "part21/tokens/strings.hpp"

#include <array>

#include "base/compiler.hpp"
#include "base/text/encoding.hpp"
#include "base/text/unicode.hpp"
#include "part21/scan/scan.hpp"
#include "part21/tokens/unbroken.hpp"

namespace ifcstep::text {
namespace {

constexpr bool is_hex(char c) noexcept { return hex_value(c) >= 0; }
constexpr bool is_printable_ascii(char32_t code) noexcept { return code >= ' ' && code <= '~'; }

/// Without a branch, which could not be foreseen. Only the letters have bit 6.
constexpr char32_t upper_hex_value(char digit) noexcept { return (digit & 15U) + 9 * (digit >> 6U & 1U); }

std::uint32_t upper_hex(const char* at) noexcept {
    Bytes bytes(at);
    return (digits_in(bytes) | bytes.within('A', 'F')).bits();
}

constexpr std::string_view run_start = "\\X2\\";
constexpr std::string_view run_end = "\\X0\\";

/// The digits of a `\X2\` run that is well formed, on one line and without surrogates; else nothing.
/// In many languages, nearly all text is such runs.
std::string_view usual_run_at(const char* at) noexcept {
    if (std::string_view(at, run_start.size()) != run_start) return {};
    const char* first = at + run_start.size();
    const std::string_view digits(first, skip_all<upper_hex>(first));
    if (digits.size() % 4 != 0 || std::string_view(first + digits.size(), run_end.size()) != run_end) return {};
    unsigned surrogates = 0;
    for (std::size_t done = 0; done < digits.size(); done += 4)
        surrogates |= static_cast<unsigned>(digits[done] == 'D') & static_cast<unsigned>(digits[done + 1] >= '8');
    return surrogates == 0 ? digits : std::string_view();
}

/// Goes through one string from the left. Checking and decoding are one walk, so they cannot disagree.
class StringWalk {
public:
    /// With a null `out` it only checks.
    StringWalk(std::string* out, Warnings& warnings, bool is_windows_1252 = false) noexcept
        : out_(out), warnings_(warnings), is_windows_1252_(is_windows_1252) {}

    const char* run(const char* quote, const char* end) {
        for (const char* at = quote + 1;;) {
            const char* special = skip_plain_text(at);
            if (special != at) put_text({at, special});
            if (reaches(special, end)) return nullptr;
            if (*special == '\'' && Unbroken(special + 1).peek() != '\'') {
                drop_lone_surrogate();
                return special + 1;
            }
            at = take_special(special);
        }
    }

private:
    const char* take_special(const char* at) {
        if (*at == '\\') return take_escape(at);
        if (static_cast<unsigned char>(*at) >= 0x80) return take_high_byte(at);
        if (is_line_break(*at)) return at + 1;
        put_text({at, 1});
        if (Unbroken text(at); text.accept("''")) return text.position();
        warnings_.add(Fault::control_character, at);
        return at + 1;
    }

    const char* take_high_byte(const char* at) {
        if (is_windows_1252_) {
            put(from_windows_1252(static_cast<unsigned char>(*at)), at);
            return at + 1;
        }
        Unbroken text(at);
        std::array<char, 4> bytes{text.take()};
        std::size_t count = 1;
        while (count < bytes.size() && is_continuation(text.peek())) bytes[count++] = text.take();
        const std::string_view character(bytes.data(), count);
        if (!is_utf8(character)) warnings_.add(Fault::not_utf8, at);
        put_text(character);
        return text.position();
    }

    const char* take_escape(const char* at) {
        if (const std::string_view digits = usual_run_at(at); !digits.empty()) return take_usual_run(digits);
        Unbroken text(at + 1);
        if (text.accept("X2\\")) return take_run(at, text, 4);
        if (text.accept("X4\\")) return take_run(at, text, 8);
        if (text.accept("X\\")) return take_latin1(at, text);
        if (text.accept("N\\") || text.accept("F\\")) return text.position();
        if (text.accept('\\')) {
            put_text("\\");
            return text.position();
        }
        if (text.accept("S\\")) return take_upper_half(at, text);
        if (text.accept('P') && text.peek() >= 'A' && text.peek() <= 'I') {
            const int part = text.take() - 'A' + 1;
            if (text.accept('\\')) {
                iso_8859_part_ = part;
                return text.position();
            }
        }
        return keep_backslash(at, Fault::lone_backslash);
    }

    const char* take_usual_run(std::string_view digits) {
        drop_lone_surrogate();
        for (std::size_t done = 0; out_ != nullptr && done < digits.size(); done += 4) {
            char32_t code = 0;
            for (const char digit : digits.substr(done, 4)) code = code << 4U | upper_hex_value(digit);
            append_utf8(*out_, code);
        }
        return digits.data() + digits.size() + run_end.size();
    }

    const char* take_upper_half(const char* at, Unbroken text) {
        const auto byte = static_cast<unsigned char>(text.peek());
        if (!is_printable_ascii(byte)) return keep_backslash(at, Fault::malformed_escape);
        const char32_t code = from_iso_8859(iso_8859_part_, static_cast<unsigned char>(byte + 0x80));
        if (code == replacement_character) warnings_.add(Fault::invalid_character, at);
        put(code, at);
        text.take();
        return text.position();
    }

    const char* take_latin1(const char* at, Unbroken text) {
        Unbroken ahead = text;
        if (!ahead.accept_if(is_hex) || !ahead.accept_if(is_hex)) return keep_backslash(at, Fault::malformed_escape);
        put(take_code(text, 2), at);
        return text.position();
    }

    const char* take_run(const char* at, Unbroken text, std::size_t width) {
        Unbroken after = text;
        const std::size_t digits = after.accept_while(is_hex);
        const bool has_terminator = after.accept("\\X0");
        const bool is_closed = has_terminator && after.accept('\\');
        if (width == 4 && digits % width == 2 && is_closed && take_marked_run(at, text, digits))
            return after.position();
        if (digits % width != 0 && is_closed) return keep_run(at, after.position());
        const bool ends_string = after.peek() == '\'' && !Unbroken(after).accept("''");
        if (digits % width != 0 || !(has_terminator || ends_string)) return keep_backslash(at, Fault::malformed_escape);

        if (!is_closed) warnings_.add(Fault::unclosed_escape, at);
        if (digits == 0) warnings_.add(Fault::empty_escape, at);
        for (std::size_t done = 0; done < digits; done += width) put(take_code(text, width), at);
        return after.position();
    }

    /// Some servers wrote a byte-order mark, the characters, and a zero byte: `\X2\FEFF30C900\X0\`.
    bool take_marked_run(const char* at, Unbroken text, std::size_t digits) {
        constexpr std::size_t wrapping_digits = 6;
        if (!text.accept_any_case("FEFF") || digits <= wrapping_digits) return false;
        Unbroken last = text;
        for (std::size_t done = wrapping_digits; done < digits; ++done) last.take();
        if (!last.accept("00")) return false;
        warnings_.add(Fault::marked_escape, at);
        for (std::size_t done = wrapping_digits; done < digits; done += 4) put(take_code(text, 4), at);
        return true;
    }

    char32_t take_code(Unbroken& text, std::size_t digits) {
        char32_t code = 0;
        for (; digits > 0; --digits) {
            const char digit = text.take();
            if (is_lower(digit)) warnings_.add(Fault::lower_case_hex, text.position() - 1);
            code = code << 4U | static_cast<char32_t>(hex_value(digit));
        }
        return code;
    }

    const char* keep_backslash(const char* at, Fault fault) {
        warnings_.add(fault, at);
        put_text("\\");
        return at + 1;
    }

    const char* keep_run(const char* at, const char* end) {
        warnings_.add(Fault::malformed_escape, at);
        for (; at != end; ++at) {
            if (!is_line_break(*at)) put_text({at, 1});
        }
        return end;
    }

    void put_text(std::string_view text) {
        drop_lone_surrogate();
        if (out_ != nullptr) *out_ += text;
    }

    void put(char32_t code, const char* escape) {
        if (high_surrogate_ != 0 && is_low_surrogate(code)) {
            if (escape != surrogate_escape_) warnings_.add(Fault::split_surrogates, surrogate_escape_);
            code = join_surrogates(high_surrogate_, code);
            high_surrogate_ = 0;
        }
        drop_lone_surrogate();
        if (is_high_surrogate(code)) {
            high_surrogate_ = code;
            surrogate_escape_ = escape;
            return;
        }
        if (!is_scalar(code)) warnings_.add(Fault::invalid_character, escape);
        if (out_ != nullptr) append_utf8(*out_, code);
    }

    void drop_lone_surrogate() {
        if (high_surrogate_ == 0) return;
        high_surrogate_ = 0;
        warnings_.add(Fault::invalid_character, surrogate_escape_);
        if (out_ != nullptr) append_utf8(*out_, replacement_character);
    }

    std::string* out_;
    Warnings& warnings_;
    bool is_windows_1252_;
    int iso_8859_part_ = 1;
    char32_t high_surrogate_ = 0;
    const char* surrogate_escape_ = nullptr;
};

IFCSTEP_NOINLINE std::string_view decode_string(const char* at, std::string& buffer) {
    Warnings warnings;
    buffer.clear();
    StringWalk(&buffer, warnings).run(at, known_whole);
    if (warnings.has(Fault::not_utf8)) {
        buffer.clear();
        StringWalk(&buffer, warnings, true).run(at, known_whole);
    }
    return buffer;
}

}  // namespace

const char* scan_string(const char* at, const char* end, Warnings& warnings) noexcept {
    return StringWalk(nullptr, warnings).run(at, end);
}

std::string_view string_value(const char* at, std::string& buffer) {
    const char* end = skip_plain_text(at + 1);
    if (*end == '\'' && end[1] != '\'' && !is_line_break(end[1])) return {at + 1, end};
    return decode_string(at, buffer);
}

void append_string(std::string& out, std::string_view utf8) {
    int open_run_digits = 0;
    const auto switch_run = [&](int digits) {
        if (digits == open_run_digits) return;
        if (open_run_digits != 0) out += "\\X0\\";
        if (digits != 0) out += digits == 4 ? "\\X2\\" : "\\X4\\";
        open_run_digits = digits;
    };

    out += '\'';
    while (!utf8.empty()) {
        const char32_t code = take_utf8(utf8).value_or(replacement_character);
        if (is_printable_ascii(code)) {
            switch_run(0);
            out.append(code == '\'' || code == '\\' ? 2 : 1, static_cast<char>(code));
            continue;
        }
        // Some checkers cannot read \X4\, so it is kept for what needs it.
        switch_run(code > 0xFFFF ? 8 : 4);
        append_hex(out, code, open_run_digits);
    }
    switch_run(0);
    out += '\'';
}

}  // namespace ifcstep::text
