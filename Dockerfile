# An image that runs jqdisc, and builds and tests modules in its virtual machine. docs/packages.md shows how to use it.

# Debian 12 or 13, or an image derived from one: the guests' kernels come from its apt sources.
ARG BASE=debian:12

FROM ${BASE} AS build
WORKDIR /jqdisc
COPY scripts/setup scripts/
RUN scripts/setup build
COPY . .
RUN make dist

FROM ${BASE}
COPY packaging/debian/control /tmp/
RUN apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
        $(sed -n 's/^Recommends: //p' /tmp/control | tr -d ,) ethtool iperf3 iputils-ping qemu-system-arm \
    && apt-get clean && rm -rf /tmp/control /var/lib/apt/lists/*
COPY --from=build /jqdisc/dist/*.deb /tmp/
RUN apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends /tmp/jqdisc_*.deb \
    && apt-get clean && rm -rf /tmp/jqdisc_*.deb /var/lib/apt/lists/*

# These kernels, and the modules for them, are ready without a network. Any user can add others to the cache.
ARG KERNELS=6.12
ENV JQDISC_CACHE=/cache
RUN mkdir -p /cache/modules \
    && for kernel in $KERNELS; do jqdisc vm --kernel "$kernel" true || exit; done \
    && find /cache /cache/modules -maxdepth 1 -type d -exec chmod 1777 {} +

WORKDIR /work
CMD ["jqdisc", "help"]
