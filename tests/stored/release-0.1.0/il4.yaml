# Five interleukin-4 variants on the IL-4 receptor alpha chain.
#
# Only the binding rates are measured: Wang, Shen and Sebald, PNAS 94:1657 (1997), as listed in
# SKEMPI 2.0 and not checked against that paper's own table. The proofreading chain, the
# decoder and every other number here are a design. The real receptor has no such chain.
format: 1
name: il4

ligands:
  - {name: R88A, k_on: 8.3e6 /M/s, k_off: 0.76 /s}
  - {name: R88Q, k_on: 7.3e6 /M/s, k_off: 0.14 /s}
  - {name: N89A, k_on: 1.2e7 /M/s, k_off: 0.027 /s}
  - {name: W91A, k_on: 1.1e7 /M/s, k_off: 0.0061 /s}
  - {name: S16D, k_on: 1.1e7 /M/s, k_off: 0.0015 /s}

transmitter:
  ratio: 5

channel:
  bit1_concentration: 15 nM

receiver:
  receptors: 1000
