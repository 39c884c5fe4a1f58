
import { basename } from "node:path";

class Stock extends Component {
  setup() {
    const data = { shop: basename("/shops/Tea & Jam"), stock: { tea: 2, jam: 0 } };
  
    ;
    (() => {
      __lspa.sound(__lspa.printed(data.shop));
      void (data.shop);
      {
        const __rows = __lspa.rows(data.stock);
        for (const [name, count] of __rows) {
          const loop = __lspa.loop;
          __lspa.sound(__lspa.printed(name));
          void (name);
          void ({ last: loop.last });
          __lspa.sound(__lspa.printed(name));
          void (name);
          __lspa.sound(__lspa.printed(name));
          void (name);
          __lspa.sound(__lspa.condition(count));
          void (count > 0 && count || "sold out");
        }
      }
      __lspa.sound(__lspa.printed(data.shop));
      void (data.shop);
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
