parameters: {top: 2, K: 50, loss: 0.03 /min}
reactions:
  - {equation: 0 -> GFP, law: "top * inducer^2 / (K^2 + inducer^2)"}
  - {equation: GFP -> 0, rate: 2 * loss}
events:
  - {at: 10 min, set: {inducer: 500}}
  - {when: "GFP > 1000", delay: 1 min, set: {GFP: "floor(GFP / 2)"}}
