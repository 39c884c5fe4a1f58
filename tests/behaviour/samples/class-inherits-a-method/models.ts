import { reactive } from "lspa";

class Model {
  fields = reactive({ saved: false });
  save() {
    this.fields.saved = true;
  }
}

export class Note extends Model {
  get status() {
    return this.fields.saved ? "saved" : "draft";
  }
}
