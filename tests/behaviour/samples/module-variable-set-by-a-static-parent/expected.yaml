steps:
  - shows: ["2 Äpfel"]
  - click: up
    shows: ["3 Äpfel"]
