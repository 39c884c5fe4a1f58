
class Booking extends Component {
  setup() {
    const state = { name: "", seats: 1, deck: "upper", port: "Cork", agreed: false, note: "" };
  
    ;
    (() => {
      void (() => {
        state.name = __lspa.value<string>();
      });
      void (() => {
        state.seats = __lspa.value<number>();
      });
      void (() => {
        state.deck = "upper";
      });
      void (() => {
        state.port = __lspa.value();
      });
      void (() => {
        const __target = state.agreed;
        state.agreed = __lspa.checkbox(__target);
      });
      void (() => {
        state.note = __lspa.value<string>();
      });
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Booking;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
