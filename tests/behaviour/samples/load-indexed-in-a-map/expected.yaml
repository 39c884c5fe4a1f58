private: [private.example, Unannounced]
steps:
  - shows: [Harbour]
  - click: last
    shows: [Tides]
