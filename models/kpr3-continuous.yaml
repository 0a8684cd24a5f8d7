# A cell that runs by itself: no clock, no pilots and no reset. It carries 2 bits a second.
# Its bits must be about balanced, and its first 17 symbols let it settle.
# To see it: crn-adm stream kpr3-continuous --engine native --plot eye.png
format: 1
name: kpr3-continuous

ligands:                  # a graded family; channel 1 unbinds fastest, at 625 /s
  count: 3
  similarity: 8           # each off-rate over the next
  k_on: 1e8 /M/s
  k_off_slowest: 9.765625 /s

transmitter:
  molecules_per_bit: 6e5  # on average, as in kpr5
  bit0_molecules: 0       # on-off keying
  symbol_period: 1.5 s
  code: plain             # manchester takes any payload, at about half the rate
  power: optimised        # shares the molecules among the ligands

channel:
  geometry: point         # as in the paper; a cell of this size is better served by sphere
  distance: 20 um
  diffusion: 100 um^2/s

receiver:
  sampling: continuous
  receptors: 1000
  diameter: 10 um         # sets the volume in which the cell's reactions run
  steps_per_bin: 4        # the chain has steps_per_bin * (count - 1) steps
