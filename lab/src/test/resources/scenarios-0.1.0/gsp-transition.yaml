title: Steered GSP as 2 flows become 36, and 2 again (AQM Steering, section V-D)
description: >
  See the plot of current_threshold. The 34 more flows run from the 30th second to the 85th. The paper's run from
  the 180th to the 260th, since two flows take longer to fill 10 Gbit/s.
rate: 100mbit
rtt: 50ms
gso: true
# The kernel's 2 segments at 100 Mbit/s, and 8 at 1 Gbit/s, where 36 flows of smaller packets are too much for the guest.
sysctl:
  tcp_min_tso_segs: $(1 + rate * 80us / 1514b)
duration: 110s
warmup: 20s
qdiscs:
  steered: gsp steer rate $rate min_util 99% max_delay 30ms
flows:
  lasting: {cc: cubic, count: 2}
  passing: {cc: cubic, count: 34, start: 30s, stop: 85s}
