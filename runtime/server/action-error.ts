/** An error meant for the visitor: its message and status are sent. Those of any other error are only logged. */
export class ActionError extends Error {
  override readonly name = "ActionError";
  readonly status: number;
  /** A message for each field of a form that is at fault. */
  readonly fields: Readonly<Record<string, string | undefined>>;

  constructor(message: string, status = 400, fields: Readonly<Record<string, string | undefined>> = {}) {
    super(message);
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`The status of an ActionError must be from 400 to 599, not ${status}.`);
    }
    this.status = status;
    this.fields = fields;
  }
}
