# Builds, installs and tests both packages on a tag, and drafts a release with them. See docs/releasing.md.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  windows:
    runs-on: windows-2022
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # On Windows this action runs python.org's own installer.
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --yes --no-progress
      - run: python installer/dev.py test
      - run: python installer/dev.py package
      - name: Install, run the self-test and uninstall
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Cardumen"
          $installer = Start-Process (Get-Item dist\Cardumen-*-windows.exe).FullName /S -Wait -PassThru
          if ($installer.ExitCode) { throw "The installer failed." }
          & "$folder\cardumen-cli.exe" selftest
          if ($LASTEXITCODE) { throw "The self-test failed." }
          Start-Process "$folder\uninstall.exe" /S -Wait
          if (Test-Path "$folder\Cardumen.exe") { throw "The uninstaller left the program." }
      - name: Run the portable copy's self-test
        shell: pwsh
        run: |
          $folder = "$env:RUNNER_TEMP\Memoria de José"
          Expand-Archive (Get-Item dist\Cardumen-*-portable.zip).FullName $folder
          & "$folder\Cardumen\cardumen-cli.exe" selftest
          if ($LASTEXITCODE) { throw "The self-test failed." }
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: dist/*

  linux:
    # The bundle needs a C library at least as new as the builder's, so build on an old system.
    runs-on: ubuntu-22.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: dist/*

  draft:
    if: github.ref_type == 'tag'
    needs: [windows, linux]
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
          # Fails if the tag is not the program's version.
          ls "Cardumen-${GITHUB_REF_NAME#v}-windows.exe"
          sha256sum Cardumen-* > SHA256SUMS.txt
          gh release create "$GITHUB_REF_NAME" --draft --title "Cardumen ${GITHUB_REF_NAME#v}" --generate-notes Cardumen-* SHA256SUMS.txt
