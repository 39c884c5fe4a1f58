
class Stepper extends Component {
  setup(__props$0: { title?: string; start?: string }) {
    let props = __lspa.withDefaults(__props$0, { title: "Steps", });
    const state = { count: (void props.start, StateField({ from_prop: "start", default: 0, cast: "int" })), open: false };
    
    ;
    const step = __lspa.op(
      () => {
        if (!(state.count < (9))) return;
        state.count = __lspa.count(state.count);
      },
      () => {
        state.open = __lspa.toggle(state.open);
      },
      (event) => {
        state.count *= 2;
      },
      () => {
        props.title = "Stepped";
      },
    );
    const mounted = __lspa.op(
      () => {
        void ("ready");
      },
    );
    void props;
    void state;
    (() => {
      __lspa.sound(__lspa.printed(state.open));
      __lspa.callable(step);
      void (state.open);
      __lspa.sound(__lspa.printed(props.title));
      void (props.title);
      __lspa.sound(__lspa.printed(state.count));
      void (state.count);
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Stepper;
declare const __default$0: {
  (props: __lspa.Optional<__lspa.PropsOf<Stepper>, "title"> & __lspa.RootAttributes): void;
  texts: "title" | "start";
};
export default __default$0;
