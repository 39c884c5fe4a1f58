private: [hidden-cost]
steps:
  - shows: [tea]
  - click: add
    shows: ["tea,jam"]
