steps:
  - shows: [32]
  - click: boil
    shows: [212]
