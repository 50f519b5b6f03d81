title: BLUE, RED and tuned RED under up to 100 connections (thesis, Figure 27)
description: >
  Reno connections with ECN start one second apart on a 10 Mbit/s link, and each is replaced after 30 seconds.
  Loss is measured from the 100th second to the 200th.
rate: 10mbit
rtt: 1ms
duration: 200s
warmup: 100s
sweep:
  sessions: [1, 5, 10, 20, 35, 50, 75, 100]
qdiscs:
  blue: blue limit 50kB ecn
  red: red limit 50kB min 8kB max 25kB avpkt 1000 burst 50 probability 0.1 ecn
  tuned red: red limit 50kB min 8kB max 25kB avpkt 1000 burst 500 probability 0.6 ecn
flows:
  reno: {cc: reno, ecn: true, count: $sessions, stagger: 1s, lifetime: 30s}
