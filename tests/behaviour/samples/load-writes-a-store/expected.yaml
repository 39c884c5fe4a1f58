# A `load` runs at build time alone, and the browser makes its own store.
warning: load_write_lost
steps:
  - shows: [0]
  - click: sell
    shows: [-1]
