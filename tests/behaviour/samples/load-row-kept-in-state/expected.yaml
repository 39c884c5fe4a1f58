private: [private.example, Unannounced]
steps:
  - shows: [Harbour]
  - click: pick 3
    shows: [Tides]
