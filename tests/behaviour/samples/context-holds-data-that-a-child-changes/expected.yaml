steps:
  - shows: [tea]
  - click: buy
    shows: ["tea,jam"]
