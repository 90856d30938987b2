# Sourced by the scripts beside it.

# need PACKAGE...: installs the missing ones on Debian, and elsewhere names them.
need() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This needs what Debian calls: $*" >&2
        return
    fi
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing Debian packages: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

need_build_packages() {
    # Debian 12's default Boost is too old.
    local boost=libboost-dev
    if grep -qs bookworm /etc/os-release; then boost=libboost1.81-dev; fi
    need g++ cmake ninja-build "$boost" libcli11-dev libdeflate-dev libfast-float-dev libspdlog-dev zlib1g-dev
}

# Makes build/venv hold the Python packages of the tests and the linters.
need_python_environment() {
    need python3-dev python3-venv
    local wanted=$root/python/requirements-dev.txt installed=$root/build/venv/installed.txt
    cmp -s "$wanted" "$installed" && return
    echo "Installing Python packages into build/venv" >&2
    python3 -m venv "$root/build/venv"
    "$root/build/venv/bin/pip" install -q -r "$wanted" >&2
    cp "$wanted" "$installed"
}

# configure FOLDER [OPTION...]
configure() {
    local folder=$1
    shift
    cmake -S "$root" -B "$folder" -G Ninja -DCMAKE_UNITY_BUILD=ON --log-level=WARNING "$@" >/dev/null
}

# The compiler needs most of a gigabyte for each job, so there are no more jobs than cores.
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" ${1:+--target} "$@" >&2
}
