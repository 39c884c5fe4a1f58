private: [private.example, Unannounced]
steps:
  - shows: [none]
  - click: Tides
    shows: [Tides]
