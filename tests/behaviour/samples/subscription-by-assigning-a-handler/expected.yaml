steps:
  - shows: [none]
  - click: send
    shows: [hi]
