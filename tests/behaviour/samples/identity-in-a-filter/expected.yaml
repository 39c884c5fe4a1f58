steps:
  - shows: ["tea,jam"]
  - click: remove
    shows: [jam]
