private: [private.example, Unannounced]
steps:
  - shows: [Harbour false, Tides false]
  - click: read
    shows: [Harbour true, Tides false]
