# Builds and tests natively on Linux, Windows and macOS. This file has not been run yet: see docs/platforms.md.
name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-2022, macos-14]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      # From this version on, the system's C++ library can print a double.
      MACOSX_DEPLOYMENT_TARGET: "13.3"
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install -r python/requirements-dev.txt

      - name: Build the library, the command and the tests
        run: |
          cmake -S . -B build -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON -DIFCSTEP_TESTS=ON
          cmake --build build --config Release --parallel 3
      - name: Test the library
        run: ctest --test-dir build --build-config Release --parallel 3 --output-on-failure --no-tests=error

      - name: Build and install a wheel for Python 3.12 and later
        run: |
          python -m pip wheel . --no-deps --wheel-dir dist --config-settings wheel.py-api=cp312
          python -m pip install dist/*.whl
      - name: Test the command and the package
        run: |
          IFCSTEP_COMMAND=$(python -c "import shutil; print(shutil.which('ifcstep'))")
          export IFCSTEP_COMMAND
          python -m pytest -q tests/cli tests/layout python/tests --ignore python/tests/test_property_agreement.py

      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.system }}
          path: dist/*.whl
