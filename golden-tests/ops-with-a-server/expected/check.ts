
class Stock extends Component {
  setup() { const props = {};
    const state = { count: 5, saved: 0 };
    const save = server(() => {
      state.saved = state.count;
    });
    
    ;
    const take = __lspa.op(
      () => {
        if (!(state.count >= (2))) return;
        state.count = __lspa.subtract(state.count, 2);
      },
    );
    const refill = __lspa.op(
      () => {
        state.count = 5;
      },
    );
    const submit = __lspa.op(
      () => {
        __lspa.callable(save);
      },
    );
    void state;
    __lspa.action(save);
    (() => {
      void props;
      void state;
      void save;
      __lspa.sound(__lspa.printed(state.count));
      void (state.count);
      __lspa.sound(__lspa.printed(state.saved));
      void (state.saved);
      __lspa.callable(take);
      __lspa.callable(refill);
      __lspa.callable(submit);
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Stock;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
