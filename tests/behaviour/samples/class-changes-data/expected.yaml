steps:
  - shows: [blue]
  - click: put
    shows: ["blue,red"]
