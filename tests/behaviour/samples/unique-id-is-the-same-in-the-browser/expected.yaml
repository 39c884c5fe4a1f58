steps:
  - shows: [none]
  - click: find
    shows: [here]
