private: [private.example, Unannounced]
steps:
  - shows: [Harbour]
  - click: up
    shows: [Tides]
