# The ligands, signal, receptors and chain length of kpr5, designed for cells that differ.
# See each cell's error rate with: crn-adm simulate kpr5-robust --engine endpoint --cells 1000
format: 1
name: kpr5-robust

ligands:                  # a graded family; channel 1 unbinds fastest
  count: 5
  similarity: 5           # the paper's gamma: each off-rate over the next
  k_on: 1e8 /M/s          # the paper gives no rates; these two are our choice
  k_off_slowest: 1 /s

transmitter:
  bit1_molecules: 1e6     # of one ligand, released for a 1
  ratio: 5                # bit-1 level over bit-0 level

channel:
  geometry: point         # as in the paper; a cell of this size is better served by sphere
  distance: 20 um
  diffusion: 100 um^2/s   # our choice too; only `stream` depends on it

receiver:
  receptors: 1000
  diameter: 10 um         # sets the volume in which the cell's reactions run
  steps_per_bin: 3        # the chain has steps_per_bin * (count - 1) steps
  detector: auto          # the best for what this file says: here, trellis

spread:                   # an ordinary population; each is the sd of a logarithm
  rates: 10 %             # every rate constant
  amounts: 20 %           # the receptors, and every other starting count
  level: 20 %             # the signal
