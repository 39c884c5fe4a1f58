
class Tide extends Component {
  setup() {
    const state = { level: 0 };
  
    ;
    (() => {
      void (() => {
        state.level++;
      });
      if (state.level === 0) {
      } else if (state.level < 3) {
        {
          const __attach = __lspa.transition(__lspa.value<__lspa.Html<"p">>(), __library.fade);
          __attach();
        }
      } else {
      }
      void (state.level);
      __lspa.sound(__lspa.printed(state.level));
      void (state.level);
    });
    throw 0;
  }
}


import * as __library from "lspa";
import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Tide;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
