steps:
  - shows: [none]
  - click: save
    shows: [Saved]
