steps:
  - shows: [false]
  - click: mute
    shows: [true]
