steps:
  - shows: [tea]
  - click: add
    shows: ["tea,jam"]
