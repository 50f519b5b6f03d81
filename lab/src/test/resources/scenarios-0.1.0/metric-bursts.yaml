title: A smooth and a bursty flow under each delay metric
description: >-
  Figure 2 of "Rapid Signalling of Queue Dynamics" on a real link: the step is four packets' time, and a fifth of the
  link arrives in bursts of twice that. The smooth flow is DCTCP, which takes what the marks leave it.
rate: 12mbit
rtt: 20ms
duration: 20s
warmup: 4s
qdiscs:
  sojourn: dualpi2x any_ect step_thresh 3750us
  scaled: dualpi2x any_ect step_thresh 3750us metric scaled
  scaled_lg: dualpi2x any_ect step_thresh 3750us metric scaled_lg
  scaled_clz: dualpi2x any_ect step_thresh 3750us metric scaled_clz
  backlog: dualpi2x any_ect step_thresh 3750us metric backlog
flows:
  smooth: {cc: dctcp}
  bursty: {udp: 2400kbit, ecn: ect1, burst: 8}
