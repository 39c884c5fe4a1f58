
import { hostname } from "node:os";

class Greeting extends Component {
  setup() { const props = {};
    const state = { reply: "" };
    const greet = server(async (name: string) => {
      state.reply = `${name}, from ${hostname()}`;
    });
  
    ;
    (() => {
      void props;
      void state;
      void greet;
      __lspa.sound(__lspa.condition(greet.pending));
      void (greet.pending);
      void (() => {
        greet('you');
      });
      __lspa.sound(__lspa.printed(state.reply));
      void (state.reply);
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Greeting;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
