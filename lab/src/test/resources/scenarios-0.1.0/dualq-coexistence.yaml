title: DCTCP against a Classic flow
description: >-
  One DCTCP flow and one Cubic or Reno flow share a link, over the range of rates and round-trip times that the DualQ
  draft tested. It claims under 1 ms of L4S delay (or two packets), no L4S loss, a full link and about equal rates.
# A run lasts for hundreds of round trips and thousands of packets.
duration: $(7s + 300 * rtt + 6mb / rate)
warmup: $(3s + 120 * rtt)
sweep:
  rate: [4mbit, 12mbit, 40mbit, 120mbit, 200mbit]
  rtt: [5ms, 20ms, 100ms]
  classic: [cubic, reno]
qdiscs:
  dualpi2x: dualpi2x any_ect
  dualpi2: dualpi2 any_ect
  draft00: dualpi2x profile draft00 any_ect
  curvy_red: curvy_red any_ect
  pie: pie ecn
  fq_codel: fq_codel
flows:
  l4s: {cc: dctcp}
  classic: {cc: $classic}
