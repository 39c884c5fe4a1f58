
class Scores extends Component {
  setup() {
    const state = { level: 1, rows: [{ points: 1 }] };
  
    ;
    (() => {
      void (`h${state.level}`);
      void (state.level);
      const __tag$309 =
      Table({
        rows: state.rows,
        dataTestid: "scores",
        onDblclick: () => {
          state.level++;
        },
      });
      {
        const { row } = __lspa.slotValue(__tag$309, "cell");
        void (() => {
          row.points++;
        });
        __lspa.sound(__lspa.printed(row.points));
        void (row.points);
      }
      Clock({
      });
    });
    throw 0;
  }
}


import Clock from './Clock.lspa';
import Table from './Table.lspa';
import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Scores;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
