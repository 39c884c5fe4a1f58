function writable(value: number) {
  const readers: ((value: number) => void)[] = [];
  return {
    subscribe(read: (value: number) => void) {
      readers.push(read);
      read(value);
    },
    set(next: number) {
      value = next;
      for (const read of readers) read(value);
    },
  };
}

export const volume = writable(3);
