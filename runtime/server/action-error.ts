/** An error meant for the visitor: its message and status are sent. Those of any other error are only logged. */
export class ActionError extends Error {
  override readonly name = "ActionError";
  readonly status: number;

  constructor(message: string, status = 400) {
    super(message);
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`The status of an ActionError must be from 400 to 599, not ${status}.`);
    }
    this.status = status;
  }
}
