title: BLUE's bias against flows without ECN (thesis, Table 3)
description: >
  One Reno flow alone on a 10 Mbit/s link, through a BLUE whose probability is fixed at p. With ECN its packets are
  marked, and without they are dropped. The bias is the first goodput over the second.
rate: 10mbit
rtt: 1ms
duration: 30s
warmup: 0s
repeats: 3
sweep:
  p: [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.1, 0.2, 0.3, 0.4]
  ecn: [true, false]
qdiscs:
  blue: blue limit 1MB init $p inc 0 dec 0 ecn
  fair_drop: blue limit 1MB init $p inc 0 dec 0 ecn fair_drop
flows:
  reno: {cc: reno, ecn: $ecn}
