steps:
  - shows: [a of 2, b of 2]
  - click: add
    shows: [c of 3, a of 3, b of 3]
