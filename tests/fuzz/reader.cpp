#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "io/agreement.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    const std::string complaint = ifcstep::test::find_disagreement({reinterpret_cast<const char*>(bytes), size});
    if (complaint.empty()) return 0;
    std::fputs(complaint.c_str(), stderr);
    std::abort();
}
