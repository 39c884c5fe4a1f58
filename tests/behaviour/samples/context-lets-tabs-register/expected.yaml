steps:
  - shows: [none]
  - click: Two
    shows: [Two]
