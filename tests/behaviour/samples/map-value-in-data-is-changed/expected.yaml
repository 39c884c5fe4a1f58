steps:
  - shows: [Ann]
  - click: hire
    shows: ["Ann,Bo"]
