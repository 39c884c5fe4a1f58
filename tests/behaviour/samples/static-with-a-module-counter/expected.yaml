static: true
steps:
  - shows: [Figure 1, Figure 2]
