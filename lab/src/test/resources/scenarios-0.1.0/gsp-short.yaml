title: Steered GSP, fixed targets and tail drop under long flows and short transfers (AQM Steering, section V-C)
description: >
  A transfer starts every two seconds. It takes the same part of the link as the paper's 64 MB do of 10 Gbit/s.
rate: 100mbit
rtt: 50ms
gso: true
# The kernel's 2 segments at 100 Mbit/s, and 8 at 1 Gbit/s, where 36 flows of smaller packets are too much for the guest.
sysctl:
  tcp_min_tso_segs: $(1 + rate * 80us / 1514b)
duration: 60s
warmup: 40s
sweep:
  n: [2, 3, 6, 9, 12, 18, 24, 36]
qdiscs:
  steered: gsp steer rate $rate min_util 99% max_delay 30ms
  gsp: gsp threshold 2.5ms limit $(rate * 130ms)
  codel: codel target 2.5ms limit $(rate * 130ms / 1514b)
  small fifo: bfifo limit $(rate * 2.5ms)
  large fifo: bfifo limit $(rate * 30ms)
flows:
  long: {cc: cubic, count: $n}
  short: {cc: cubic, size: $(rate * 51.2ms), every: 2s}
