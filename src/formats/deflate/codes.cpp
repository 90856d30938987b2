#include "formats/deflate/codes.hpp"

#include <algorithm>

namespace ifcstep::formats {
namespace {

constexpr std::size_t end_of_block_symbol = 256;
constexpr std::size_t most_length_symbols = 286;
constexpr std::size_t most_distance_symbols = 30;

constexpr auto length_meanings = [] {
    std::array<CodeEntry, 288> meanings;
    for (std::size_t byte = 0; byte < end_of_block_symbol; ++byte) meanings[byte] = {CodeEntry::literal, byte};
    meanings[end_of_block_symbol] = {CodeEntry::end_of_block, 0};
    for (unsigned index = 0, length = 3; index < 28; ++index) {
        const unsigned extra_bits = std::max(index / 4, 1U) - 1;
        meanings[end_of_block_symbol + 1 + index] = {CodeEntry::number, length, extra_bits};
        length += 1U << extra_bits;
    }
    meanings[most_length_symbols - 1] = {CodeEntry::number, longest_match};
    return meanings;
}();

constexpr auto distance_meanings = [] {
    std::array<CodeEntry, 32> meanings;
    for (unsigned symbol = 0, distance = 1; symbol < most_distance_symbols; ++symbol) {
        const unsigned extra_bits = std::max(symbol / 2, 1U) - 1;
        meanings[symbol] = {CodeEntry::number, distance, extra_bits};
        distance += 1U << extra_bits;
    }
    return meanings;
}();

/// The lengths of a block's words are in a code themselves. A symbol is one length, or a run: of the last length, for
/// the first of three, or of zeros.
constexpr std::size_t repeat_symbol = 16;
constexpr auto word_length_meanings = [] {
    std::array<CodeEntry, 19> meanings;
    for (std::size_t symbol = 0; symbol < meanings.size(); ++symbol) meanings[symbol] = {CodeEntry::number, symbol};
    return meanings;
}();

/// Words are sent with their highest bit first.
constexpr std::size_t reversed_word(unsigned word, unsigned length) noexcept {
    word = (word & 0x5555U) << 1U | (word >> 1U & 0x5555U);
    word = (word & 0x3333U) << 2U | (word >> 2U & 0x3333U);
    word = (word & 0x0F0FU) << 4U | (word >> 4U & 0x0F0FU);
    return ((word & 0xFFU) << 8U | word >> 8U) >> (16 - length);
}

bool read_word_lengths(BitReader& in, std::span<std::uint8_t> lengths) noexcept {
    constexpr std::array<std::uint8_t, 19> order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    std::array<std::uint8_t, order.size()> own_lengths{};
    const std::size_t given = in.take(4) + 4;
    for (std::size_t index = 0; index < given; ++index) {
        in.refill();
        own_lengths[order[index]] = static_cast<std::uint8_t>(in.take(3));
    }
    CodeTable<7, order.size(), 7> code;
    if (!code.assign(own_lengths, word_length_meanings)) return false;

    for (std::size_t done = 0; done < lengths.size();) {
        in.refill();
        const CodeEntry entry = code.find(in.peek());
        in.skip(entry.bits());
        if (!entry.is(CodeEntry::number)) return false;
        if (entry.value() < repeat_symbol) {
            lengths[done++] = static_cast<std::uint8_t>(entry.value());
            continue;
        }
        const bool repeats = entry.value() == repeat_symbol;
        const std::size_t run = repeats ? 3 + in.take(2) : entry.value() == 17 ? 3 + in.take(3) : 11 + in.take(7);
        if ((repeats && done == 0) || run > lengths.size() - done) return false;
        const std::uint8_t length = repeats ? lengths[done - 1] : 0;
        std::fill_n(&lengths[done], run, length);
        done += run;
    }
    return true;
}

}  // namespace

template <unsigned root_bits, std::size_t symbols, unsigned longest_word>
bool CodeTable<root_bits, symbols, longest_word>::assign(std::span<const std::uint8_t> lengths,
                                                         const std::array<CodeEntry, symbols>& meanings) noexcept {
    std::array<unsigned, longest_word + 1> counts{};
    for (const std::uint8_t length : lengths) ++counts[length];
    std::array<unsigned, longest_word + 1> next_word{};
    for (unsigned length = 1, word = 0; length <= longest_word; ++length, word *= 2) {
        next_word[length] = word;
        word += counts[length];
    }
    const bool is_complete = next_word[longest_word] + counts[longest_word] == 1U << longest_word;
    if (!is_complete && (counts[1] > 1 || counts[0] + counts[1] != lengths.size())) return false;

    std::fill_n(entries_.data(), root_size, CodeEntry());
    std::size_t used = root_size;
    for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
        const unsigned length = lengths[symbol];
        if (length == 0) continue;
        const std::size_t word = reversed_word(next_word[length]++, length);
        const CodeEntry entry = meanings[symbol].with_word_of(length);
        if (length <= root_bits) {
            for (std::size_t bits = word; bits < root_size; bits += std::size_t{1} << length) entries_[bits] = entry;
            continue;
        }
        CodeEntry& link = entries_[word % root_size];
        if (!link.is(CodeEntry::link)) {
            link = {CodeEntry::link, used};
            std::fill_n(&entries_[used], linked_size, CodeEntry());
            used += linked_size;
        }
        for (std::size_t bits = word / root_size; bits < linked_size; bits += std::size_t{1} << (length - root_bits))
            entries_[link.value() + bits] = entry;
    }
    return true;
}

const BlockCodes& BlockCodes::fixed() noexcept {
    static const BlockCodes codes = [] {
        BlockCodes made;
        std::array<std::uint8_t, length_meanings.size()> bits{};
        for (std::size_t symbol = 0; symbol < bits.size(); ++symbol)
            bits[symbol] = symbol < 144 || symbol >= 280 ? 8 : symbol < end_of_block_symbol ? 9 : 7;
        made.lengths.assign(bits, length_meanings);
        bits.fill(5);
        made.distances.assign({bits.data(), distance_meanings.size()}, distance_meanings);
        return made;
    }();
    return codes;
}

bool BlockCodes::read(BitReader& in) noexcept {
    in.refill();
    const std::size_t length_symbols = in.take(5) + end_of_block_symbol + 1;
    const std::size_t distance_symbols = in.take(5) + 1;
    if (length_symbols > most_length_symbols || distance_symbols > most_distance_symbols) return false;
    std::array<std::uint8_t, most_length_symbols + most_distance_symbols> all{};
    const std::span<std::uint8_t> bits(all.data(), length_symbols + distance_symbols);
    return read_word_lengths(in, bits) && bits[end_of_block_symbol] != 0 &&
           lengths.assign(bits.first(length_symbols), length_meanings) &&
           distances.assign(bits.subspan(length_symbols), distance_meanings);
}

}  // namespace ifcstep::formats
