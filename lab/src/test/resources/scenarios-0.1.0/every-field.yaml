title: Every field
description: Each key that release 0.1.0 reads, with a value that is not its default.
rate: {0s: 40mbit, 20s: 20mbit}
rtt: 30ms
gso: true
duration: 40s
warmup: 4s
sample: 50ms
sysctl: {tcp_sack: 0}
repeats: 2
sweep:
  n: [1, 4]
qdiscs:
  blue: blue limit $(rate * rtt * 2) ecn
  tail drop: pfifo limit $(rate * 30ms / 1514b)
flows:
  bulk: &bulk {cc: cubic, count: $n, ecn: true, rtt: 5ms, start: $warmup, stagger: 100ms, stop: $(duration - 5s)}
  twin: *bulk
  web: {cc: reno, size: 100kb, every: 500ms}
  calls: {cc: dctcp, lifetime: 3s}
  video: {udp: 2mbit, ecn: ect1, packet: 1200b, burst: 10}
