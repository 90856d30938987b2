# The steps of tools/package.

work=$root/build/package
venv=$work/venv
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/pyproject.toml")
export LDFLAGS=-s

need_packaging_environment() {
    need python3-venv
    need_virtual_environment "$venv" "$root/tools/packaging/requirements.txt"
}

zig_folder() {
    "$venv/bin/python" -c 'import ziglang; print(*ziglang.__path__)'
}

# gcc_notice PACKAGE: the terms of GCC's run-time libraries, as IFCSTEP_RUNTIME_NOTICES wants them.
gcc_notice() {
    echo "GCC's run-time libraries=/usr/share/doc/$1/copyright"
}

# need_python PLATFORM VERSION: prints the folder of conda-forge's Python for that platform.
need_python() {
    local folder=$work/python-$2-$1
    if [[ ! -d $folder/include ]]; then
        command -v micromamba >/dev/null || { echo "The wheels need micromamba, which is not on PATH." >&2 && return 1; }
        micromamba create -q -y -p "$folder" --platform "$1" -c conda-forge "python=$2" >&2
    fi
    echo "$folder"
}

package_source() {
    "$venv/bin/python" -m build --quiet --sdist --no-isolation --outdir "$root/dist" "$root"
}

# configure_package NAME [OPTION...]: every library is fetched, so none of the host's gets in.
configure_package() {
    configure "$work/$1" -DCMAKE_BUILD_TYPE=Release -DIFCSTEP_FETCH=ALWAYS "${@:2}"
}

# stage_command BUILD NAME: puts the command and its papers into a new folder of that name.
stage_command() {
    local stage=$work/stage/$2
    build "$work/$1" ifcstep_command
    rm -rf "$stage"
    mkdir -p "$stage"
    find "$work/$1" -maxdepth 1 -type f \( -name ifcstep -o -name ifcstep.exe \) -exec cp {} "$stage" \;
    cp -r "$work/$1/THIRD-PARTY-NOTICES" "$root/README.md" "$root/docs" "$stage"
}

# pack_wheels PLATFORM TAG [OPTION...]: nanobind keeps to the stable ABI from Python 3.12 on, so 3.11 needs its own.
# Both are built in one folder, and so the library is compiled once.
pack_wheels() {
    local platform=$1 tag=$2 each python
    for each in 3.11=cp311-cp311 3.12=cp312-abi3; do
        python=$(need_python "$platform" "${each%=*}")
        configure_package "$platform" -DIFCSTEP_PYTHON=ON -DIFCSTEP_TARGET_PYTHON="$python" \
            -DPython_EXECUTABLE="$venv/bin/python" "${@:3}"
        build "$work/$platform" ifcstep_python ifcstep_command
        pack_wheel "$work/$platform" "${each#*=}-$tag"
    done
}

# pack_wheel BUILD TAG: the package's files and its metadata are those of the source distribution.
pack_wheel() {
    local stage=$work/stage/wheel name=ifcstep-$version
    rm -rf "$stage"
    mkdir -p "$stage/$name.dist-info"
    tar -C "$stage" -xzf "$root/dist/$name.tar.gz" --strip-components=2 "$name/python/ifcstep"
    tar -xzOf "$root/dist/$name.tar.gz" "$name/PKG-INFO" >"$stage/$name.dist-info/METADATA"
    printf 'Wheel-Version: 1.0\nGenerator: tools/package\nRoot-Is-Purelib: false\nTag: %s\n' "$2" >"$stage/$name.dist-info/WHEEL"
    cmake --install "$1" --component wheel --prefix "$stage" >/dev/null
    "$venv/bin/wheel" pack --dest-dir "$root/dist" "$stage"
}
