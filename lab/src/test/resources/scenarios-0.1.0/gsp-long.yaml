title: Steered GSP, fixed targets and tail drop under long flows (AQM Steering, section V-B)
description: >
  The policy is a link that is 99% full, with a threshold of at most 30 ms. The paper's link has 10 Gbit/s.
  The three AQMs have the same buffer.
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
