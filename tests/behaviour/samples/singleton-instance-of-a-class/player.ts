import { reactive } from "lspa";

class Player {
  status = reactive({ playing: false });
  play() {
    this.status.playing = true;
  }
}

export const player = new Player();
