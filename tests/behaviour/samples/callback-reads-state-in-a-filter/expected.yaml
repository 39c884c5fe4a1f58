steps:
  - shows: ["ant,bee,asp"]
  - fill: Start
    with: a
    shows: ["ant,asp"]
