export function render(text: string): string;
