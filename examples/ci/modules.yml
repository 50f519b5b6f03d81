# A GitHub Actions workflow that builds and verifies the modules for each kernel of a matrix.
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
        kernel: ["6.1", "6.12"]
    env:
      KERNEL: ${{ matrix.kernel }}
      IN_IMAGE: docker run --rm --network none --volume ${{ github.workspace }}:/work modules-ci
    steps:
      - uses: actions/checkout@v4

      - name: Build the image, with this kernel in it
        run: docker build --build-arg KERNELS=$KERNEL --tag modules-ci .

      - name: Build the modules, failing on a warning
        run: $IN_IMAGE jqdisc kmod build --strict --kernel $KERNEL --output modules

      - name: Check them against the models, in user space and in the kernel
        run: $IN_IMAGE jqdisc kmod verify --vm --kernel $KERNEL --events 100000

      - name: Run a command of your own in the guest
        run: $IN_IMAGE jqdisc vm --kernel $KERNEL -- jqdisc replace dev eth2 root blue limit 50kB ecn

      - uses: actions/upload-artifact@v4
        with:
          name: modules-${{ matrix.kernel }}
          path: modules/*.ko
