steps:
  - shows: []
  - click: open
    shows: ["One,Two"]
