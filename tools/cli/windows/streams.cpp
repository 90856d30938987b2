#include "windows/streams.hpp"

#include <ifcstep/file_path.hpp>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>

#include "command.hpp"
#include "windows/api.hpp"

namespace ifcstep::cli {
namespace {

/// Stands in for the buffer of a standard stream.
class StandardBuffer : public std::streambuf {
public:
    StandardBuffer(std::ios& stream, DWORD which)
        : handle_(GetStdHandle(which)),
          is_console_(GetConsoleMode(handle_, &old_mode_) != 0),
          stream_(stream),
          old_buffer_(stream.rdbuf(this)) {}
    StandardBuffer(const StandardBuffer&) = delete;
    StandardBuffer& operator=(const StandardBuffer&) = delete;
    ~StandardBuffer() override {
        stream_.rdbuf(old_buffer_);
        if (is_console_) SetConsoleMode(handle_, old_mode_);
    }

protected:
    HANDLE handle_;
    DWORD old_mode_ = 0;
    bool is_console_;

private:
    std::ios& stream_;
    std::streambuf* old_buffer_;
};

class InputBuffer final : public StandardBuffer {
public:
    using StandardBuffer::StandardBuffer;

private:
    int_type underflow() override {
        is_console_ ? read_console() : read_bytes();
        setg(bytes_.data(), bytes_.data(), bytes_.data() + bytes_.size());
        return bytes_.empty() ? traits_type::eof() : traits_type::to_int_type(bytes_.front());
    }

    void read_bytes() {
        constexpr DWORD most = 1U << 16U;
        bytes_.resize(most);
        DWORD count = 0;
        const bool has_read = ReadFile(handle_, bytes_.data(), most, &count, nullptr) != 0;
        if (!has_read && GetLastError() != ERROR_BROKEN_PIPE && GetLastError() != ERROR_HANDLE_EOF)
            throw std::ios::failure("cannot read standard input");
        bytes_.resize(count);
    }

    void read_console() {
        constexpr DWORD most = 1U << 13U;
        constexpr wchar_t control_z = 0x1A;
        std::wstring line(most, L'\0');
        DWORD count = 0;
        if (ReadConsoleW(handle_, line.data(), most, &count, nullptr) == 0)
            throw std::ios::failure("cannot read standard input");
        line.resize(line.front() == control_z ? 0 : count);
        bytes_ = path_to_utf8(line);
    }

    std::string bytes_;
};

/// The length without a last character whose remaining bytes are yet to come.
std::size_t whole_characters_length(std::string_view utf8) noexcept {
    for (std::size_t tail = 1; tail <= std::min<std::size_t>(utf8.size(), 3); ++tail) {
        const auto byte = static_cast<unsigned char>(utf8[utf8.size() - tail]);
        if ((byte & 0xC0U) == 0x80U) continue;
        const std::size_t length = byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC0 ? 2 : 1;
        return length > tail ? utf8.size() - tail : utf8.size();
    }
    return utf8.size();
}

/// It holds nothing back: the command and the library write in large blocks.
class OutputBuffer final : public StandardBuffer {
public:
    OutputBuffer(std::ios& stream, DWORD which) : StandardBuffer(stream, which) {
        if (is_console_)
            SetConsoleMode(handle_, old_mode_ | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    }

private:
    std::streamsize xsputn(const char* bytes, std::streamsize count) override {
        const std::size_t most = is_console_ ? 1U << 13U : 1U << 24U;
        for (std::string_view rest(bytes, static_cast<std::size_t>(count)); !rest.empty();) {
            const std::string_view piece = rest.substr(0, most);
            if (!(is_console_ ? write_console(piece) : write_bytes(piece))) return 0;
            rest.remove_prefix(piece.size());
        }
        return count;
    }

    int_type overflow(int_type character) override {
        if (character == traits_type::eof()) return traits_type::not_eof(character);
        const char byte = traits_type::to_char_type(character);
        return xsputn(&byte, 1) == 1 ? character : traits_type::eof();
    }

    bool write_bytes(std::string_view bytes) const {
        for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
            if (WriteFile(handle_, bytes.data(), static_cast<DWORD>(bytes.size()), &count, nullptr) != 0) continue;
            // The reader has seen enough, as `more` may. Elsewhere SIGPIPE ends the program as quietly.
            const DWORD code = GetLastError();
            if (code == ERROR_NO_DATA || code == ERROR_BROKEN_PIPE || code == ERROR_PIPE_NOT_CONNECTED)
                std::_Exit(static_cast<int>(Exit::failed));
            return false;
        }
        return true;
    }

    bool write_console(std::string_view bytes) {
        unwritten_ += bytes;
        const std::size_t length = whole_characters_length(unwritten_);
        const std::wstring text = path_from_utf8(std::string_view(unwritten_).substr(0, length)).native();
        unwritten_.erase(0, length);
        DWORD count = 0;
        for (std::wstring_view rest = text; !rest.empty(); rest.remove_prefix(count)) {
            if (WriteConsoleW(handle_, rest.data(), static_cast<DWORD>(rest.size()), &count, nullptr) == 0)
                return false;
        }
        return true;
    }

    std::string unwritten_;
};

}  // namespace

StandardStreams::StandardStreams()
    : input_(std::make_unique<InputBuffer>(std::cin, STD_INPUT_HANDLE)),
      output_(std::make_unique<OutputBuffer>(std::cout, STD_OUTPUT_HANDLE)),
      errors_(std::make_unique<OutputBuffer>(std::cerr, STD_ERROR_HANDLE)) {}

}  // namespace ifcstep::cli
