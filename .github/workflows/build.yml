name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # Electron's downloader asks for 22.12 or later.
          node-version: 22
          cache: npm
      - run: npm ci
      # A failed download stops the job here, so the fallback runtime is never used.
      - run: npx install-electron

      - if: runner.os == 'Linux'
        name: Prepare a display and Chromium's sandbox
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends \
            xvfb xauth libgtk-3-0t64 libnss3 libasound2t64 libgbm1 fonts-dejavu-core
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'Linux'
        run: npm run lint && npm run lint:cycles && npm run lint:unused && npm run check

      - run: npm test
      - run: npm run test:app
      - run: npm run test:package
      - run: npm run dist

      - uses: actions/upload-artifact@v4
        with:
          name: ledge-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*/*.exe
            release/*/*.dmg
            release/*/*.AppImage
            release/*/*.deb
            release/*/*.tar.gz
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results-${{ runner.os }}
          path: test-results
