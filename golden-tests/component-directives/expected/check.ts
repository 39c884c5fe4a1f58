
class Dashboard extends Component {
  setup() {
    const state = { isTitle: true };
  
    ;
    (() => {
      void (state.isTitle ? 'h1' : 'p');
      void (() => {
        state.isTitle = !state.isTitle;
      });
      Counter({
      });
      Width({
      });
    });
    throw 0;
  }
}


import Counter from './Counter.lspa';
import Width from './Width.lspa';
import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Dashboard;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
