# Sourced by the scripts beside it.

export IFCSTEP_DOWNLOADS=${IFCSTEP_DOWNLOADS:-$root/build/downloads}

# need PACKAGE...: installs the missing ones on Debian if it may, and otherwise names them.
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
    if ! may_become_root "install ${missing[*]}"; then
        echo "Going on without these Debian packages: ${missing[*]}" >&2
        return
    fi
    echo "Installing Debian packages: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# may_become_root PURPOSE: asks at the terminal. Root and CI are not asked, and without a terminal the answer is no.
may_become_root() {
    [[ $(id -u) == 0 || -n ${CI:-} ]] && return
    [[ -t 0 && -t 2 ]] || return
    local answer
    read -rp "Use sudo to $1? [y/N] " answer
    [[ $answer == [yY]* ]]
}

as_root() {
    if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

# CMake fetches those of the libraries that are still missing after this.
need_build_packages() {
    # Debian 12's default Boost is too old.
    local boost=libboost-dev
    if grep -qs bookworm /etc/os-release; then boost=libboost1.81-dev; fi
    need g++ cmake ninja-build "$boost" libcli11-dev libdeflate-dev libexpat1-dev libfast-float-dev libre2-dev libspdlog-dev
}

# need_virtual_environment FOLDER REQUIREMENTS
need_virtual_environment() {
    cmp -s "$2" "$1/installed.txt" && return
    echo "Installing Python packages into ${1#"$root"/}" >&2
    python3 -m venv "$1"
    "$1/bin/pip" install -q -r "$2" >&2
    cp "$2" "$1/installed.txt"
}

# Makes build/venv hold the Python packages of the tests and the linters.
need_python_environment() {
    need python3-dev python3-venv
    need_virtual_environment "$root/build/venv" "$root/python/requirements-dev.txt"
}

# configure FOLDER [OPTION...]
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
    cmake -S "$root" -B "$folder" ${generator[@]+"${generator[@]}"} -DCMAKE_UNITY_BUILD=ON --log-level=NOTICE "$@" >/dev/null
}

# The compiler needs most of a gigabyte for each job, so there are no more jobs than cores.
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" ${1:+--target} "$@" >&2
}
