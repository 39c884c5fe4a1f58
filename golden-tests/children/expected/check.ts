
class Inbox extends Component {
  setup() {
    const state = { unread: 2 };
  
    ;
    (() => {
      Card({
      });
      void (() => {
        state.unread++;
      });
      Badge({
        count: state.unread,
        class: "live",
        onClear: () => {
          state.unread = 0;
        },
      });
      Card({
      });
    });
    throw 0;
  }
}


import Badge from './Badge.lspa';
import Card from './Card.lspa';
import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Inbox;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
