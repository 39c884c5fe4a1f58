
class Counter extends Component {
  setup() {
    const state = { count: 0 };
  
    ;
    (() => {
      void (() => {
        state.count++;
      });
      __lspa.sound(__lspa.printed(state.count));
      void (state.count);
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Counter;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
