title: A link whose rate halves, under each delay metric
description: >-
  The figures cover the two seconds after the link slows down, with DCTCP alone and with Cubic beside it.
rate: {0s: 24mbit, 5s: 12mbit}
rtt: 20ms
duration: 7s
warmup: 5s
repeats: 2
sweep:
  cubic_flows: [0, 1]
qdiscs:
  sojourn: dualpi2x any_ect
  scaled: dualpi2x any_ect metric scaled
  scaled_lg: dualpi2x any_ect metric scaled_lg
  scaled_clz: dualpi2x any_ect metric scaled_clz
  backlog: dualpi2x any_ect metric backlog
flows:
  l4s: {cc: dctcp}
  classic: {cc: cubic, count: $cubic_flows}
