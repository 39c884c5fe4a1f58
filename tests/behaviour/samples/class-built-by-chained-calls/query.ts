export class Query {
  parts: string[] = [];
  where(part: string) {
    this.parts.push(part);
    return this;
  }
  page(n: number) {
    return [...this.parts, `page=${n}`].join("&");
  }
}
