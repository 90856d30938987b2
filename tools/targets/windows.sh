# Sourced by tools/test. Cross-compiles for Windows with mingw-w64, and runs the tests under wine.

windows_build=$root/build/windows

# GNU's ranlib and ld take minutes over unoptimised objects for Windows, and LLVM's a second. Debian's compiler ignores
# -fuse-ld, so lld stands in for the program through which it calls the linker.
offer_lld() {
    mkdir -p "$1"
    printf '#!/bin/sh\nexec ld.lld-16 "$@"\n' >"$1/collect2"
    chmod +x "$1/collect2"
}

# The stack is the one that GNU's ld gives. lld gives half, which unoptimised code fills at the deepest nesting.
configure_windows() {
    offer_lld "$windows_build/lld"
    configure "$windows_build" --toolchain "$root/cmake/Windows.cmake" -DCMAKE_BUILD_TYPE=None -DIFCSTEP_TESTS=ON \
        -DIFCSTEP_WERROR="${CI:-OFF}" \
        -DCMAKE_AR="$(command -v llvm-ar-16)" -DCMAKE_RANLIB="$(command -v llvm-ranlib-16)" \
        -DCMAKE_EXE_LINKER_FLAGS="-static -Wl,--stack,2097152 -fno-use-linker-plugin -B\"$windows_build/lld\""
}

# Without a server that stays, each program would take seconds to start. It serves this prefix alone.
start_wine() {
    export WINEPREFIX=$root/build/wine-prefix WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= LC_ALL=C.UTF-8
    mkdir -p "$WINEPREFIX"
    trap 'wineserver -k' EXIT
    wineserver -p || echo "Using the wineserver that is running" >&2
    # Its services would otherwise inherit the pipes of the first test, and keep them open.
    wine wineboot </dev/null &>"$WINEPREFIX/boot.log"
}

# test_windows [quick]
test_windows() {
    local targets=(unit_tests) parts=. command_tests=(tests/cli)
    case ${1:-} in
        "") ;;
        quick)
            targets=(test_base test_formats test_io)
            parts='^(base|formats|io)$'
            command_tests=(tests/cli/test_{console,windows}.py)
            ;;
        *) echo "Usage: tools/test windows [quick]" >&2 && return 2 ;;
    esac
    need g++-mingw-w64-x86-64-posix lld-16 llvm-16 python3-pytest wine wine64
    start_wine
    configure_windows
    build "$windows_build" ifcstep_command "${targets[@]}"
    ctest --test-dir "$windows_build" --parallel "$cores" --output-on-failure --no-tests=error -L unit -R "$parts"
    IFCSTEP_COMMAND=$windows_build/ifcstep.exe /usr/bin/python3 -m pytest -q "${command_tests[@]}"
}
