# The ligands, signal, receptors and chain length of kpr5, in a cell that calibrates itself.
# Five signals from outside drive 210 of its 605 reactions. If the pulses come 1.5 s late for
# them, it errs at 0.4.
# To see it learn: crn-adm stream kpr5-adaptive --engine native --plot learning.png
format: 1
name: kpr5-adaptive

ligands:                  # a graded family; channel 1 unbinds fastest
  count: 5
  similarity: 5           # the paper's gamma: each off-rate over the next
  k_on: 1e8 /M/s          # the paper gives no rates; these two are our choice
  k_off_slowest: 1 /s

transmitter:
  bit1_molecules: 1e6     # of one ligand, released for a 1
  ratio: 5                # bit-1 level over bit-0 level
  symbol_period: 60 s
  pilot_every: 10         # symbols; lets the gain follow a drift

channel:
  geometry: point         # as in the paper; a cell of this size is better served by sphere
  distance: 20 um
  diffusion: 100 um^2/s   # our choice too

receiver:
  receptors: 1000
  diameter: 10 um         # sets the volume in which the cell's reactions run
  steps_per_bin: 3        # the chain has steps_per_bin * (count - 1) steps
  detector: trellis       # joint, and with no stored threshold
  pilots: 64              # known symbols at the start, from which it learns its gain and offsets
