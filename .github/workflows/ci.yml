# Builds, tests and packages on the three systems, with the Electron that package.json names.
name: CI

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

# Each step that has the condition !cancelled() runs after a failed test too, so that one push shows every fault.
jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    # .ci/run is written for Debian 12. Wine's root folder needs mounts of its own.
    container:
      image: node:22-bookworm
      options: --privileged --init
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - name: Install Electron's libraries
        run: apt-get update -qq && apt-get install -y -qq libgtk-3-0 libnss3 libgbm1 libasound2 fonts-dejavu-core
      - run: .ci/run
      - run: npm run package
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: linux
          path: |
            release/*.deb
            release/*.AppImage
            test-results/*.png

  windows:
    runs-on: windows-2022
    timeout-minutes: 120
    env:
      MORTISE_TEST_WINDOW: electron
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # Outside a developer prompt, as most users install: the build has to find MSVC for the launcher itself.
      - run: npm ci
      - run: npx install-electron
      - uses: ilammy/msvc-dev-cmd@v1
      - name: Test with MSVC, under Ninja and MSBuild
        run: npm run test:portable
      - run: npm run package
        if: ${{ !cancelled() }}
      - name: Survey the tests that were written for Linux
        run: npm test
        if: ${{ !cancelled() }}
        continue-on-error: true
        timeout-minutes: 60
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: windows
          path: |
            release/*.exe
            test-results/*.png

  macos:
    runs-on: macos-15
    timeout-minutes: 120
    env:
      MORTISE_TEST_WINDOW: electron
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npx install-electron
      - name: Test with Apple Clang, under Ninja, Make and Xcode
        run: npm run test:portable
      - run: npm run package
        if: ${{ !cancelled() }}
        env:
          # Otherwise a pull request is not signed at all. The signature is ad hoc, so there is no secret to guard.
          CSC_FOR_PULL_REQUEST: 'true'
      - name: Check the signature
        run: codesign --verify --deep --strict release/mac*/Mortise.app
        if: ${{ !cancelled() }}
      - name: Survey the tests that were written for Linux
        run: npm test
        if: ${{ !cancelled() }}
        continue-on-error: true
        timeout-minutes: 60
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: macos
          path: |
            release/*.dmg
            test-results/*.png
