export const readNotes = () => [
  { id: 1, title: "Harbour", email: "ann@private.example", draft: false },
  { id: 2, title: "Unannounced", email: "bo@private.example", draft: true },
  { id: 3, title: "Tides", email: "cy@private.example", draft: false },
];
