name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: 1
  DOTNET_NOLOGO: 1

# Skips are allowed here, since the corpus is not in the repository and some tests need Linux or root.
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        # Wine and the Arm64 libraries are installed by their Debian names.
        include:
          - os: ubuntu-latest
            container: buildpack-deps:bookworm
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet tool restore

      - name: Lint, and test on every host that Linux has
        if: runner.os == 'Linux'
        run: |
          bash .ci/install-tools
          dotnet dnx -y PowerShell -- ./build.ps1 Lint
          dotnet dnx -y PowerShell -- ./build.ps1 Test -AllHosts

      - name: Test
        if: runner.os != 'Linux'
        shell: bash
        run: dotnet dnx -y PowerShell -- ./build.ps1 Test

      - name: Try the module in Windows PowerShell 5.1
        if: runner.os == 'Windows' && !cancelled()
        shell: powershell
        run: ./tests/Hosts/Test-Smoke.ps1
