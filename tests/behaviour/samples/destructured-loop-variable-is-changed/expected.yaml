steps:
  - shows: [a, b]
  - click: join
    shows: ["a,z", "b,z"]
