private: [hidden-password]
steps:
  - shows: []
  - click: open
    shows: ["Ann,Oslo"]
