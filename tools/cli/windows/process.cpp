#include "process.hpp"

#include <ifcstep/file_path.hpp>

#include <array>
#include <string_view>

#include "system.hpp"
#include "windows/api.hpp"

namespace ifcstep::cli {
namespace {

constexpr DWORD longest_text = 32768;

/// So that the C runtime gives the word back as it is. Backslashes are doubled only before a quote.
void append_argument(std::wstring& line, std::wstring_view word) {
    line += line.empty() ? L"\"" : L" \"";
    std::size_t backslashes = 0;
    for (const wchar_t c : word) {
        if (c == L'"') line.append(backslashes + 1, L'\\');
        backslashes = c == L'\\' ? backslashes + 1 : 0;
        line += c;
    }
    line.append(backslashes, L'\\') += L'"';
}

/// Windows itself would look in the current folder first, which may be a stranger's repository.
std::optional<std::filesystem::path> find_program(const std::string& name) {
    for (const std::filesystem::path& folder : program_folders()) {
        std::filesystem::path program = folder / path_from_utf8(name + ".exe");
        if (file_kind(path_to_utf8(program)) == FileKind::regular) return program;
    }
    return std::nullopt;
}

}  // namespace

std::optional<ProcessResult> run_process(const std::vector<std::string>& words) {
    const std::optional<std::filesystem::path> program = find_program(words.front());
    std::wstring line;
    for (const std::string& word : words) append_argument(line, path_from_utf8(word).native());

    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    HANDLE reading = nullptr;
    HANDLE writing = nullptr;
    if (!program || CreatePipe(&reading, &writing, &inherited, 0) == 0) return std::nullopt;
    SetHandleInformation(reading, HANDLE_FLAG_INHERIT, 0);
    STARTUPINFOW start{};
    start.cb = sizeof start;
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
    start.hStdOutput = writing;
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    PROCESS_INFORMATION child{};
    const BOOL has_started =
        CreateProcessW(program->c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &start, &child);
    CloseHandle(writing);

    ProcessResult result;
    std::array<char, 4096> buffer{};
    for (DWORD count = 0; ReadFile(reading, buffer.data(), static_cast<DWORD>(buffer.size()), &count, nullptr) != 0;)
        result.output.append(buffer.data(), count);
    CloseHandle(reading);
    if (has_started == 0) return std::nullopt;

    DWORD status = 0;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    result.status = static_cast<int>(status);
    return result;
}

std::filesystem::path own_program() {
    std::wstring path(longest_text, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), longest_text));
    return path;
}

std::string environment_variable(const std::string& name) {
    std::wstring value(longest_text, L'\0');
    value.resize(GetEnvironmentVariableW(path_from_utf8(name).c_str(), value.data(), longest_text));
    return path_to_utf8(value);
}

}  // namespace ifcstep::cli
