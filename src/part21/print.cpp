#include "part21/print.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/numbers.hpp"
#include "part21/tokens/strings.hpp"

namespace ifcstep::part21 {
namespace {

/// Part 21 can say infinity as a real too large to hold. It has no way to say NaN.
void append_real(std::string& out, double real) {
    if (!std::isfinite(real)) {
        out += std::isnan(real) ? "NaN" : real < 0 ? "-1.E999" : "1.E999";
        return;
    }
    const std::size_t start = out.size();
    text::append_number(out, real, text::notation_for(real, 1e-4, 1e16));
    respell_real(out, start);
}

}  // namespace

void append_token(std::string& out, const Token& token) {
    switch (token.kind) {
        case Kind::null: out += '$'; return;
        case Kind::derived: out += '*'; return;
        case Kind::real: return append_real(out, token.real);
        case Kind::string: return text::append_string(out, token.text);
        case Kind::enumeration: out.append(".").append(token.text).append("."); return;
        case Kind::binary: out.append("\"").append(token.text).append("\""); return;
        case Kind::instance: return text::append_number(out += '#', token.id);
        case Kind::integer:
            if (token.text.empty()) return text::append_number(out, token.integer);
            [[fallthrough]];
        default: out += token.text;
    }
}

void respell_real(std::string& out, std::size_t start) {
    const std::size_t exponent = std::min(out.find('e', start), out.size());
    if (exponent < out.size()) out[exponent] = 'E';
    if (out.find('.', start) == std::string::npos) out.insert(exponent, 1, '.');
}

}  // namespace ifcstep::part21
