# Two channels and few receptors: small enough to read, quick to run, and it makes some errors.
format: 1
name: kpr2

ligands:
  count: 2
  similarity: 8
  k_on: 1e8 /M/s
  k_off_slowest: 2 /s

transmitter:
  ratio: 5

channel:
  bit1_concentration: 40 nM   # held, instead of a release and a distance

receiver:
  receptors: 100
  steps_per_bin: 2
