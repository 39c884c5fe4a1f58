private: [private.example, Unannounced]
steps:
  - shows: [none]
  - click: pick 3
    shows: [Tides]
