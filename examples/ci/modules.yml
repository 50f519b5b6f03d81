# A GitHub Actions workflow that builds and tests the modules for each kernel of a matrix.
# Copy it to .github/workflows/ in a fork of jqdisc. It needs no KVM and no privileged container.
name: modules

on: [push, pull_request]

permissions:
  contents: read

jobs:
  modules:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        kernel: ["6.1", "6.12", "7.3"]
    env:
      KERNEL: ${{ matrix.kernel }}
      IN_IMAGE: docker run --rm --network none --volume ${{ github.workspace }}:/work modules-ci
    steps:
      - uses: actions/checkout@v4

      - name: Build the image, with this kernel in it
        run: docker build --build-arg KERNELS="$KERNEL" --tag modules-ci .

      - name: Build, load, check and unload every kind
        run: $IN_IMAGE jqdisc kmod test --kernel "$KERNEL" --junit junit.xml

      - name: Build the modules to keep
        run: $IN_IMAGE jqdisc kmod build --kernel "$KERNEL" --output modules

      - name: Run a command of your own in the guest
        run: $IN_IMAGE jqdisc vm --kernel "$KERNEL" -- jqdisc replace dev eth2 root blue limit 50kB ecn

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: modules-${{ matrix.kernel }}
          path: |
            junit.xml
            jqdisc-test-logs/
            modules/*.ko
