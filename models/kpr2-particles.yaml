# Small enough for `crn-adm validate`, and noisy enough to count errors. It is kpr5 at a quarter of
# every length, with its two slowest ligands. So concentrations, times, the cell's share of the
# distance and the capture ratio are as in kpr5.
format: 1
name: kpr2-particles

ligands:
  count: 2
  similarity: 5
  k_on: 1e8 /M/s
  k_off_slowest: 1 /s

transmitter:
  bit1_molecules: 15625   # a 64th of kpr5's
  ratio: 5
  symbol_period: 30 s

channel:
  geometry: sphere
  distance: 5 um
  diffusion: 6.25 um^2/s  # a 16th

receiver:
  receptors: 16           # about a 64th
  diameter: 2.5 um
  steps_per_bin: 2
