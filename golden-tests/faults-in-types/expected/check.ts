
class Typed extends Component {
  setup() {
    const state = { count: 0, user: null as { name: string } | null };
    const label: string = state.count;
  
    ;
    (() => {
      __lspa.sound(__lspa.printed(state.cuont));
      void (state.cuont);
      __lspa.sound(__lspa.printed(state.user.name));
      void (state.user.name);
      __lspa.sound(__lspa.printed(label));
      void (label);
      Card({
        title: state.count,
      });
      Card({
        title: "ok",
        sise: __lspa.literal(Card, "sise", "2", 2),
      });
    });
    throw 0;
  }
}


import Card from './Card.lspa';
import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Typed;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
