# Tests and packages on each system, with the official Electron. A tag also gets a draft release.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, targets: tar.gz deb AppImage }
          - { os: macos-latest, targets: dmg }
          - { os: windows-latest, targets: nsis }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm

      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"

      # This fails if the official Electron cannot be downloaded, so no later step uses the fallback runtime.
      - name: Package
        run: npm run dist -- ${{ matrix.targets }}

      # As root, so that the test that installs the .deb runs too.
      - name: Run all tests
        if: runner.os == 'Linux'
        run: |
          npx install-electron
          sudo env "PATH=$PATH" CI=true .ci/run

      # The other tests need Linux's tools or file names.
      - name: Run the portable tests
        if: runner.os != 'Linux'
        run: |
          npx install-electron
          npx vitest run shared/pathspec main/git/user-path
          npx playwright test --config e2e undo.spec
          npm run test:full

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.tar.gz
            release/*.deb
            release/*.AppImage
            release/*.dmg
            release/*.exe

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum pathlight-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes pathlight-* SHA256SUMS
