title: Steered GSP as 2 flows become 36, and 2 again (AQM Steering, section V-D)
description: >
  See the plot of current_threshold. As in the paper, the 34 more flows last 80 seconds. They come at 40 seconds,
  not 180, since two flows settle sooner on a slower link.
rate: 100mbit
rtt: 50ms
gso: true
duration: 150s
warmup: 20s
qdiscs:
  steered: gsp steer rate $rate min_util 99% max_delay 30ms
flows:
  lasting: {cc: cubic, count: 2}
  passing: {cc: cubic, count: 34, start: 40s, stop: 120s}
