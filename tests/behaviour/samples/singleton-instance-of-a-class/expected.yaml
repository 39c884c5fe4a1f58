steps:
  - shows: [false]
  - click: play
    shows: [true]
