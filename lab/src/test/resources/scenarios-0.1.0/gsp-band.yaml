title: GSP's virtual queue keeps a link 94 to 95% full (AQM Steering, section V-E)
description: Long Cubic flows through a GSP that is told to leave some of the link unused, so that no real queue forms.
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
  band: gsp steer rate $rate min_util 94% max_util 95% max_delay 2.5ms
flows:
  long: {cc: cubic, count: $n}
