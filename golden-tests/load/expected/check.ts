
import { basename } from "node:path";

class Team extends Component {
  async setup() {
    const data = await load(async () => ({
      heading: basename("/private/Plans"),
      plans: [{ name: "Free", margin: 0.1, since: new Date(0) }],
    }));
    const state = { open: false };
  
    ;
    (() => {
      void (() => {
        state.open = !state.open;
      });
      __lspa.sound(__lspa.printed(data.heading));
      void (data.heading);
      {
        const __rows = __lspa.rows(data.plans);
        for (const plan of __rows) {
          __lspa.sound(__lspa.condition(state.open));
          if (state.open) {
            __lspa.sound(__lspa.printed(plan.name));
            void (plan.name);
            __lspa.sound(__lspa.printed(plan.since.toISOString()));
            void (plan.since.toISOString());
          }
        }
      }
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Team;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
