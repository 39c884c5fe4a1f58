
class Signup extends Component {
  setup() { const props = {};
    const state = { joined: "" };
    const join = server((form: { email: string }) => {
      state.joined = form.email;
    });
  
    ;
    (() => {
      void props;
      void state;
      void join;
      void (join);
      __lspa.sound(__lspa.condition(join.pending));
      void (join.pending);
      __lspa.sound(__lspa.printed(state.joined));
      void (state.joined);
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Signup;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
