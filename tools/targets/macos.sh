# Compiles and links everything for macOS on Apple silicon, with Zig. Nothing of it can run here.

source "$root/tools/packaging/steps.sh"

test_macos() {
    need_packaging_environment
    local zig python python_options=(-DIFCSTEP_PYTHON=OFF)
    zig=$(zig_folder)/zig
    if command -v micromamba >/dev/null; then
        python=$(need_python osx-arm64 3.11)
        python_options=(-DIFCSTEP_PYTHON=ON -DIFCSTEP_TARGET_PYTHON="$python" -DPython_EXECUTABLE="$venv/bin/python")
    else
        echo "Leaving out the Python module, since micromamba is needed to get its headers." >&2
    fi

    # The iterators of arrays and string views are no pointers in Microsoft's library. This finds code that assumes so.
    local flags="-O0 -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW"
    # 13.3 is the first version whose library has std::to_chars for reals.
    configure build/macos --toolchain "$root/cmake/Zig.cmake" -DZIG="$zig" -DZIG_TARGET=aarch64-macos.13.3 \
        -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="$flags" -DIFCSTEP_TESTS=ON -DIFCSTEP_BENCH=ON "${python_options[@]}"
    build build/macos
    echo "Compiled and linked for macOS in build/macos. No test was run."
}
