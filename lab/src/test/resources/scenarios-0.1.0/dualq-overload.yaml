title: A DualQ under unresponsive floods
description: >-
  Each flood is UDP at twice the link's rate, into the L4S queue, the Classic queue or both. A thin stream in each queue
  shows whether that queue is still served, and how late.
rate: 10mbit
rtt: 20ms
duration: 15s
warmup: 5s
sweep:
  l4s_floods: [0, 1]
  classic_floods: [0, 1]
qdiscs:
  dualpi2x: dualpi2x any_ect
  dualpi2: dualpi2 any_ect
  # The draft drops nothing with ECN until its buffer is full, and gives that no size; this is RFC 9332's.
  draft00: dualpi2x profile draft00 any_ect limit $(rate * 250ms / 1514b)
  curvy_red: curvy_red any_ect
flows:
  l4s: {udp: 200kbit, ecn: ect1, packet: 500b}
  classic: {udp: 200kbit, packet: 500b}
  dctcp: {cc: dctcp}
  cubic: {cc: cubic}
  l4s_flood: {udp: 20mbit, ecn: ect1, count: $l4s_floods, start: 2s}
  classic_flood: {udp: 20mbit, count: $classic_floods, start: 2s}
