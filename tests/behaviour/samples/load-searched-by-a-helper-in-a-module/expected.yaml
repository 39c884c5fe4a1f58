private: [private.example]
steps:
  - shows: [Harbour]
  - click: last
    shows: [Tides]
