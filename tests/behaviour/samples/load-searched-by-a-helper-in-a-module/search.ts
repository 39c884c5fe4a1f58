export const titleOf = (notes: { id: number; title: string }[], id: number) =>
  notes.find((note) => note.id === id)?.title;
