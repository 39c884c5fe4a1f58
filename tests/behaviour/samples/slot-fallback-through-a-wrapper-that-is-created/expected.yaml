steps:
  - shows: [Empty, Full]
  - click: show
    shows: [Empty, Full, Empty, Full]
