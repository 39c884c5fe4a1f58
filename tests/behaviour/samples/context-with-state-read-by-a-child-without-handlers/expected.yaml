steps:
  - shows: [red]
  - click: blue
    shows: [blue]
