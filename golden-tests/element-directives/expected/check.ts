
import { ref } from "lspa";

function label(element: HTMLElement, text: string) {
  element.dataset.label = text;
}

class Notice extends Component {
  setup() {
    const state = { size: 1, markup: "<b>Gale</b>" };
    const box = ref();
    function grow() {
      state.size++;
      state.markup = "<b>Storm</b>";
      box.value?.scrollIntoView();
    }
  
    ;
    (() => {
      __lspa.fill<__lspa.Html<"div">>()(box);
      {
        const __attach = __lspa.use(__lspa.value<__lspa.Html<"div">>(), label);
        __attach('Notice');
      }
      void ({ large: state.size > 1 });
      void ({ fontSize: `${state.size}em` });
      __lspa.html(state.markup);
      __lspa.spread({ title: `Size ${state.size}` });
      __lspa.listen<__lspa.EventOf<"click", __lspa.Html<"button">, "button">>(grow);
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Notice;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
