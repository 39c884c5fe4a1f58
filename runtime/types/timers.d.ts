// A component's code runs in Node and in the browser, so a timer must fit the types of both.
export {};

declare global {
  namespace NodeJS {
    interface Timeout {}
  }
  function setTimeout(run: (...args: never[]) => unknown, delay?: number): number & NodeJS.Timeout;
  function setInterval(run: (...args: never[]) => unknown, delay?: number): number & NodeJS.Timeout;
}
