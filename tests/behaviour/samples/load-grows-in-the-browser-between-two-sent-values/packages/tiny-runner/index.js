export function run(work) {
  work();
}
